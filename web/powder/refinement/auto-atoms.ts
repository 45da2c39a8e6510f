// Which coordinates and displacements an automatic run frees: those that the data fix well enough.
//
// A phase's scale goes with its displacements, and much of what they take up belongs to the measurement and so to all
// phases. A displacement that cannot be refined on its own is therefore not held: it follows a better known one.
import { equivalentU, metricOf, quadratic, vector } from '../crystal/cell.ts';
import { DEFAULT_U } from '../experiment/build.ts';
import { isTimeOfFlight, type Atom, type AtomConstraint, type Experiment, type Phase } from '../experiment/model.ts';
import { LONGEST_MOVE, PRECISION, SIMPLE_PHASE, SUSPECT_MOVE, U_LIMITS, USUAL_U } from './auto-constants.ts';
import type { AutoRun, Change } from './auto-run.ts';
import { histogramsOf, isFlatPlate } from './auto-stages.ts';

const isHydrogen = ({ type }: Atom) => /^[HD](?![A-Z])/.test(type);
const term = (phase: Phase, atom: Atom) => ({
  phase: phase.number,
  atom: atom.number,
  variable: 'UISO',
  coefficient: 1,
});

function isConstrained({ atomConstraints }: Experiment, phase: Phase, atom: Atom, variable: RegExp): boolean {
  return atomConstraints
    .flat()
    .some(
      (own) => own.phase === phase.number && [atom.number, 'ALL'].includes(own.atom) && variable.test(own.variable),
    );
}

/** The phases whose atoms act on a pattern. */
function modelled(draft: Experiment): Phase[] {
  const parts = histogramsOf(draft).flatMap(({ phases }) => phases);
  return draft.phases.filter(({ number }) =>
    parts.some((part) => part.phase === number && !part.leBail && part.fraction.value !== 0),
  );
}

/** Gives atoms displacements to start from. Returns what it changed. */
export function equipAtoms(draft: Experiment): string[] {
  const changes = new Set<string>();
  for (const phase of draft.phases) {
    for (const atom of phase.atoms.filter((atom) => !isConstrained(draft, phase, atom, /^U\d/))) {
      // A tube's pattern cannot fix six terms, and one that is left alone could not follow the others.
      if (atom.uAniso && !atom.refineU && histogramsOf(draft).every(isFlatPlate)) {
        Object.assign(atom, { uIso: equivalentU(phase.cell, atom.uAniso), uAniso: undefined });
        changes.add('made the displacements isotropic');
      }
      const usable = atom.uIso !== DEFAULT_U && atom.uIso >= U_LIMITS[0] && atom.uIso <= U_LIMITS[1];
      if (!atom.uAniso && !usable && !isHydrogen(atom)) atom.uIso = USUAL_U;
      else if (!atom.uAniso && !usable) atom.uIso = DEFAULT_U;
    }
  }
  return [...changes];
}

/** Frees these groups of atoms, each with one shift. The user's own constraints stay. */
function freeGroups(
  run: AutoRun,
  groupsOf: (draft: Experiment, loose: (phase: Phase) => Atom[]) => AtomConstraint[],
): Change {
  return (draft) => {
    draft.atomConstraints = structuredClone(run.given.atomConstraints);
    const loose = (phase: Phase) =>
      phase.atoms.filter(
        (atom) => !atom.uAniso && atom.occupancy !== 0 && !isConstrained(run.given, phase, atom, /^U/),
      );
    for (const phase of draft.phases) for (const atom of loose(phase)) atom.refineU = false;
    for (const group of groupsOf(draft, loose)) {
      for (const { phase, atom } of group)
        draft.phases.find(({ number }) => number === phase)!.atoms.find(({ number }) => number === atom)!.refineU =
          true;
      if (group.length > 1) draft.atomConstraints.push(group);
    }
  };
}

/** Takes a phase's atoms out of the ties that the run made. The user's own constraints come first, and stay. */
export function untie(draft: Experiment, given: Experiment, phase: number): void {
  const made = draft.atomConstraints.splice(given.atomConstraints.length);
  const rest = made.map((group) => group.filter((own) => own.phase !== phase));
  draft.atomConstraints.push(...rest.filter((group) => group.length > 1));
}

/** One shift for all atoms of all phases. */
export const overallDisplacement = (run: AutoRun) =>
  freeGroups(run, (draft, loose) => [
    modelled(draft).flatMap((phase) => loose(phase).map((atom) => term(phase, atom))),
  ]);

/** The atoms of a phase that may have parameters of their own. X-rays hardly see hydrogen, and those on one site move only together. */
function distinctAtoms(draft: Experiment, phase: Phase): Atom[] {
  if (modelled(draft).length > 1 && phase.atoms.length > SIMPLE_PHASE && histogramsOf(draft).every(isFlatPlate))
    return [];
  const onlyXrays = histogramsOf(draft).every(({ radiation }) => radiation === 'xray');
  const seen = phase.atoms.filter((atom) => atom.occupancy !== 0 && !(onlyXrays && isHydrogen(atom)));
  const alone = (atom: Atom) => !seen.some((other) => other !== atom && String(other.xyz) === String(atom.xyz));
  return seen.filter((atom) => alone(atom) || isConstrained(draft, phase, atom, /./));
}

export function positions(run: AutoRun): Change {
  const free = (allowed: (phase: Phase, atom: Atom) => boolean) => (draft: Experiment) => {
    for (const phase of modelled(draft))
      for (const atom of distinctAtoms(draft, phase)) atom.refinePosition = allowed(phase, atom);
  };
  const esds = run.probe(free(() => true)).filter(({ slot }) => /^[xyz]$/.test(slot.term));
  return free(({ number, cell }, atom) => {
    const own = esds.filter(({ slot }) => slot.phase === number && slot.atom === atom.number);
    return own.length > 0 && own.every(({ slot, esd }) => esd * cell['xyz'.indexOf(slot.term)] < PRECISION.position);
  });
}

/** The atoms of each phase that lie far from where they were given, with that distance in Å. */
export function farMoves({ experiment, given }: AutoRun) {
  const far = modelled(experiment).length > 1 ? SUSPECT_MOVE : LONGEST_MOVE * (2 / 3);
  return experiment.phases.flatMap((phase, index) => {
    const moves = phase.atoms.flatMap(({ label, xyz }, at) => {
      const move = vector((axis) => xyz[axis] - given.phases[index].atoms[at].xyz[axis]);
      const length = Math.sqrt(quadratic(metricOf(phase.cell), ...move));
      return length > far ? { label, length } : [];
    });
    return moves.length > 0 ? { phase, moves } : [];
  });
}

export function strayAtoms(run: AutoRun): string[] {
  return farMoves(run).map(({ phase, moves }) => {
    const named = moves.slice(0, 8).map(({ label, length }) => `${label} by ${length.toFixed(2)} Å`);
    return `Atoms of ${phase.name} have moved far from the given structure: ${named.join(', ')}. Check its distances.`;
  });
}

export function displacements(run: AutoRun): Change {
  const esdsOf = (change: Change) => {
    const esds = run.probe(change).filter(({ slot }) => /^U/.test(slot.term));
    return (phase: Phase, atom: Atom) => {
      const own = esds.filter(({ slot }) => slot.phase === phase.number && slot.atom === atom.number);
      return own.length > 0 ? Math.max(...own.map(({ esd }) => esd)) : Infinity;
    };
  };
  const freeRest = (draft: Experiment, allowed: (phase: Phase, atom: Atom) => boolean) => {
    for (const phase of modelled(draft))
      for (const atom of distinctAtoms(draft, phase))
        if (atom.uAniso || isConstrained(run.given, phase, atom, /^U/)) atom.refineU = allowed(phase, atom);
  };
  const ofAtom = esdsOf((draft) => {
    freeGroups(run, (_, loose) =>
      modelled(draft).flatMap((phase) => {
        const distinct = distinctAtoms(draft, phase);
        const rest = loose(phase).filter((atom) => !distinct.includes(atom) && !isHydrogen(atom));
        return [
          ...loose(phase)
            .filter((atom) => distinct.includes(atom))
            .map((atom) => [atom]),
          rest,
        ].map((atoms) => atoms.map((atom) => term(phase, atom)));
      }),
    )(draft);
    freeRest(draft, () => true);
  });
  // Atoms that scatter neutrons alike, as in ZnO, are hard to tell apart, though a bank's small d fixes their mean well.
  const ofMean = histogramsOf(run.experiment).some(isTimeOfFlight)
    ? esdsOf(
        freeGroups(run, (draft, loose) =>
          modelled(draft).map((phase) => loose(phase).map((atom) => term(phase, atom))),
        ),
      )
    : ofAtom;
  const precise = (phase: Phase, atom: Atom) => ofAtom(phase, atom) < PRECISION.displacement;

  return (draft) => {
    freeGroups(run, (_, loose) => {
      const distinct = new Set(modelled(draft).flatMap((phase) => distinctAtoms(draft, phase)));
      const byPhase = modelled(draft)
        .filter((phase) => loose(phase).length > 0)
        .map((phase) => {
          const [best, ...others] = loose(phase).sort((a, b) => ofAtom(phase, a) - ofAtom(phase, b) || 0);
          const own = others.filter((atom) => distinct.has(atom) && precise(phase, atom));
          const led = [best, ...others.filter((atom) => !own.includes(atom))].map((atom) => term(phase, atom));
          return { esd: ofMean(phase, best), led, own: own.map((atom) => [term(phase, atom)]) };
        })
        .sort((a, b) => a.esd - b.esd || 0);
      const followers = byPhase.filter(({ esd }, at) => at === 0 || !(esd < PRECISION.displacement));
      const others = byPhase.filter((phase) => !followers.includes(phase));
      return [
        followers.flatMap(({ led }) => led),
        ...others.map(({ led }) => led),
        ...byPhase.flatMap(({ own }) => own),
      ];
    })(draft);
    freeRest(draft, (phase, atom) => !atom.uAniso || ofAtom(phase, atom) < 3 * PRECISION.displacement);
  };
}
