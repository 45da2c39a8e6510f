// The offset between two sets of peaks.
import { takeRecord } from '../../engine/records.ts';
import { spectraCore } from './kernel.ts';
import { MATCH } from './layouts.generated.ts';
import { matchingOf } from './offsets.ts';

/** The first set is thinned to this many peaks. */
const MOST_PEAKS = 400;

/**
 * Both sets have an array of ppm for each of `nuclei`. Returns the offset to add to the first, how many of its peaks
 * then have a partner, and their distance from it in tolerances. The search goes much further along `farAxis`.
 */
export function matchPeaks(a: ArrayLike<number>[], b: ArrayLike<number>[], nuclei: (string | null)[], farAxis = -1) {
  const rules = nuclei.map(matchingOf);
  const thinning = Math.ceil(a[0].length / MOST_PEAKS) || 1;
  const points = (set: ArrayLike<number>[], stride: number) =>
    Float32Array.from({ length: Math.ceil(set[0].length / stride) * set.length }, (_, at) => {
      const axis = at % set.length;
      return set[axis][Math.floor(at / set.length) * stride] / rules[axis].tolerance;
    });
  return spectraCore.run((job) => {
    const reach = job.put(
      Float32Array.from(rules, ({ tolerance, reach, far }, axis) => (axis === farAxis ? far : reach) / tolerance),
    );
    const { offset, matched, distance } = takeRecord(
      job,
      MATCH,
      job.kernels.matchPeaks(job.put(points(a, thinning)), job.put(points(b, 1)), reach),
    );
    return {
      offset: Array.from(job.view(Float32Array, offset), (value, axis) => value * rules[axis].tolerance),
      matched: Math.min(a[0].length, matched * thinning),
      distance,
    };
  });
}
