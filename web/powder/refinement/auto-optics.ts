// What a header or a user says of the optics may be wrong, and the pattern can tell.
import { stretchOf } from '../crystal/cell.ts';
import type { Experiment, Histogram } from '../experiment/model.ts';
import { termNames, termOf } from '../experiment/profiles.ts';
import { tubeAt, TUBES } from '../radiation.ts';
import { CELL_BIAS, SIGNIFICANCE } from './auto-constants.ts';
import type { AutoRun } from './auto-run.ts';
import { freeShift, histogramsOf, rulerOf, isFlatPlate, setTerm } from './auto-stages.ts';

/** A change of the optics must lower χ² by this share. A wrong doublet or slit costs far more. */
const CLEAR_GAIN = 0.08;
/** To overrule a header's slit, it must lower χ² by this share. */
const AGAINST_HEADER = 0.3;
/** Below this Kα2/Kα1 there is no doublet. */
const NO_DOUBLET = 0.1;
/** In Å². A variable slit taken as fixed lowers Uiso by about 0.015, and the reverse raises it as much. */
const [LOW_U, HIGH_U] = [0.003, 0.018];

/** In centidegrees: how far off the zero of an aligned goniometer is likely to be. */
const ALIGNMENT = 1;

/** In centidegrees: what a sample that is about 0.15 mm too high or low gives. */
const LARGE_SHIFT = 7;
const ZERO_CYCLES = 5;

const assumed = (draft: Experiment) =>
  histogramsOf(draft).filter((histogram) => histogram.widthsFrom === 'pattern' && isFlatPlate(histogram));

/** Headers name Kα2 behind a monochromator too, and programs strip it from data. */
export function checkDoublet(run: AutoRun): void {
  const before = assumed(run.experiment).map(({ constants }) => constants.wavelength2 > 0);
  const free = (draft: Experiment) => {
    for (const { constants } of assumed(draft).filter(({ constants }) => !constants.refineWavelength)) {
      const anode = tubeAt(constants.wavelength);
      if (!constants.wavelength2 && anode) Object.assign(constants, { wavelength2: TUBES[anode][1], ratio: 0 });
      constants.refineRatio = true;
    }
  };
  if (!run.attempt('the strength of Kα2', free, { gain: CLEAR_GAIN })) return;
  run.edit((draft) =>
    assumed(draft).forEach(({ constants }, at) => {
      const doublet = constants.ratio >= NO_DOUBLET;
      if (!doublet) Object.assign(constants, { wavelength2: 0, ratio: 0.5, refineRatio: false });
      if (doublet !== before[at])
        run.doubts.push(
          `The pattern ${doublet ? 'has Kα2 lines, though the radiation was given without' : 'has no Kα2 lines, though the radiation was given with'} them. It was fitted as it is.`,
        );
    }),
  );
}

/** A variable slit raises the high angles, as displacements below any real ones would. */
export function checkSlit(run: AutoRun): void {
  const values = run.experiment.phases.flatMap(({ atoms }) =>
    atoms.filter(({ refineU }) => refineU).map(({ uIso }) => uIso),
  );
  const suspect = (histogram: Histogram) =>
    isFlatPlate(histogram) &&
    values.length > 0 &&
    (histogram.slit === 'variable' ? Math.min(...values) > HIGH_U : Math.min(...values) < LOW_U);
  const [histogram, ...others] = histogramsOf(run.experiment);
  if (others.length > 0 || !suspect(histogram)) return;
  const slit = histogram.slit === 'variable' ? 'fixed' : 'variable';
  if (
    run.attempt(`a ${slit} slit`, (draft) => (histogramsOf(draft)[0].slit = slit), {
      gain: histogram.slit ? AGAINST_HEADER : CLEAR_GAIN,
    })
  )
    run.doubts.push(
      `The intensities fit a ${slit} divergence slit much better, so that was used${histogram.slit ? ', though the file says otherwise' : ''}. Absorption or a rough surface can look alike: check how the pattern was measured.`,
    );
}

/**
 * The zero and the sample's shift move the peaks almost alike, and small faults of the profile decide between them. So
 * the zero is freed only where the data clearly ask for it. Otherwise an assumed instrument gets the mean of what they
 * ask for and of 0, each weighted by its variance.
 */
function weighZero(run: AutoRun): void {
  const both = (draft: Experiment) => freeShift(draft, true);
  const held = histogramsOf(run.experiment)
    .filter(({ constants }) => !constants.refineZero)
    .map(({ number }) => number);
  if (held.length === 0) return;
  const zeros = run.probe(both).filter(({ slot }) => slot.term === 'zero' && held.includes(slot.histogram!));
  const { total } = run.last.fit;
  const gain = zeros.reduce((sum, { shift, esd }) => sum + (shift / esd) ** 2, 0) / total.points;
  const title = rulerOf(run.experiment) ? 'the zero' : 'the zero beside the sample shift';
  if (gain > CLEAR_GAIN && run.attempt(title, both, { gain: CLEAR_GAIN / 2 })) return;
  run.edit((draft) => {
    for (const { number, constants } of assumed(draft)) {
      const own = zeros.find(({ slot }) => slot.histogram === number);
      if (own) constants.zero = (constants.zero + own.shift) / (1 + ((own.esd * run.serialFactor) / ALIGNMENT) ** 2);
    }
  });
}

/**
 * A large shift may as well be the goniometer's zero, which gives other cells. The zero is taken if it fits clearly
 * better. Otherwise this returns the difference as a reason for doubt, since faults of the profile can favour either.
 */
function tryZeroAlone(run: AutoRun): string | undefined {
  const [histogram, ...others] = histogramsOf(run.experiment);
  if (others.length > 0 || !isFlatPlate(histogram) || histogram.constants.refineZero) return undefined;
  const part = histogram.phases.find(({ fraction }) => fraction.value !== 0);
  const shift = part ? termOf(part.profile, 'shft') : 0;
  if (Math.abs(shift) < LARGE_SHIFT) return undefined;
  const asZero = run.draft((draft) => {
    const [{ constants, phases }] = histogramsOf(draft);
    Object.assign(constants, { zero: constants.zero - shift, refineZero: true });
    for (const { profile } of phases) {
      setTerm(profile, 'shft', 0);
      profile.refine[termNames(profile).indexOf('shft')] = false;
    }
  });
  const title = 'the zero in place of the sample shift';
  const [one, other] = [run.last, run.persevere(asZero, title, { ...run.given.controls, cycles: ZERO_CYCLES })];
  if (other.failure) return undefined;
  if (other.fit.total.sum < (1 - CLEAR_GAIN) * one.fit.total.sum) {
    run.accept(other);
    return void run.steps.push(`Took ${title}: Rwp ${other.fit.total.rwp.toFixed(4)}.`);
  }
  const changes = one.experiment.phases.flatMap(({ cell, refineCell }, at) =>
    refineCell ? 1e4 * stretchOf(other.experiment.phases[at].cell, cell) : [],
  );
  const change = changes.sort((a, b) => a - b)[changes.length >> 1];
  return Math.abs(change) > CELL_BIAS
    ? `The peaks lie up to ${Math.abs(shift / 100).toFixed(2)}° from their places, which was put down to the sample's height. A wrong zero would look much the same, and would make the cells up to ${Math.abs(change).toFixed(0)} parts in 10,000 ${change > 0 ? 'larger' : 'smaller'}. Mount the sample again, or add a standard.`
    : undefined;
}

export function checkZero(run: AutoRun): void {
  const doubt = tryZeroAlone(run);
  weighZero(run);
  if (doubt && !histogramsOf(run.experiment)[0].constants.refineZero) run.doubts.push(doubt);
}

export function dropWeakBeta(run: AutoRun): void {
  run.edit((draft) => {
    for (const histogram of histogramsOf(draft).filter(({ beta }) => beta?.refine))
      if (
        run.distanceOf(({ term, histogram: number }) => term === 'beta' && number === histogram.number) <
        SIGNIFICANCE.present * run.serialFactor
      )
        histogram.beta = undefined;
  });
}
