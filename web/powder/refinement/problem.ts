// An experiment and its data, as the flat arrays that the core takes.
import { DEGREE, quadratic, reciprocalMetricOf, type Cell, type Vector } from '../crystal/cell.ts';
import type { Operator } from '../crystal/operators.ts';
import { listReflections, type Reflection } from '../crystal/reflections.ts';
import { idealCell, idealPosition, siteSymmetry } from '../crystal/structure.ts';
import { experimentOf, structureOf } from '../experiment/experiment.ts';
import type { Atom, Experiment, Histogram, Phase, PhaseInHistogram } from '../experiment/model.ts';
import type { ExpFile } from '../experiment/records.ts';
import { scattererIn } from '../experiment/type-records.ts';
import { flightShape } from '../flight-peaks.ts';
import type { Points } from '../pattern.ts';
import { recent, remembered } from '../remembered.ts';
import { dispersionAt } from '../scattering/anomalous.ts';
import type { Scatterer } from '../scattering/elements.ts';
import { flightCalibration } from '../units.ts';
import { atomAt, finenessOf, HISTOGRAM, marchAt } from './layout.ts';
import { bondsIn, type Bond } from './restraints.ts';
import { slotsOf, type Slot } from './slots.ts';

/** The measured points of the histograms to be calculated, by number. */
export type Measured = ReadonlyMap<number, Points>;

/** `at` is where a block starts in the vector of values. */
export interface PhaseBlock {
  at: number;
  phase: Phase;
  operators: Operator[];
  /** Each atom exactly on its special position, and the operators that leave it there. */
  sites: { xyz: Vector; symmetry: Operator[] }[];
  multiplicities: number[];
  scatterers: Scatterer[];
}

export interface ComponentBlock {
  at: number;
  part: PhaseInHistogram;
  block: PhaseBlock;
  reflections: Reflection[];
  scattering: Float64Array;
}

export interface HistogramBlock {
  at: number;
  histogram: Histogram;
  /** The places of the fitted points among all those measured. */
  fitted: number[];
  /** In centidegrees or µs. */
  x: Float64Array;
  observed: Float64Array;
  weight: Float64Array;
  /** Empty at constant wavelength. */
  exposure: Float64Array;
  hasFewCounts?: boolean;
  components: ComponentBlock[];
}

export interface Problem {
  file: ExpFile;
  /** The file's own, or a draft of it. */
  experiment: Experiment;
  phases: PhaseBlock[];
  histograms: HistogramBlock[];
  /** The restraints on those phases. */
  bonds: Bond[];
  slots: Slot[];
  values: Float64Array;
}

/** Reflections are listed this far past the last point, in degrees 2θ, since their tails reach back. */
const ANGLE_MARGIN = 3;
/** In a bank, they are listed this many peak widths before the first point, but at most this share of its time. */
const [TAIL_WIDTHS, LONGEST_TAIL] = [3, 0.1];
/** In ln Å. A bank's smallest d is rounded to it, since its DIFC and widths change in a run. */
const SPACING_STEP = 0.01;
/** And for a cell that is larger by this factor, since it may grow. */
const CELL_MARGIN = 1.01;

/** Reflections are listed for the cell rounded to these steps, in ln Å and in degrees, so that one list serves a whole run. */
const [LENGTH_STEP, ANGLE_STEP] = [0.004, 0.25];

/** f′ and f″: those of the tube, or else the file's own, or else calculated ones where the histogram asks for them. */
export function dispersionIn(histogram: Histogram, type: string, scatterer: Scatterer): [number, number] | undefined {
  const { anode, dispersion, calculatedDispersion, constants } = histogram;
  const given = dispersion.find((row) => row.type === type);
  if (scatterer.dispersion[anode - 1] || given)
    return scatterer.dispersion[anode - 1] ?? [given!.fPrime, given!.fDoublePrime];
  return calculatedDispersion ? dispersionAt(scatterer.atomicNumber, constants.wavelength) : undefined;
}

/** a1 b1 a2 b2 a3 b3 a4 b4, c + f′, f″. Neutron lengths are in 10⁻¹² cm, as GSAS's scale factors assume. */
function scatteringOf(histogram: Histogram, { type }: Atom, scatterer: Scatterer): number[] {
  if (histogram.radiation === 'neutron') return [0, 0, 0, 0, 0, 0, 0, 0, scatterer.neutronLength! / 10, 0];
  const { a, b, c } = scatterer.formFactor;
  const [fPrime, fDoublePrime] = dispersionIn(histogram, type, scatterer) ?? [0, 0];
  return [...a.flatMap((height, at) => [height, b[at]]), c + fPrime, fDoublePrime];
}

function fittedPoints({ x, y, sigma, used, exposure, hasFewCounts }: Points, fineness: number) {
  const fitted: number[] = [];
  for (let at = 0; at < used.length; at++) if (used[at]) fitted.push(at);
  const [positions, observed, weight] = [0, 1, 2].map(() => new Float64Array(fitted.length));
  for (let row = 0; row < fitted.length; row++) {
    positions[row] = fineness * x[fitted[row]];
    observed[row] = y[fitted[row]];
    weight[row] = 1 / (sigma[fitted[row]] * sigma[fitted[row]]);
  }
  return {
    fitted,
    x: positions,
    observed,
    weight,
    hasFewCounts,
    exposure: exposure?.filter((_, at) => used[at]) ?? new Float64Array(),
  };
}

const knownPoints = new WeakMap<Points, ReturnType<typeof fittedPoints>>();

/** In Å: how far reflections are listed for points at `x`. */
function smallestD(histogram: Histogram, x: Float64Array): number {
  const { constants, beta, mode } = histogram;
  if (mode === 'time of flight') {
    const first = flightCalibration(constants).toD(x[0] / finenessOf(histogram));
    const widest = Math.max(0, ...histogram.phases.map(({ profile }) => flightShape(histogram, profile, first).total));
    const d = first / CELL_MARGIN / (1 + Math.min((TAIL_WIDTHS * widest) / x[0], LONGEST_TAIL));
    return Math.exp(SPACING_STEP * Math.floor(Math.log(d) / SPACING_STEP));
  }
  const lastAngle = Math.min(180, x.at(-1)! / 100 + ANGLE_MARGIN);
  const shortest = Math.min(constants.wavelength, constants.wavelength2 || Infinity, beta?.wavelength || Infinity);
  return shortest / (2 * Math.sin((lastAngle * DEGREE) / 2)) / CELL_MARGIN;
}

const lists = recent<Reflection[]>(32);

function reflectionsOf({ phase: { cell, spaceGroup }, operators }: PhaseBlock, dMin: number): Reflection[] {
  const roundedLength = (length: number) => Math.exp(LENGTH_STEP * Math.ceil(Math.log(length) / LENGTH_STEP));
  const rounded = cell.map((value, at) =>
    at < 3 ? roundedLength(value) : ANGLE_STEP * Math.round(value / ANGLE_STEP),
  ) as Cell;
  const listed = lists(`${spaceGroup} ${operators.length} ${rounded} ${dMin}`, () =>
    listReflections(rounded, operators, dMin),
  );
  const metric = reciprocalMetricOf(cell);
  return listed
    .map(({ hkl, multiplicity, absent }) => ({
      hkl,
      multiplicity,
      absent,
      d: 1 / Math.sqrt(quadratic(metric, hkl[0], hkl[1], hkl[2])),
    }))
    .sort((a, b) => b.d - a.d);
}

const places = recent<PhaseBlock['sites'][0]>(2000);

function siteOf({ cell, spaceGroup }: Phase, operators: Operator[], given: Vector): PhaseBlock['sites'][0] {
  return places(`${spaceGroup} ${cell.map(Math.round)} ${given}`, () => {
    const xyz = idealPosition(cell, operators, given);
    return { xyz, symmetry: siteSymmetry(operators, xyz) };
  });
}

const scatterersOf = remembered<ExpFile, Map<string, Scatterer>>(() => new Map());

/** Every histogram of `measured` must be one that can be calculated. */
export function problemOf(file: ExpFile, measured: Measured, experiment = experimentOf(file)): Problem {
  const chosen = experiment.histograms.filter(({ number }) => measured.has(number));
  const scatterers = scatterersOf(file);
  const scatterer = ({ type }: Atom) =>
    scatterers.get(type) ?? scatterers.set(type, scattererIn(file, type)!).get(type)!;
  let size = 0;

  const phases = experiment.phases
    .filter(({ number }) => chosen.some((histogram) => histogram.phases.some((part) => part.phase === number)))
    .map((phase): PhaseBlock => {
      const { operators } = structureOf(phase);
      const at = size;
      size = atomAt({ at }, phase.atoms.length) + (phase.harmonics?.terms.length ?? 0);
      const sites = phase.atoms.map(({ xyz }) => siteOf(phase, operators, xyz));
      const multiplicities = sites.map(({ symmetry }) => Math.round(operators.length / symmetry.length));
      return { at, phase, operators, sites, multiplicities, scatterers: phase.atoms.map(scatterer) };
    });

  const histograms = chosen.map((histogram): HistogramBlock => {
    const given = measured.get(histogram.number)!;
    const points = knownPoints.get(given) ?? fittedPoints(given, finenessOf(histogram));
    knownPoints.set(given, points);
    const dMin = smallestD(histogram, points.x);
    const at = size;
    size += HISTOGRAM.background + histogram.background.terms.length;
    const components = histogram.phases.map((part): ComponentBlock => {
      const block = phases.find(({ phase }) => phase.number === part.phase)!;
      const { atoms } = block.phase;
      const at = size;
      size = marchAt({ at }, part.orientations.length);
      const scattering = atoms.flatMap((atom, index) => scatteringOf(histogram, atom, block.scatterers[index]));
      const reflections = reflectionsOf(block, dMin);
      return { at, part, block, reflections, scattering: Float64Array.from(scattering) };
    });
    return { at, histogram, ...points, components };
  });

  const slots = slotsOf({ phases, histograms }, experiment);
  const values = new Float64Array(size);
  for (const { at, value } of slots) values[at] = value;
  // Files round their numbers, so cells and special positions are first given their symmetry exactly.
  for (const block of phases) {
    values.set(reciprocalMetricOf(idealCell(block.phase.cell, block.operators)), block.at);
    block.sites.forEach(({ xyz }, index) => values.set(xyz, atomAt(block, index)));
  }
  // Atoms that act on no pattern are not refined, so their restraints have no part either.
  const parts = chosen
    .flatMap((histogram) => histogram.phases)
    .filter(({ leBail, fraction }) => !leBail && fraction.value !== 0);
  const bonds = bondsIn(experiment).bonds.filter((bond) => parts.some(({ phase }) => phase === bond.phase.number));
  return { file, experiment, phases, histograms, bonds, slots, values };
}
