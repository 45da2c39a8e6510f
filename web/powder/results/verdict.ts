// What a fit comes to, in words, with every reason to doubt it.
import { DEGREE } from '../crystal/cell.ts';
import { contradiction } from '../crystal/formula.ts';
import { isTimeOfFlight } from '../experiment/model.ts';
import { readNotes } from '../experiment/notes.ts';
import { termOf } from '../experiment/profiles.ts';
import { flightPeaks } from '../flight-peaks.ts';
import { U_LIMITS } from '../refinement/auto-constants.ts';
import type { Fit } from '../refinement/fit.ts';
import type { Evaluation } from '../refinement/kernels.ts';
import type { ComponentBlock, HistogramBlock, PhaseBlock, Problem } from '../refinement/problem.ts';
import type { HistogramReport, Report } from '../refinement/report.ts';
import { fullWidthAt } from '../widths.ts';
import { attenuationOf, brindleyFactors, diametersIn } from './composition.ts';
import { likePhases, tooFewCounts, tooFewLines } from './coverage.ts';
import { amorphousBias, findingsOf } from './findings.ts';
import { strayPeaks, type StrayPeak } from './unexplained.ts';
import { nameOf, percent, some, strayText } from './wording.ts';

export interface Verdict {
  /** One sentence. */
  summary: string;
  /** False where the fit is too poor for its values to mean anything. */
  trusted: boolean;
  doubts: string[];
  /** What was found that a table of parameters does not show. */
  findings: string[];
}

/** The share of the peaks, beyond noise, that a fit may leave unexplained. Sound fits leave 0.03 to 0.2. */
const POOR_MISFIT = 0.3;
/** A phase's R(F²) may pass twice what noise gives it by this much. Sound fits stay below 0.05. */
const POOR_INTENSITIES = 0.1;
/** In Å²: Uiso beyond these is rare for atoms up to neon, and for heavier ones. */
const [LIGHT_U, HEAVY_U] = [0.15, 0.06];
/** In µm: a well ground powder. Absorption contrast is judged at this size until the real one is given. */
const USUAL_DIAMETER = 5;
/** A bias of the weight fractions matters from this much, or from this share of a fraction. */
const [BIAS, RELATIVE_BIAS] = [0.02, 0.15];
/** µD up to which Brindley's correction holds. */
const MEDIUM_POWDER = 0.1;
/** ln r of a March-Dollase ratio from which the model's faults reach the weight fractions. */
const STRONG_TEXTURE = 0.2;
/** Up to this share of the strongest peak, a stray line of the tube does the fit no harm. */
const FAINT_LINE = 0.015;
/** A line is clear of others where its area over its width passes this share of all the peaks there. Alone, it gives 1.3 to 2. */
const CLEAR_LINE = 0.7;
/** Nearly every structure has a site that is at least this full. */
const FULLEST_SITE = 0.75;
/** In Å. */
const VANADIUM_110 = 2.14;
/** So many of a phase's strongest lines are looked at for one that is clear. */
const STRONG_LINES = 8;

function poorFit(
  { histogram, observed, weight }: HistogramBlock,
  { background }: Evaluation,
  { sum, points, rwp, rExpected }: HistogramReport,
): string[] {
  let peaks = 0;
  for (let at = 0; at < points; at++) peaks += weight[at] * (observed[at] - background[at]) ** 2;
  // Where σ is on another scale than the counts', the noise is what the fit leaves at most.
  const noise = Math.min(points, sum);
  const poor =
    (rwp > 0.25 && rwp > 3 * rExpected) || sum - noise > POOR_MISFIT ** 2 * (peaks - noise) + 5 * Math.sqrt(2 * points);
  if (poor)
    return [
      `the fit is still poor, so do not rely on its values or uncertainties. Check ${isTimeOfFlight(histogram) ? 'DIFC, the bank’s set in the instrument file' : 'the radiation'} and the phases.`,
    ];
  return peaks < 1.3 * sum ? ['the peaks hardly stand above the noise, so the values say little.'] : [];
}

const isOfTube = ({ line, height }: StrayPeak) => !!line && height < FAINT_LINE;

function unexplained(peaks: StrayPeak[]): string[] {
  if (peaks.length === 0) return [];
  const can = peaks.some(({ d = 0 }) => Math.abs(d / VANADIUM_110 - 1) < 0.005)
    ? ` A vanadium can gives one at ${VANADIUM_110} Å.`
    : '';
  return [
    `${peaks.length > 1 ? 'peaks are' : 'a peak is'} unexplained, at ${peaks[0].d ? 'd' : '2θ'} ${strayText(peaks)}. Heights are shares of the strongest peak. A phase may be missing, or have the wrong space group.${can}`,
  ];
}

function poorIntensities({ components }: HistogramBlock, { phases }: HistogramReport): string[] {
  return components.flatMap(({ block, part }, at) => {
    const { rF2, noise } = phases[at];
    if (part.leBail || part.fraction.value === 0 || rF2 - 2 * noise < POOR_INTENSITIES) return [];
    return `the intensities of ${nameOf(block)} fit poorly, with R(F²) ${rF2.toFixed(2)}. Its structure may be wrong, or its grains coarse or oriented.`;
  });
}

/** Against d: the point at which a phase's peak has its top, and how many points it is wide. */
function peaksOf({ histogram, x }: HistogramBlock, { part: { profile } }: ComponentBlock) {
  const pointAt = (position: number) => x.findIndex((value) => value >= position);
  if (isTimeOfFlight(histogram)) {
    const peakAt = flightPeaks(histogram, profile);
    return (d: number) => {
      const { top, width } = peakAt(d);
      const place = pointAt(top);
      return { place, points: width / (x[place] - x[place - 1]) };
    };
  }
  const { wavelength, zero } = histogram.constants;
  const [widthAt, shift, step] = [fullWidthAt(profile), termOf(profile, 'shft'), (x.at(-1)! - x[0]) / x.length];
  return (d: number) => {
    const theta = Math.asin(wavelength / (2 * d));
    const angle = (2 * theta) / DEGREE;
    return { place: pointAt(100 * angle + zero - shift * Math.cos(theta)), points: (100 * widthAt(angle)) / step };
  };
}

/** A phase that shows only under the peaks of others may be no more than their misfit. */
function hiddenPhases(block: HistogramBlock, { calculated, background, components: found }: Evaluation): string[] {
  const { components } = block;
  const present = components.filter(({ part }) => part.fraction.value !== 0);
  return (present.length > 1 ? present : []).flatMap((component) => {
    const { fCalculated, footprint, observed } = found[components.indexOf(component)];
    const peakAt = peaksOf(block, component);
    const areas = component.reflections.map((_, at) => observed[at] * footprint[at] * fCalculated[at]);
    const strongest = [...areas.keys()].sort((a, b) => areas[b] - areas[a]).slice(0, STRONG_LINES);
    const clear = strongest.some((at) => {
      const { place, points } = peakAt(component.reflections[at].d);
      return areas[at] / points > CLEAR_LINE * (calculated[place] - background[place]);
    });
    return clear
      ? []
      : `the strong lines of ${nameOf(component.block)} all lie under those of other phases, so it may not be there at all.`;
  });
}

function absorptionContrast(block: HistogramBlock, { weightFractions }: HistogramReport): string[] {
  const { histogram, components } = block;
  if (histogram.radiation !== 'xray' || weightFractions.filter(({ fraction }) => fraction > 0).length < 2) return [];
  const mus = components.map((component) => attenuationOf(component.block, histogram.constants.wavelength));
  const diameters = diametersIn(block);
  if (diameters) {
    const coarse = components.filter(
      (_, at) => mus[at] * diameters[at] > MEDIUM_POWDER && weightFractions[at].fraction > 0,
    );
    if (coarse.length === 0) return [];
    const products = coarse.map(
      (component) =>
        `${(mus[components.indexOf(component)] * component.block.phase.diameter!).toFixed(2)} for ${nameOf(component.block)}`,
    );
    return [
      `Brindley's correction for microabsorption holds up to µD = ${MEDIUM_POWDER}, and µD is ${products.join(', ')}. The corrected fractions are only rough.`,
    ];
  }
  const weights = weightFractions.map(({ fraction }) => fraction);
  const factors = brindleyFactors(
    block,
    weights,
    weights.map(() => USUAL_DIAMETER),
  );
  const whole = weights.reduce((sum, weight, at) => sum + weight / factors[at], 0);
  const biases = weights.map((weight, at) => Math.abs(weight / factors[at] / whole - weight));
  if (!biases.some((bias, at) => bias > BIAS || (bias > BIAS / 10 && bias > RELATIVE_BIAS * weights[at]))) return [];
  const present = [...components.keys()].filter((at) => weights[at] > 0).sort((a, b) => mus[a] - mus[b]);
  const [weak, strong] = [present[0], present.at(-1)!].map(
    (at) => `${nameOf(components[at].block)} (µ = ${Math.round(1e4 * mus[at])} cm⁻¹)`,
  );
  return [
    `microabsorption can bias the weight fractions: ${strong} comes out too low and ${weak} too high. With ${USUAL_DIAMETER} µm particles the error is ${percent(Math.max(...biases))} weight %, and it grows with their size. Give the particle sizes for Brindley's correction, or grind finer.`,
  ];
}

function strongTextures({ components }: HistogramBlock, { weightFractions }: HistogramReport): string[] {
  if (weightFractions.filter(({ fraction }) => fraction > 0).length < 2) return [];
  return components.flatMap(({ block, part }, at) =>
    part.orientations
      .filter(({ ratio }) => Math.abs(Math.log(ratio)) > STRONG_TEXTURE && weightFractions[at].fraction > BIAS)
      .map(
        ({ axis, ratio }) =>
          `${nameOf(block)} has strong preferred orientation about (${axis.join(' ')}), with a March-Dollase ratio of ${ratio.toFixed(2)}. The correction is approximate, so its weight fraction can be off by a tenth of itself.`,
      ),
  );
}

function standardDoubts(block: HistogramBlock, report: HistogramReport): string[] {
  const { amorphous } = report;
  const standard = block.components.find(({ block }) => block.phase.spike);
  if (standard && !amorphous)
    return [
      `the internal standard ${nameOf(standard.block)} has no weight fraction, so there is no amorphous content.`,
    ];
  if (!amorphous) return [];
  if (amorphous.fraction > -3 * amorphous.esd)
    return amorphous.fraction > 3 * amorphous.esd &&
      amorphous.fraction < 3 * amorphous.esd + amorphousBias(block, report)
      ? ['the amorphous content is no larger than a usual bias of the fit can give, so there may be none.']
      : [];
  return [
    'the fit finds less of the internal standard than was weighed in, which amorphous matter cannot explain. Check the weighing, absorption contrast and orientation.',
  ];
}

function ofPhase(block: PhaseBlock): string[] {
  const { atoms, formula } = block.phase;
  const list = (faulty: typeof atoms) => some(faulty.map(({ label, uIso }) => `${label} ${uIso.toFixed(3)} Å²`));
  const low = atoms.filter(({ uIso, uAniso }) => !uAniso && uIso >= 0 && uIso <= 1.01 * U_LIMITS[0]);
  const high = atoms.filter(({ uIso }, at) => {
    const { atomicNumber } = block.scatterers[at];
    return atomicNumber > 1 && uIso > (atomicNumber > 10 ? HEAVY_U : LIGHT_U);
  });
  const sites = atoms.map((atom, at) => ({ ...atom, multiplicity: block.multiplicities[at] }));
  const given = formula && !atoms.some(({ refineOccupancy }) => refineOccupancy) && contradiction(sites, formula);
  const fullness = atoms.map(({ xyz }) =>
    atoms.reduce(
      (sum, other) => sum + (other.xyz.every((x, at) => Math.abs(x - xyz[at]) < 0.02) ? other.occupancy : 0),
      0,
    ),
  );
  return [
    !given &&
      Math.max(...fullness) < FULLEST_SITE &&
      `No site of ${nameOf(block)} is more than ${percent(Math.max(...fullness))}% occupied. FullProf and SHELX multiply occupancies by the site's share of the general multiplicity; here 1 is a full site. Weight fractions depend on it.`,
    low.length > 0 &&
      `Displacements in ${nameOf(block)} are implausibly small: ${list(low)}. Absorption, a rough surface or too few electrons on a site can do that.`,
    high.length > 0 &&
      `Displacements in ${nameOf(block)} are implausibly large: ${list(high)}. Disorder, a wrong element, a partly empty site or a thin sample can do that.`,
    given &&
      `The sites of ${nameOf(block)} contradict its formula: they give ${given}, and its file says ${formula.sum}. Check the occupancies and the origin, since intensities and weight fractions depend on them.`,
  ].filter((doubt) => typeof doubt === 'string' && doubt !== '') as string[];
}

/** Each text after the number of its histogram. One that several time-of-flight banks share stands once. */
function numbered({ histograms }: Problem, textsOf: (block: HistogramBlock, at: number) => string[]): string[] {
  const groups = new Map<string, { text: string; numbers: number[] }>();
  histograms.forEach((block, at) => {
    for (const text of textsOf(block, at)) {
      const key = isTimeOfFlight(block.histogram) ? text : `${groups.size}`;
      groups.set(key, { text, numbers: [...(groups.get(key)?.numbers ?? []), block.histogram.number] });
    }
  });
  return [...groups.values()].map(
    ({ text, numbers }) => `Histogram${numbers.length > 1 ? 's' : ''} ${some(numbers.map(String))}: ${text}`,
  );
}

/** `others` counts the reasons for doubt that were found elsewhere. */
export function verdictOf(problem: Problem, { evaluations }: Fit, report: Report, others: number): Verdict {
  const components = problem.histograms.flatMap((block) => block.components);
  const shows = (phase: PhaseBlock) =>
    components.some(({ block, part }) => block === phase && !part.leBail && part.fraction.value !== 0);
  const poor = problem.histograms.map((block, at) => poorFit(block, evaluations[at], report.histograms[at]));
  const strays = problem.histograms.map((block, at) => strayPeaks(block, evaluations[at]));
  const doubts = [
    ...numbered(problem, (block, at) => [
      ...poor[at],
      ...unexplained(strays[at].filter((peak) => !isOfTube(peak))),
      ...hiddenPhases(block, evaluations[at]),
      ...tooFewLines(block),
      ...likePhases(block),
      ...[tooFewCounts, poorIntensities, absorptionContrast, strongTextures, standardDoubts].flatMap((check) =>
        check(block, report.histograms[at]),
      ),
    ]),
    ...problem.phases.filter(shows).flatMap(ofPhase),
    ...readNotes(problem.file),
  ];
  const found = (block: HistogramBlock, at: number) =>
    findingsOf(block, report.histograms[at], strays[at].filter(isOfTube));
  const findings = problem.histograms.length > 1 ? numbered(problem, found) : problem.histograms.flatMap(found);
  const count = doubts.length + others;
  const trusted = poor.flat().length === 0;
  const summary = !trusted
    ? 'This fit cannot be trusted.'
    : count === 0
      ? 'The fit is sound: no check found a reason to doubt it.'
      : `There ${count > 1 ? `are ${count} reasons` : 'is one reason'} to doubt this fit.`;
  return { summary, trusted, doubts, findings };
}
