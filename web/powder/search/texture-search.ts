// Finds the axis of preferred orientation from a fit's observed intensities. For each likely axis and each ratio,
//
//   ln(Fo²/Fc²) = ln O + a + b / d²
//
// is fitted, where O is March and Dollase's factor, and a and b stand for the scale and the overall displacement.
import type { Vector } from '../crystal/cell.ts';
import { laueRotations } from '../crystal/operators.ts';
import { equivalentsOf } from '../crystal/reflections.ts';
import { cellTies } from '../crystal/structure.ts';
import type { PowderCore } from '../refinement/core.ts';
import { orientationFactors, type Intensities } from '../refinement/kernels.ts';
import type { ComponentBlock } from '../refinement/problem.ts';

/** From 0.25 to 3, with 1 among them. */
const RATIOS = Array.from({ length: 37 }, (_, at) => Math.exp(0.07 * (at - 20)));
/** Crystals cleave and grow along planes of large d, so the axes tried are those of the first reflections. */
const FIRST_REFLECTIONS = 12;
const [FEWEST_LINES, MOST_LINES] = [4, 150];
/** No intensity is trusted to better than this share. */
const LEAST_ERROR = 0.015;
const CUBIC_ROTATIONS = 24;

export interface Texture {
  axis: Vector;
  ratio: number;
  /** The share of the misfit of the intensities that it takes away. */
  gain: number;
  /** The probability that errors alone would give one of the axes such a gain. */
  chance: number;
}

const divisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : divisor(b, a % b));

/** One of each family. About a general axis of a cubic crystal, the factor could fit any few intensities. */
function axesOf({ reflections, block }: ComponentBlock): Vector[] {
  const rotations = laueRotations(block.operators);
  const cubic = cellTies(block.operators)[2] === 0 && rotations.length >= CUBIC_ROTATIONS;
  // prettier-ignore
  const planes: Vector[] = cubic
    ? [[0, 0, 1], [1, 1, 0], [1, 1, 1]]
    : [[0, 0, 1], [1, 0, 0], [0, 1, 0], ...reflections.slice(0, FIRST_REFLECTIONS).map(({ hkl }) => hkl)];
  const reduced = planes.map((hkl) => hkl.map((index) => index / hkl.reduce(divisor)) as Vector);
  const families = reduced.map((axis) => String(equivalentsOf(rotations, axis)[0]));
  return reduced.filter((_, at) => families.indexOf(families[at]) === at);
}

/** The best ratio about each axis, with its gain over the orientation that the phase has now. The best is first. */
export function findTextures(
  core: PowderCore,
  component: ComponentBlock,
  values: Float64Array,
  { fObserved, fCalculated, esd, observed, footprint }: Intensities,
  chi2: number,
): Texture[] {
  const area = (at: number) => footprint[at] * fCalculated[at];
  const rows = [...observed.keys()]
    .filter((at) => observed[at] && fCalculated[at] > 2 * esd[at] && esd[at] > 0)
    .sort((a, b) => area(b) - area(a))
    .slice(0, MOST_LINES);
  if (rows.length < FEWEST_LINES) return [];
  const reflections = rows.map((at) => component.reflections[at]);
  const [{ axis: given, ratio }] = component.part.orientations;
  const [[now]] = orientationFactors(
    core,
    component.block,
    values,
    reflections,
    [given.some(Boolean) ? given : [0, 0, 1]],
    [ratio],
  );

  const seen = rows.map((at) => Math.max(fObserved[at], esd[at]));
  const logs = rows.map((at, row) => Math.log((seen[row] / fCalculated[at]) * now[row]));
  const weights = rows.map((at, row) => 1 / ((chi2 * esd[at] ** 2) / seen[row] ** 2 + LEAST_ERROR ** 2));
  const whole = weights.reduce((sum, weight) => sum + weight);
  const mean = reflections.reduce((sum, { d }, row) => sum + weights[row] / d ** 2, 0) / whole;
  const slopes = reflections.map(({ d }) => 1 / d ** 2 - mean);
  const spread = slopes.reduce((sum, slope, row) => sum + weights[row] * slope ** 2, 0);
  const misfit = (factors: Float64Array) => {
    let [squares, level, tilt] = [0, 0, 0];
    for (let row = 0; row < rows.length; row++) {
      const rest = logs[row] - Math.log(factors[row]);
      squares += weights[row] * rest * rest;
      level += weights[row] * rest;
      tilt += weights[row] * rest * slopes[row];
    }
    return squares - level ** 2 / whole - tilt ** 2 / spread;
  };

  const [axes, before] = [axesOf(component), misfit(now)];
  const textures = orientationFactors(core, component.block, values, reflections, axes, RATIOS).map((byRatio, axis) => {
    const misfits = byRatio.map(misfit);
    const least = Math.min(...misfits);
    const gain = (before - least) / Math.max(before, rows.length);
    // Roughly the tail of Fisher's F, for one parameter beside the scale and the displacement.
    const chance = axes.length * (1 - gain) ** ((rows.length - 3) / 2);
    return { axis: axes[axis], ratio: RATIOS[misfits.indexOf(least)], gain, chance };
  });
  return textures.sort((a, b) => b.gain - a.gain);
}
