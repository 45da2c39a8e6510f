// Preferred orientation in an automatic run. It comes before the atoms, whose displacements would otherwise take it up.
import type { Experiment, PhaseInHistogram } from '../experiment/model.ts';
import { findTextures, type Texture } from '../search/texture-search.ts';
import { farMoves } from './auto-atoms.ts';
import { HARMLESS, SIGNIFICANCE, TEXTURE } from './auto-constants.ts';
import type { AutoRun, Change, Trial } from './auto-run.ts';
import { histogramsOf } from './auto-stages.ts';
import { reducedChi2 } from './fit.ts';

const partIn = ({ histograms }: Experiment, histogram: number, phase: number) =>
  histograms.find(({ number }) => number === histogram)!.phases.find((part) => part.phase === phase)!;

/** An orientation that the user set up is refined as it is flagged, and no other is sought. */
const isUsers = ({ orientations }: PhaseInHistogram) =>
  orientations.length > 1 || orientations.some(({ ratio, refineRatio }) => ratio !== 1 || refineRatio);

export function freeGivenTextures(draft: Experiment, given: Experiment): void {
  draft.phases.forEach(({ harmonics }, at) => harmonics && (harmonics.refine ||= given.phases[at].harmonics!.refine));
  for (const { number, phases } of histogramsOf(draft)) {
    for (const part of phases.filter(({ fraction }) => fraction.value !== 0)) {
      partIn(given, number, part.phase).orientations.forEach(({ refineRatio, refineFraction }, at) => {
        part.orientations[at].refineRatio ||= refineRatio;
        part.orientations[at].refineFraction ||= refineFraction;
      });
    }
  }
}

export interface Choice extends Texture {
  number: number;
  phase: number;
  name: string;
}

/** For each phase that is strong enough, its orientation now and the others that its intensities suggest. */
function suggestions(run: AutoRun) {
  const { problem, fit, variables } = run.last;
  return problem.histograms.flatMap(({ histogram: { number }, components }, index) =>
    components.flatMap((component, at) => {
      const { phase, leBail } = component.part;
      const part = partIn(run.experiment, number, phase);
      if (
        leBail ||
        component.block.phase.harmonics ||
        isUsers(partIn(run.given, number, phase)) ||
        run.significanceOf(phase, number) < SIGNIFICANCE.texture
      )
        return [];
      const chi2 = reducedChi2(fit.histograms[index], variables.length);
      const [now] = part.orientations;
      const others = findTextures(
        run.core,
        { ...component, part },
        fit.state.values,
        fit.evaluations[index].components[at],
        chi2,
      )
        .filter(({ axis }) => !now.refineRatio || String(axis) !== String(now.axis))
        .map((texture): Choice => ({ ...texture, number, phase, name: component.block.phase.name }));
      return others.length > 0 ? { now, best: others[0] } : [];
    }),
  );
}

function tryTextures(run: AutoRun, choices: Choice[], trial: Trial, also?: Change): void {
  const title = `preferred orientation of ${choices.map(({ name, axis }) => `${name} about (${axis.join(' ')})`).join(', ')}`;
  const apply = (draft: Experiment) => {
    also?.(draft);
    for (const { number, phase, axis, ratio } of choices)
      Object.assign(partIn(draft, number, phase).orientations[0], { axis, ratio, fraction: 1, refineRatio: true });
  };
  run.attempt(title, apply, trial);
}

/**
 * Gives each phase the axis that best explains its intensities. A strong one must also beat the next best. Returns those
 * that would help, but have too few lines to prove it.
 */
export function seekTextures(run: AutoRun): Choice[] {
  const first = suggestions(run);
  const clear = first
    .map(({ best }) => best)
    .filter(({ gain, chance }) => gain > TEXTURE.gain && chance < TEXTURE.chance);
  if (clear.length > 0) tryTextures(run, clear, { gain: 0 });
  for (const { now, best } of clear.length > 0 ? suggestions(run) : first)
    if (Math.abs(Math.log(now.ratio)) > TEXTURE.strong && best.gain > -1)
      tryTextures(run, [best], { gain: HARMLESS / 2 });
  return first.map(({ best }) => best).filter((best) => best.gain > TEXTURE.gain && !clear.includes(best));
}

/** With few lines, a moved atom and an orientation can fit alike. The orientation is then the likelier by far. */
export function preferTextures(run: AutoRun, unproved: Choice[]): void {
  const moved = farMoves(run).map(({ phase }) => phase.number);
  const choices = unproved.filter(({ phase }) => moved.includes(phase));
  const putBack = (draft: Experiment) =>
    draft.phases.forEach(({ number, atoms }, index) => {
      if (!choices.some(({ phase }) => phase === number)) return;
      atoms.forEach((atom, at) =>
        Object.assign(atom, { xyz: [...run.given.phases[index].atoms[at].xyz], refinePosition: false }),
      );
    });
  if (choices.length > 0) tryTextures(run, choices, { gain: -TEXTURE.forAtoms }, putBack);
}

/** Takes back the orientations that it found and that have come to nothing. */
export function dropWeakTextures(run: AutoRun): void {
  run.edit((draft) => {
    for (const { number, phases } of histogramsOf(draft)) {
      for (const { phase, orientations } of phases.filter((part) => !isUsers(partIn(run.given, number, part.phase)))) {
        const distance = run.distanceOf(
          (slot) => slot.term === 'March ratio' && slot.phase === phase && slot.histogram === number,
          1,
        );
        if (distance < TEXTURE.significance * run.serialFactor)
          Object.assign(orientations[0], { ratio: 1, refineRatio: false });
      }
    }
  });
}
