// Refines from a rough start by freeing parameters stage by stage. A stage that does harm is taken back.
import { editExperiment, experimentOf } from '../experiment/experiment.ts';
import { withNotes } from '../experiment/notes.ts';
import { displacements, equipAtoms, overallDisplacement, positions, strayAtoms } from './auto-atoms.ts';
import { fitBanks, joinBanks, movedCells, strayBanks } from './auto-flight.ts';
import { checkDoublet, checkSlit, checkZero, dropWeakBeta } from './auto-optics.ts';
import { Placement } from './auto-phases.ts';
import { AutoRun } from './auto-run.ts';
import * as stages from './auto-stages.ts';
import { dropWeakTextures, freeGivenTextures, preferTextures, seekTextures, type Choice } from './auto-texture.ts';
import { tieInstrumentTerms } from './auto-ties.ts';
import type { Input } from './input.ts';
import { conclude, refinable, type Run, type RunOptions } from './run.ts';

const LAST_CYCLES = 40;
/** The share of χ² that a term must take away, where most patterns do without it. */
const GAIN = {
  background: 0.02,
  width: 0.02,
  strain: 0.05,
  /** It moves the cell by many times its uncertainty, so the data must ask for it more clearly. */
  asymmetry: 0.1,
};

function begin(input: Input, options: RunOptions): AutoRun {
  const changes: string[] = [];
  const equipped = editExperiment(input.file, (draft) =>
    changes.push(...stages.equip(draft, refinable(input)), ...equipAtoms(draft)),
  );
  const { file, tied } = tieInstrumentTerms(equipped);
  if (tied.length > 0) changes.push(`tied ${tied.join(', ')} between the phases`);
  const run = new AutoRun({ ...input, file }, experimentOf(input.file), options);
  if (changes.length > 0) run.steps.push(`First ${changes.join('; ')}.`);
  run.fix(() => true);
  return run;
}

function fitProfile(run: AutoRun): void {
  run.attempt('peak shapes and overall displacement', (draft) => {
    stages.freeWidths(draft, run, true);
    stages.freeAsymmetry(draft, true);
    stages.lengthenBackground(draft, 12);
    overallDisplacement(run)(draft);
    freeGivenTextures(draft, run.given);
  });
  checkDoublet(run);
  checkSlit(run);
}

function fitAtoms(run: AutoRun, unproved: Choice[]): void {
  run.edit((draft) => {
    stages.levelAsymmetry(draft);
    stages.freeWidths(draft, run, true);
  });
  run.attempt('atom positions', positions(run));
  preferTextures(run, unproved);
  run.attempt('atom displacements', displacements(run));
}

function fitRest(run: AutoRun): void {
  for (const terms of [24, 36])
    if (
      !run.attempt(`${terms} background terms`, (draft) => stages.lengthenBackground(draft, terms), {
        gain: GAIN.background,
        cycles: 2,
      })
    )
      break;
  run.attempt('further width terms', (draft) => stages.freeFurtherWidths(draft, run), { gain: GAIN.width / 4 });
  run.attempt('asymmetry', (draft) => stages.freeAsymmetry(draft, false), { gain: GAIN.asymmetry });
  run.attempt('widths that change with direction', (draft) => stages.freeShapes(draft, run), { gain: GAIN.width });
  run.attempt('what else the file had flagged', (draft) => stages.freeGiven(draft, run.given));
  const neutron = (draft: typeof run.given) =>
    stages.freeTerms(draft, ({ radiation }) => [radiation === 'neutron' && 'LY']);
  run.attempt('Lorentzian strain', neutron, { gain: GAIN.strain });
  checkZero(run);
}

function finish(run: AutoRun, placement: Placement, cycles: number): void {
  dropWeakTextures(run);
  dropWeakBeta(run);
  placement.dropAbsent();
  do run.accept(run.persevere(run.draft(stages.levelAsymmetry), 'all together', { ...run.given.controls, cycles }));
  while (placement.dropAbsent());
  run.steps.push(`Refined all together: Rwp ${run.last.fit.total.rwp.toFixed(4)}.`);
  // The file keeps no limits, so what rests on one is held there, and what did not move is not flagged.
  const { variables, limited } = run.last;
  const moving = variables.filter((variable) => !limited.includes(variable)).flatMap(({ members }) => members);
  const flagOf = ({ kind, term, phase, atom, name }: (typeof moving)[0]) =>
    kind === 'cell' ? `${phase}` : kind === 'atom' ? `${phase} ${atom} ${/^[xyz]$/.test(term) || term[0]}` : name;
  const kept = new Set(moving.map(flagOf));
  run.fix((slot) => !kept.has(flagOf(slot)));
}

/** `options.cycles` limits the last stage. */
export function autoRefine(input: Input, options: RunOptions = {}): Run {
  const run = begin(input, options);
  const placement = new Placement(run);
  placement.search();
  fitProfile(run);
  const unproved = seekTextures(run);
  // With the strong phases well fitted, weak ones stand out.
  placement.search();
  placement.admitTraces();
  if (joinBanks(run)) placement.freeClearCells();
  fitAtoms(run, unproved);
  const calibrated = run.experiment;
  fitBanks(run);
  seekTextures(run);
  fitRest(run);
  finish(run, placement, options.cycles ?? LAST_CYCLES);

  const { last, steps, listing, cycles, extracted } = run;
  const file = editExperiment(run.input.file, (draft) => Object.assign(draft, run.experiment));
  const ending = { converged: last.converged, failure: last.failure?.message, limited: [], steps, listing, cycles };
  return conclude(
    {
      ...input,
      file: withNotes(file, [
        ...run.doubts,
        ...placement.doubts(),
        ...strayAtoms(run),
        ...strayBanks(run),
        ...movedCells(calibrated, run),
      ]),
      extracted,
    },
    ending,
    options,
  );
}
