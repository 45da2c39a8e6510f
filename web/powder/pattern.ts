// Measured patterns and the instruments that measured them.
import { DEGREE } from './crystal/cell.ts';
import type { Constants, Histogram, IncidentSpectrum, Optics, Profile } from './experiment/model.ts';
import { sigmaFromNeighbours } from './few-counts.ts';
import { incidentAt } from './incident.ts';
import { remembered } from './remembered.ts';

/** Q = 2π/d in each unit: its name, and how many make 1 Å⁻¹. */
export const Q_UNITS = { 'per angstrom': ['Å⁻¹', 1], 'per nanometre': ['nm⁻¹', 10] } as const;

export interface Bank {
  number: number;
  /** As far as the file tells: evenly stepped GSAS data may be in µs though they look like centidegrees. */
  unit: 'degree' | 'centidegree' | 'microsecond' | keyof typeof Q_UNITS;
  /** Rising. A time is the start of its bin. */
  x: Float64Array;
  y: Float64Array;
  /** 0 for a point that has no weight, such as one without counts. */
  sigma: Float64Array;
  /** Of each bin, in the unit of `x`, where `y` is what the whole bin holds. Times of flight are fitted per µs. */
  widths?: Float64Array;
  /** The counting time of a point, where the file gives it. */
  seconds?: number;
  /** `y` is in counts per second. */
  rate?: boolean;
  /** Where an attenuator was in use, its factor at each point. `y` and `sigma` are corrected by it. */
  attenuation?: Float64Array;
  /** What was scanned, unless it is 2θ. Such a scan is no powder pattern. */
  axis?: string;
}

/** As a diffractometer's file states it. Wavelengths are in Å, and a Kα2 or ratio of 0 means that there is none. */
export interface Tube {
  anode?: string;
  kAlpha1?: number;
  kAlpha2?: number;
  kBeta?: number;
  ratio?: number;
}

export interface Pattern {
  title: string;
  /** Where the file names one. */
  instrumentFile?: string;
  /** In Å, where the file gives one. */
  wavelength?: number;
  tube?: Tube;
  slit?: Histogram['slit'];
  /** Before or after the sample. */
  monochromator?: 'incident' | 'diffracted';
  banks: Bank[];
}

export interface InstrumentBank {
  number: number;
  constants: Constants;
  anode: number;
  /** The first is the default. */
  profiles: Profile[];
  detectorAngle?: number;
  spectrum?: IncidentSpectrum;
  /** What GSAS's files have no record for. */
  optics?: Optics;
  /** Further records, from column 7 on, which a new histogram takes over. */
  records: string[];
}

export interface Instrument extends Pick<Histogram, 'radiation' | 'mode'> {
  banks: InstrumentBank[];
}

export interface Points {
  /** In degrees 2θ, or in ms at the middle of each bin. */
  x: Float64Array;
  /** For time of flight, per µs and over the incident spectrum. */
  y: Float64Array;
  sigma: Float64Array;
  /** For time of flight: the width of each bin times the incident spectrum. */
  exposure?: Float64Array;
  /** 1 for a point that is fitted: inside the limits, not excluded, with a weight and, as in GSAS, not the last. */
  used: Uint8Array;
  /** Each σ is then taken from the neighbouring points. */
  hasFewCounts?: boolean;
}

/** Plain columns that run past any angle are times in µs. */
export function holdsTimes({ x, unit }: Bank): boolean {
  return unit === 'microsecond' || (unit === 'degree' && x[x.length - 1] > 360);
}

export const qUnitOf = ({ unit }: Bank) => (unit in Q_UNITS ? Q_UNITS[unit as keyof typeof Q_UNITS] : undefined);

/** In degrees 2θ or in ms. Q becomes 2θ where a wavelength is given, and else stays as it is. */
export function positionsOf(bank: Bank, timeOfFlight = holdsTimes(bank), wavelength?: number): Float64Array {
  const { x, unit } = bank;
  const perAngstrom = qUnitOf(bank)?.[1];
  if (perAngstrom)
    return wavelength ? x.map((q) => (2 * Math.asin((q * wavelength) / (4 * Math.PI * perAngstrom))) / DEGREE) : x;
  if (!timeOfFlight) return unit === 'degree' ? x : x.map((value) => value / 100);
  if (unit === 'degree' || x.length < 2) return x.map((value) => value / 1000);
  return x.map((start, at) => (start + (at + 1 < x.length ? x[at + 1] - start : start - x[at - 1]) / 2) / 1000);
}

/** The bank that a histogram names. A file with one bank serves whatever its number. */
export function bankOf<T extends { number: number }>(banks: T[], number: number): T | undefined {
  return banks.find((bank) => bank.number === number) ?? (banks.length === 1 ? banks[0] : undefined);
}

/** The bank number that stands for all the ranges of a scan together. */
export const ALL_RANGES = 0;

/** The ranges as one bank on the counting time of the first, if they are timed and follow one another. */
export function joinedRanges({ banks }: Pattern): Bank | undefined {
  const ranges = [...banks].sort((a, b) => a.x[0] - b.x[0]);
  const follows = ({ x, seconds, axis }: Bank, at: number) =>
    seconds && !axis && (at === 0 || x[0] > ranges[at - 1].x.at(-1)! - 1e-3);
  if (ranges.length < 2 || !ranges.every(follows)) return undefined;
  const { seconds, rate } = ranges[0];
  const perSecond = (range: Bank) => (range.rate ? 1 : 1 / range.seconds!);
  const joined = (column: 'x' | 'y' | 'sigma') =>
    Float64Array.from(
      ranges.flatMap((range, at) => {
        const factor = column === 'x' ? 1 : perSecond(range) / perSecond(ranges[0]);
        const repeated = at > 0 && range.x[0] <= ranges[at - 1].x.at(-1)!;
        return [...range[column].subarray(Number(repeated))].map((value) => value * factor);
      }),
    );
  return { number: ALL_RANGES, unit: 'degree', x: joined('x'), y: joined('y'), sigma: joined('sigma'), seconds, rate };
}

/** Those that a histogram can take, the usual one first. */
export const banksOf = remembered((pattern: Pattern): Bank[] => [joinedRanges(pattern) ?? [], pattern.banks].flat());

/** Counts per µs and per incident neutron. Where the spectrum does not hold, a point has neither value nor weight. */
function normalised(bank: Bank, x: Float64Array, spectrum?: IncidentSpectrum) {
  const { y, sigma, widths } = bank;
  const [incident, [from, to]] = spectrum?.coefficients.some(Boolean)
    ? [incidentAt(spectrum), spectrum.range]
    : [() => 1, [0, 0]];
  const fluxes = x.map((t) => (to > from && (t < from || t > to) ? 0 : Math.max(0, incident(t) || 0)));
  const divided = (values: Float64Array) =>
    values.map((value, at) => (fluxes[at] > 0 ? value / (fluxes[at] * (widths?.[at] ?? 1)) : 0));
  const exposure = fluxes.map((flux, at) => flux * (widths?.[at] ?? (bank.x[at + 1] - bank.x[at] || 0)));
  return { y: divided(y), sigma: divided(sigma), exposure };
}

export function pointsOf(histogram: Histogram, bank: Bank): Points {
  const { mode, limits, excluded, constants, spectrum, widthsFrom } = histogram;
  const x = positionsOf(bank, mode === 'time of flight', constants.wavelength);
  // An experiment with an instrument file of GSAS keeps the weights of GSAS.
  const even = widthsFrom && mode !== 'time of flight' ? sigmaFromNeighbours(bank.y, bank.sigma) : undefined;
  const heights = mode === 'time of flight' ? normalised(bank, x, spectrum) : { y: bank.y, sigma: even ?? bank.sigma };
  const slack = 1e-7;
  const fitted = (at: number) =>
    at > limits[0] + slack &&
    at < limits[1] - slack &&
    !excluded.some(([from, to]) => at >= from - slack && at <= to + slack);
  const used = new Uint8Array(x.length);
  for (let at = 0; at < x.length - 1; at++) if (heights.sigma[at] > 0 && fitted(x[at])) used[at] = 1;
  return { x, ...heights, used, ...(even && { hasFewCounts: true }) };
}
