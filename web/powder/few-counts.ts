// With σ² = counts, a point that is low by chance gets more weight, and one without counts gets none. A fit then lies
// about one count too low, which matters where there are only a few. A σ from the neighbouring points has no such bias.

/** A pattern has few counts where a quarter of its points have fewer than this. */
const FEW = 10;
/** Neighbours are taken in until they hold so many counts, or reach so many points to each side. */
const [ENOUGH, FARTHEST] = [40, 50];
/** In σ. A point this far above its neighbours is a sharp peak, and keeps its own σ. */
const SHARP = 5;
/** A run of zeros in which so many points beside it promise so many counts was not measured. */
const GAP = { points: 10, counts: 15 };

function arePlainCounts(y: Float64Array, sigma: Float64Array): boolean {
  const isCount = (counts: number, at: number) =>
    Number.isInteger(counts) && counts >= 0 && Math.abs(sigma[at] ** 2 - counts) <= 0.02 * counts;
  return y.every(isCount);
}

/** The points that were measured. The lower of the two sides of a run of zeros says what it should have held. */
function measuredPoints(y: Float64Array): number[] {
  const level = (from: number, to: number) =>
    from < 0 || to > y.length ? Infinity : y.subarray(from, to).reduce((sum, counts) => sum + counts, 0) / (to - from);
  const points: number[] = [];
  for (let at = 0, end = 1; at < y.length; at = end++) {
    if (y[at] === 0) while (y[end] === 0) end++;
    const isGap =
      y[at] === 0 && (end - at) * Math.min(level(at - GAP.points, at), level(end, end + GAP.points)) > GAP.counts;
    for (let point = at; point < end && !isGap; point++) points.push(point);
  }
  return points;
}

/** The σ of each point, or undefined unless the pattern is plain counts and has few of them. A gap gets 0. */
export function sigmaFromNeighbours(y: Float64Array, sigma: Float64Array): Float64Array | undefined {
  if (!arePlainCounts(y, sigma)) return undefined;
  const points = measuredPoints(y);
  if (points.filter((at) => y[at] < FEW).length <= points.length / 4) return undefined;
  const result = new Float64Array(y.length);
  points.forEach((at, place) => {
    let [sum, count] = [0, 0];
    for (let reach = 1; reach <= FARTHEST && sum < ENOUGH; reach++) {
      for (const other of [points[place - reach], points[place + reach]]) {
        if (other === undefined) continue;
        sum += y[other];
        count++;
      }
    }
    const mean = Math.max(sum, 1) / Math.max(count, 1);
    result[at] = Math.sqrt(y[at] > mean + SHARP * Math.sqrt(mean + 1) ? y[at] : mean);
  });
  return result;
}
