// The fitted points, and among them knots at every few points. Most of a peak's window is smooth tail, so tails are
// summed at the knots alone, and the sum is joined by straight lines at the end.
//
// An array "on the grid" has the points first and the knots after them.
import { Vec } from '../common/vec';
import { add, all, either, isZero, mul, sub } from './lanes';

/** Points from one knot to the next. */
const STRIDE = 6;
/** The most that `joinScaled` takes at once. So many points of every column of a Jacobian stay in the processor's cache. */
export const BLOCK_KNOTS = 42;
export const BLOCK_POINTS = BLOCK_KNOTS * STRIDE;
/** Tails start this many spans from a centre. A line then errs by under 1% of the tail, and 2e-4 of the peak. */
const CORE_SPANS: f64 = 9;

/** The first place from `low` up to `high` at which `x` has reached `value`. */
export function firstFrom(x: Vec<f64>, low: i32, high: i32, value: f64): i32 {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (x[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same, quickly where the places are evenly spaced. */
function evenlyFrom(x: Vec<f64>, low: i32, high: i32, value: f64): i32 {
  const share = (value - x[low]) / (x[high - 1] - x[low]);
  if (share > 0 && share < 1) {
    const guess = low + <i32>(share * <f64>(high - 1 - low));
    for (let at = max(guess, low + 1); at < min(guess + 3, high); at++)
      if (x[at - 1] < value && x[at] >= value) return at;
  }
  return firstFrom(x, low, high, value);
}

@unmanaged
export class Grid {
  points: i32;
  /** Of points and knots together. */
  size: i32;
  x: Vec<f64>;
  /** The least distance from a centre at which a tail may start. */
  core: f64 = 0;
  /** For each point, how far it lies from one knot to the next: 0 up to 1. */
  along: Vec<f64>;
  /** The point of each knot, and then the number of points. */
  private knots: Vec<i32>;
  private fetched: Vec<f64> = Vec.of<f64>(BLOCK_POINTS);

  constructor(x: Vec<f64>) {
    const points = x.length;
    // A gap in the data has a knot on each side.
    const widest = ((<f64>STRIDE + 0.5) * (x[points - 1] - x[0])) / <f64>points;
    const knots = Vec.of<i32>(points + 1);
    const along = Vec.of<f64>(points);
    let count = 1;
    let span: f64 = 0;
    for (let from = 0; from < points - 1;) {
      let to = from + 1;
      while (to < min(from + STRIDE, points - 1) && x[to + 1] - x[from] < widest) to++;
      const width = x[to] - x[from];
      if (to > from + 1) span = Math.max(span, width);
      for (let i = from + 1; i < to; i++) along[i] = width > 0 ? (x[i] - x[from]) / width : 0;
      knots[count++] = from = to;
    }
    knots[count] = points;
    const places = x.resized(points + count);
    for (let k = 0; k < count; k++) places[points + k] = x[knots[k]];
    this.points = points;
    this.size = points + count;
    this.x = places;
    this.core = CORE_SPANS * span;
    this.along = along;
    this.knots = knots;
  }

  pointFrom(value: f64): i32 {
    return evenlyFrom(this.x, 0, this.points, value);
  }

  knotFrom(value: f64): i32 {
    return evenlyFrom(this.x, this.points, this.size, value);
  }

  /** The point that a knot stands on. Before the first knot it is −1, and after the last the number of points. */
  @inline pointOf(knot: i32): i32 {
    return knot < this.points ? -1 : knot >= this.size ? this.points : this.knots[knot - this.points];
  }

  /** Adds the lines through the knots to the points, in the array that starts at `at`. */
  join(values: Vec<f64>, at: i32): void {
    const knots = this.knots;
    const along = this.along;
    const first = at + this.points;
    const last = this.size - this.points - 1;
    for (let k = 0; k < last; k++) {
      const start = values[first + k];
      const rise = values[first + k + 1] - start;
      if (start == 0 && rise == 0) continue;
      for (let i = knots[k], end = knots[k + 1]; i < end; i++) values[at + i] += start + rise * along[i];
    }
    values[first - 1] += values[first + last];
  }

  /**
   * Writes the joined points from one knot up to another, each times its factor, to `target` from `to` on. The place
   * after them may be written too. False if all are 0.
   */
  joinScaled<T>(
    values: Vec<f64>,
    at: i32,
    knot: i32,
    endKnot: i32,
    factors: Vec<f64>,
    target: Vec<f64>,
    to: i32,
  ): bool {
    const knots = this.knots.from(knot - this.points);
    const ends = values.from(at + knot);
    const spans = endKnot - knot;
    // All four arrays are stepped through by one offset in bytes.
    const along = this.along.at(knots[0]);
    const scales = factors.at(0);
    const into = target.at(to);
    const first = knots[0];
    // A plain copy fetches the points from memory faster than the loop would.
    const points = this.fetched.at(0);
    memory.copy(points, values.at(at + first), (<usize>(knots[spans] - first)) << 3);
    let bits = all<T>(0);
    let from: usize = 0;
    let span = 0;
    do {
      const start = all<T>(ends[span]);
      const rise = sub<T>(all<T>(ends[span + 1]), start);
      const end = (<usize>(knots[span + 1] - first)) << 3;
      do {
        const joined = add<T>(load<T>(points + from), add<T>(start, mul<T>(rise, load<T>(along + from))));
        store<T>(into + from, mul<T>(joined, load<T>(scales + from)));
        bits = either<T>(bits, joined);
      } while ((from += sizeof<T>()) < end);
      from = end;
    } while (++span < spans);
    return !isZero<T>(bits);
  }

  /** The transpose of `join`: a sum of products over the grid is then that over the joined points. */
  gather(values: Vec<f64>): Vec<f64> {
    let carried: f64 = 0;
    for (let knot = this.points; knot < this.size; knot++) {
      let whole: f64 = 0;
      let onward: f64 = 0;
      for (let i = this.pointOf(knot), end = this.pointOf(knot + 1); i < end; i++) {
        whole += values[i];
        onward += values[i] * this.along[i];
      }
      values[knot] = carried + whole - onward;
      carried = onward;
    }
    return values;
  }
}
