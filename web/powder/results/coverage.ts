// What a pattern cannot show, however well it is fitted: it has too few lines or counts, or two phases are alike.
import { plural } from '../../files/numbers.ts';
import type { ComponentBlock, HistogramBlock } from '../refinement/problem.ts';
import type { HistogramReport } from '../refinement/report.ts';
import { braggCalibration } from '../units.ts';
import { nameOf } from './wording.ts';

/** Reflections whose d differ by less than this share are one line. */
const SAME_LINE = 2e-4;
/** With fewer lines than this, nothing checks a phase's intensities. */
const FEWEST_LINES = 3;
/**
 * A scan is short if it ends above this d, in Å, and a phase has fewer lines than this. The round robin's mixtures,
 * cut to such scans, miss a fraction by up to 6 weight %, and by 9 with platy brucite.
 */
const SHORT = { d: 1.45, lines: 8 };
/** With few counts, those mixtures miss a fraction by 3 to 4 weight % only where its uncertainty is above this. */
const NOISY_FRACTION = 0.004;
/** Two phases are alike where so many of the first reflections of each lie within this share of a d of the other. */
const ALIKE = { reflections: 10, d: 0.002 };

/** `first` is NaN for a scan that starts at 0° or below. */
function linesBetween(first: number, last: number, { reflections }: ComponentBlock): number {
  const spacings = reflections.map(({ d }) => d).filter((d) => !(d > first) && d >= last);
  return spacings.filter((d, at) => at === 0 || spacings[at - 1] / d - 1 > SAME_LINE).length;
}

export function tooFewLines({ components, histogram, x }: HistogramBlock): string[] {
  if (components.length < 2 || histogram.mode !== 'constant wavelength') return [];
  const { toD } = braggCalibration(histogram.constants.wavelength);
  const [start, end] = [toD(x[0] / 100), toD(x.at(-1)! / 100)];
  const counted = components
    .filter(({ part }) => !part.leBail)
    .map((component) => ({
      name: nameOf(component.block),
      isAbsent: component.part.fraction.value === 0,
      lines: linesBetween(start, end, component),
    }));
  const present = counted.filter(({ isAbsent }) => !isAbsent);
  const isShort = present.length > 1 && end > SHORT.d && present.some(({ lines }) => lines < SHORT.lines);
  return [
    ...counted
      .filter(({ lines }) => lines < FEWEST_LINES)
      .map(
        ({ name, lines, isAbsent }) =>
          `${name} has ${lines > 0 ? `only ${plural(lines, 'line')}` : 'no line'} in the scan, so ${isAbsent ? 'it may be there all the same' : 'nothing checks its weight fraction'}. Measure a wider range.`,
      ),
    ...(isShort
      ? [
          `the scan ends at ${(x.at(-1)! / 100).toFixed(0)}°, with too few lines to tell displacements and preferred orientation from amounts. Weight fractions can be off by several weight %, most of all for plates or needles. Measure to higher angles.`,
        ]
      : []),
  ];
}

export function tooFewCounts({ hasFewCounts }: HistogramBlock, { weightFractions }: HistogramReport): string[] {
  return hasFewCounts && weightFractions.some(({ esd }) => esd > NOISY_FRACTION)
    ? [
        'there are too few counts to tell each phase’s displacements from its amount. Weight fractions can be off by 4 weight %. Count for longer.',
      ]
    : [];
}

/** By their lines, since two files may give one structure in different settings. */
function areAlike(one: ComponentBlock, other: ComponentBlock): boolean {
  const elements = ({ block }: ComponentBlock) =>
    String([...new Set(block.scatterers.map(({ atomicNumber }) => atomicNumber))].sort());
  const liesOn = (a: ComponentBlock, b: ComponentBlock) =>
    a.reflections
      .slice(0, ALIKE.reflections)
      .every(({ d }) => b.reflections.some((near) => Math.abs(near.d / d - 1) < ALIKE.d));
  return elements(one) === elements(other) && liesOn(one, other) && liesOn(other, one);
}

/** Such as two CIFs of one mineral. */
export function likePhases({ components }: HistogramBlock): string[] {
  return components.flatMap((one, at) =>
    components
      .slice(at + 1)
      .filter((other) => (one.part.fraction.value !== 0 || other.part.fraction.value !== 0) && areAlike(one, other))
      .map(
        (other) =>
          `phases ${one.part.phase} and ${other.part.phase} (${nameOf(one.block)} and ${nameOf(other.block)}) have the same elements and nearly the same lines. Rely only on the sum of their fractions, even if one is called absent.`,
      ),
  );
}
