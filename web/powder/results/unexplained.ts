// Peaks in the data that no phase accounts for.
import { DEGREE } from '../crystal/cell.ts';
import { isTimeOfFlight } from '../experiment/model.ts';
import { tubeAt, TUBES } from '../radiation.ts';
import type { Evaluation } from '../refinement/kernels.ts';
import type { HistogramBlock } from '../refinement/problem.ts';
import { flightCurve } from '../search/flight-curve.ts';
import { aboveBaseline, quantile, runningSums } from '../search/peaks.ts';
import { fullWidthAt } from '../widths.ts';

export interface StrayPeak {
  /** In degrees 2θ. */
  angle: number;
  /** In Å, for a time-of-flight bank, whose angle means nothing. */
  d?: number;
  /** As a share of the strongest peak. */
  height: number;
  /** The line of the tube that would put a strong reflection here. */
  line?: string;
}

/** A peak stands this many σ above the fit. Among a thousand places, noise reaches about 3.5. */
const CLEAR = 5.5;
/** And it is this many times the calculated peaks there. Less is a misfit of those, and no peak of its own. */
const OVER_CALCULATED = 3;
/** A moderator can leave this share of a peak in a tail that the profile lacks. */
const SLOW_TAIL = 0.02;
/** Below this share of the strongest peak, a tube's own stray lines abound. */
const FAINTEST = 0.003;
/** In Å. An old tube's filament has coated its anode with tungsten. */
const TUNGSTEN_L = 1.47631;
/** The edge of a Kβ filter lies at about this share of the wavelength of Kα. */
const FILTER_EDGE = 0.962;

export function strayPeaks(block: HistogramBlock, evaluation: Evaluation): StrayPeak[] {
  const { histogram, x, hasFewCounts } = block;
  const curve = isTimeOfFlight(histogram) && histogram.phases.length > 0 ? flightCurve(histogram, x) : undefined;
  const [observed, weight, calculated, background] = [
    block.observed,
    block.weight,
    evaluation.calculated,
    evaluation.background,
  ].map((values) => (curve ? values.slice().reverse() : values));
  const count = x.length;
  const [angles, residual, variance, peaks] = [0, 1, 2, 3].map(() => new Float64Array(count));
  let tallest = 0;
  let top = 0;
  for (let at = 0; at < count; at++) {
    angles[at] = curve ? curve.angles[at] : x[at] / 100;
    residual[at] = observed[at] - calculated[at];
    variance[at] = 1 / weight[at];
    peaks[at] = calculated[at] - background[at];
    tallest = Math.max(tallest, observed[at] - background[at]);
    if (peaks[at] > peaks[top]) top = at;
  }
  const dAt = (at: number) => curve && curve.wavelength / (2 * Math.sin((angles[at] * DEGREE) / 2));
  const widths = histogram.phases
    .filter(({ fraction }) => fraction.value !== 0)
    .map(({ profile }) => (curve ? curve.widthOf(profile)(dAt(top)!) : fullWidthAt(profile)(angles[top])));
  const width = Math.min(...widths, (angles[count - 1] - angles[0]) / 50);
  const own = Math.max(1, top);
  const step = curve ? angles[own] - angles[own - 1] : (angles[count - 1] - angles[0]) / count;
  const half = Math.max(1, Math.round((0.6 * width) / step));
  const [net, variances, near] = [aboveBaseline(angles, residual, 0.45, width), variance, peaks].map(runningSums);
  const around = (sums: Float64Array, at: number, reach: number) =>
    sums[Math.min(count, at + reach + 1)] - sums[Math.max(0, at - reach)];
  const signal = new Float64Array(count);
  for (let at = half; at < count - half; at++) {
    const excess = around(net, at, half);
    const expected = around(variances, at, half);
    // A few counts scatter further upwards than a Gaussian does, and their roots do not.
    signal[at] = hasFewCounts
      ? 2 * (Math.sqrt(Math.max(0, expected + excess)) - Math.sqrt(expected))
      : excess / Math.sqrt(expected);
  }
  const noise = Math.max(quantile(signal, 0.5) - quantile(signal, 0.16), hasFewCounts ? 1 : 1e-9);

  const { wavelength } = histogram.constants;
  const anode = histogram.radiation === 'xray' && tubeAt(wavelength);
  // Each is a range of wavelengths. A filter lets through the continuous spectrum between its edge and Kα.
  const lines = anode
    ? Object.entries({
        Kβ: [TUBES[anode][2]],
        'tungsten Lα': [TUNGSTEN_L],
        "the filter's edge": [FILTER_EDGE * wavelength, wavelength],
      })
    : [];
  const lineAt = (at: number, height: number) =>
    lines.find(([, [shortest, longest = shortest]]) => {
      const [from, to] = [longest, shortest].map((own) => {
        const parent = (2 * Math.asin((Math.sin((angles[at] * DEGREE) / 2) * wavelength) / own)) / DEGREE;
        return angles.findIndex((angle) => angle >= parent);
      });
      const parent =
        from < 0 || to < 0 ? 0 : peaks.subarray(from, to + 1).reduce((most, value) => Math.max(most, value), 0);
      return parent > 0.25 * tallest && parent > (longest > shortest ? 60 : 3) * height;
    })?.[0];

  const found: StrayPeak[] = [];
  for (let at = 0; at < count; at++) {
    if (signal[at] < CLEAR * noise) continue;
    if (signal[at] < signal[at - 1] || signal[at] < signal[at + 1]) continue;
    if (signal.subarray(Math.max(0, at - 4 * half), at + 4 * half + 1).some((other) => other > signal[at])) continue;
    const area = around(net, at, half);
    const height = Math.max(...residual.subarray(at - half, at + half + 1));
    if (curve && area < SLOW_TAIL * around(near, at, 8 * half)) continue;
    if (area > OVER_CALCULATED * around(near, at, half) && area / (2 * half + 1) > FAINTEST * tallest)
      found.push({ angle: angles[at], d: dAt(at), height: Math.min(1, height / tallest), line: lineAt(at, height) });
  }
  return found;
}
