// The state of an automatic run, and how it tries a change: free, refine, and then keep or take back.
import { experimentOf } from '../experiment/experiment.ts';
import type { Experiment } from '../experiment/model.ts';
import { termOf } from '../experiment/profiles.ts';
import { copyOf } from '../copy.ts';
import { HARMLESS, LONGEST_MOVE, SETTLED, U_LIMITS } from './auto-constants.ts';
import { freeTiedTerms } from './auto-ties.ts';
import { powderCore, type PowderCore } from './core.ts';
import { reducedChi2, serialFactor, type Fit } from './fit.ts';
import type { Input } from './input.ts';
import { cycle } from './kernels.ts';
import { HISTOGRAM } from './layout.ts';
import type { Extracted } from './le-bail.ts';
import { singularity, type CycleReport, type Limits } from './least-squares.ts';
import { withRestraints } from './observations.ts';
import { problemOf, type Measured, type Problem } from './problem.ts';
import { cyclesSoFar, refinable, refineProblem, type Pass, type RunOptions } from './run.ts';
import { slotsOf, type Slot } from './slots.ts';
import { variablesOf } from './variables.ts';
import { putValues } from './write-back.ts';

export type Change = (draft: Experiment) => void;

/** Some cycles, and the experiment as they left it. */
export interface Outcome extends Pass {
  problem: Problem;
  experiment: Experiment;
}

export interface Trial {
  /** It is kept only if it lowers χ² by this share. */
  gain?: number;
  /** It is kept however it ends. */
  always?: boolean;
  settled?: number;
  cycles?: number;
}

const STAGE_CYCLES = 8;
const MAX_HOLDS = 12;
/** About as many as a run has. It only paces the progress bar. */
const USUAL_TRIALS = 20;

const negativeWidths = ({ fit }: Pass) =>
  fit.evaluations.some(({ components }) => components.some((part) => part.negativeWidths > 0));
const sumOf = ({ total }: Fit) => withRestraints(total).sum;
const gainOf = ({ before, after }: CycleReport) => 1 - sumOf(after) / sumOf(before);

export class AutoRun {
  readonly steps: string[] = [];
  /** Reasons to doubt the result that only the run knows of. */
  readonly doubts: string[] = [];
  readonly listing: string[] = [];
  readonly core: PowderCore;
  readonly measured: Measured;
  cycles = 0;
  /** As it stands. Change it only through `edit` and `attempt`. */
  experiment: Experiment;
  extracted: Extracted;
  /** The last that was kept. */
  last!: Outcome;
  /** The names of parameters that failed, and stay fixed. */
  readonly #held = new Set<string>();
  #trials = 0;

  constructor(
    readonly input: Input,
    /** The experiment as the user gave it. */
    readonly given: Experiment,
    private readonly options: RunOptions,
  ) {
    this.core = options.core ?? powderCore;
    this.measured = refinable(input);
    this.experiment = experimentOf(input.file);
    this.extracted = input.extracted;
  }

  /** A copy of the experiment with a change. */
  draft(change: Change): Experiment {
    const draft = copyOf(this.experiment);
    change(draft);
    freeTiedTerms(draft);
    return draft;
  }

  edit(change: Change): void {
    this.experiment = this.draft(change);
  }

  /** Its parameters have the limits that keep them physical, and those that are held are not flagged. */
  problemOf(experiment: Experiment): Problem {
    const problem = problemOf(this.input.file, this.measured, experiment);
    const absent = (slot: Slot) =>
      slot.phase !== undefined && slot.term !== 'fraction' && this.#isOff(problem, slot) && !slot.tied;
    for (const slot of problem.slots) {
      Object.assign(slot, this.#limitsOf(slot));
      if (this.#held.has(slot.name)) slot.flag(false);
      if (this.#held.has(slot.name) || absent(slot)) slot.flagged = false;
    }
    return problem;
  }

  /** Whether a slot's phase adds nothing to any pattern that the slot acts on. */
  #isOff({ histograms }: Problem, { phase, histogram }: Slot): boolean {
    return histograms.every(
      ({ histogram: { number, phases } }) =>
        (histogram ?? number) !== number || !phases.some((part) => part.phase === phase && part.fraction.value !== 0),
    );
  }

  #limitsOf({ term, phase, histogram: number, atom }: Slot): Partial<Slot> {
    const histogram = this.given.histograms.find((candidate) => candidate.number === number);
    if (term === 'Uiso') return { lowest: U_LIMITS[0], highest: U_LIMITS[1] };
    if (term === 'fraction' || term === 'scale' || term === 'ratio') return { lowest: 0 };
    if (term === 'March ratio') return { lowest: 0.2, highest: 5 };
    if (/^[xyz]$/.test(term)) {
      const [{ cell, atoms }, axis] = [this.given.phases.find(({ number }) => number === phase)!, 'xyz'.indexOf(term)];
      const start = atoms.find(({ number }) => number === atom)!.xyz[axis];
      return { plausible: [start - LONGEST_MOVE / cell[axis], start + LONGEST_MOVE / cell[axis]] };
    }
    // A sample can only widen the peaks of a measured instrument.
    if (histogram?.widthsFrom === 'standard' && ['GU', 'GP', 'LX', 'LY'].includes(term))
      return { lowest: termOf(histogram.defaultProfiles[0], term) };
    // Some calibrations balance a negative term with the others.
    if (/^sig-/.test(term) && histogram) {
      const { profile } = histogram.phases.find((part) => part.phase === phase)!;
      return ['sig-0', 'sig-1', 'sig-2'].some((name) => termOf(profile, name) < 0)
        ? {}
        : { lowest: term === 'sig-1' ? 0.01 : 0 };
    }
    return term === 'GU' ? { lowest: 0 } : term === 'GW' ? { lowest: 1e-3 } : {};
  }

  #cycle(draft: Experiment, title: string, limits: Limits): Outcome {
    const [{ onCycle }, fraction] = [this.options, this.#trials / (this.#trials + USUAL_TRIALS / 2)];
    const problem = this.problemOf(draft);
    const done = cyclesSoFar(this.input) + this.cycles;
    const pass = refineProblem(
      this.core,
      problem,
      this.measured,
      this.extracted,
      limits,
      done,
      onCycle && ((update) => onCycle(update, fraction, title)),
    );
    this.cycles += pass.cycles.length;
    this.listing.push(` Auto refine: ${title}`, '', ...pass.listing);
    const experiment = copyOf(draft);
    putValues(problem, pass.fit.state.values, experiment);
    return { ...pass, problem, experiment };
  }

  /** Runs cycles. Whatever makes them fail is held, and they start again. */
  persevere(draft: Experiment, title: string, limits: Limits): Outcome {
    const sound = !this.last || !negativeWidths(this.last);
    this.#trials++;
    for (let holds = 0; ; holds++) {
      const outcome = this.#cycle(draft, title, limits);
      const { failure, problem, experiment } = outcome;
      const culprits = failure?.culprits[0].members ?? (sound && negativeWidths(outcome) ? widthTerms(problem) : []);
      if (culprits.length === 0 || holds === MAX_HOLDS) return outcome;
      // A phase that has just fallen to nothing takes its own parameters with it.
      if (
        failure &&
        culprits.some((slot) => this.#isOff(this.problemOf(experiment), slot) && !this.#isOff(problem, slot))
      ) {
        draft = experiment;
        continue;
      }
      const names = culprits.map(({ name }) => name);
      const held = names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(' and ');
      this.steps.push(`  Holding ${held}. ${failure?.cause ?? 'Refining it gives peaks a negative width.'}`);
      for (const name of names) this.#held.add(name);
    }
  }

  accept(outcome: Outcome): void {
    this.last = outcome;
    this.experiment = outcome.experiment;
    this.extracted = outcome.extracted;
  }

  /** Makes a change and refines. Returns whether that was kept. */
  attempt(
    title: string,
    change: Change,
    { gain = -HARMLESS, always, settled = SETTLED.stage, cycles = STAGE_CYCLES }: Trial = {},
  ): boolean {
    const draft = this.draft(change);
    if (!always && JSON.stringify(draft) === JSON.stringify(this.experiment)) return false;
    const start = this.last && sumOf(this.last.fit);
    // A few more cycles like the last would not bring the gain.
    const hopeless = (report: CycleReport) => gain > 0 && 1 - sumOf(report.after) / start + 4 * gainOf(report) < gain;
    const enough = (report: CycleReport) => gainOf(report) < settled || hopeless(report);
    const outcome = this.persevere(draft, title, { ...this.given.controls, cycles, convergence: 100, enough });
    const { rwp } = outcome.fit.total;
    const kept = always || (!outcome.failure && 1 - sumOf(outcome.fit) / start >= gain);
    if (kept) this.accept(outcome);
    this.steps.push(
      kept
        ? `Freed ${title}: Rwp ${rwp.toFixed(4)} with ${outcome.variables.length} variables.`
        : `Tried ${title} and took that back: it gave Rwp ${rwp.toFixed(4)}.`,
    );
    return kept;
  }

  /** The uncertainty and the shift that each parameter would have after a change. One that the data cannot fix is left out. */
  probe(change: Change): { slot: Slot; esd: number; shift: number }[] {
    const problem = this.problemOf(this.draft(change));
    let { variables } = variablesOf(problem);
    const state = { ...this.last.fit.state, values: problem.values };
    while (variables.length > 0) {
      const result = cycle(this.core, problem, state, variables);
      const chi2 = reducedChi2(this.last.fit.total, variables.length);
      if (result.outcome !== 'singular')
        return variables.flatMap(({ members }, at) =>
          members.map((slot) => ({
            slot,
            shift: result.shifts[at],
            esd: Math.sqrt(chi2 * result.inverse[at * (variables.length + 1)]),
          })),
        );
      const [lost] = singularity(variables, result).culprits;
      variables = variables.filter((variable) => variable !== lost);
    }
    return [];
  }

  /** How many σ a refined value lies from `from`. 0 if it is held. */
  distanceOf(wanted: (slot: Slot) => boolean, from = 0): number {
    const { variables, esds, fit } = this.last;
    const distances = variables.flatMap(({ members }, at) =>
      members.filter(wanted).map((slot) => Math.abs(fit.state.values[slot.at] - from) / esds[at] || 0),
    );
    return Math.max(0, ...distances);
  }

  /** By how much a distance in σ overstates the evidence for a broad feature, since misfit runs on from point to point. */
  get serialFactor(): number {
    return serialFactor(this.last.fit.total);
  }

  /** Of a phase's scale, in the histogram where it is greatest or in the one named. Le Bail phases have no scale to doubt. */
  significanceOf(phase: number, histogram?: number): number {
    const each = this.last.problem.histograms.flatMap((block) => {
      const own = block.components.find(({ part }) => part.phase === phase);
      if (!own || (histogram ?? block.histogram.number) !== block.histogram.number) return [];
      const place = own.part.fraction.refine ? own.at : block.at + HISTOGRAM.scale;
      return own.part.leBail
        ? Infinity
        : own.part.fraction.refine || own.part.fraction.value
          ? this.distanceOf(({ at }) => at === place)
          : 0;
    });
    return Math.max(0, ...each);
  }

  /** The phases that take part, with their symmetry. */
  problemPhases(): Problem['phases'] {
    return (this.last?.problem ?? this.problemOf(this.draft(() => {}))).phases;
  }

  /** Makes a change, and fits the scales and the background alone. They are linear, so one cycle does it. */
  fitScales(change: Change): void {
    const draft = this.draft(change);
    const others = this.problemOf(draft).slots.filter(
      ({ flagged, kind }) => flagged && kind !== 'scale' && kind !== 'background',
    );
    for (const slot of others) slot.flag(false);
    this.accept(this.persevere(draft, 'scale and background', { ...this.given.controls, cycles: 1 }));
    const names = new Set(others.map(({ name }) => name));
    for (const slot of slotsOf(this.last.problem, this.experiment)) if (names.has(slot.name)) slot.flag(true);
  }

  /** Clears the flags of some parameters. */
  fix(fixed: (slot: Slot) => boolean): void {
    const problem = this.last?.problem ?? this.problemOf(this.draft(() => {}));
    this.experiment = copyOf(this.experiment);
    for (const slot of slotsOf(problem, this.experiment)) if (fixed(slot)) slot.flag(false);
  }
}

/** The refined terms that are the likeliest to have made a width negative. */
function widthTerms({ slots }: Problem): Slot[] {
  const groups = ['ptec', 'stec', 'GV', 'GU', 'GW', 'bet-1', 'bet-0', 'beta', 'alp-1', 'sig-2', 'sig-1'].map((name) =>
    slots.filter(({ flagged, term }) => flagged && term === name),
  );
  return groups.find(({ length }) => length > 0) ?? [];
}
