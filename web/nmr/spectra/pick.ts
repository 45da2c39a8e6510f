// Picks one spectrum, a slab at a time.
import type { Job, Pointer } from '../../engine/core.ts';
import { silent, type Progress } from '../../engine/progress.ts';
import { takeRecords, type RecordOf } from '../../engine/records.ts';
import { pointsIn, readBox, slabsOf, wholeOf, type Box } from '../formats/spectra/box.ts';
import type { OpenSpectrum } from '../formats/spectra/header.ts';
import { NO_AMIDES, type Amides } from '../model/axes.ts';
import type { PickedPeak } from '../model/picked.ts';
import { aliasedPoint, pointAt, ppmAt, shiftAxes, showsAmides, type Levels, type Spectrum } from '../model/spectrum.ts';
import { samplingArtefacts } from './artefacts.ts';
import { amidesOf, inFrameOf, joinAmides } from './guides.ts';
import { spectraCore, type SpectraCore, type SpectraKernels } from './kernel.ts';
import { LEAST_MAIN, MAIN_RANK, MAX_PEAKS, PICKED_PEAK } from './layouts.generated.ts';
import { LevelMeter, measureLevels, mendedText, putBox } from './levels.ts';

/** The most that is held at once: 96 MB. */
const SLAB_POINTS = 24 << 20;
/** Slabs overlap by this many points, so that a peak near a cut is fitted whole, with its neighbours. */
const MARGIN = 10;
const NOISE_SAMPLES = 1 << 17;
/** In ppm. No proton on nitrogen lies below this, and water does. */
const LOWEST_AMIDE = 5.3;
/** In ppm. In other spectra, peaks here are left out where the noise is this many times the usual. */
const WATER = { low: 4.4, high: 5.1, noise: 2 };
const FEWEST_POINTS = 8;
const MINOR_TO_MENTION = 5;
/** In σ. A baseline this far from zero nearly doubles what the picker takes for noise. */
const RAISED_BASELINE = 1.2;

type Found = RecordOf<typeof PICKED_PEAK>;

export interface Picking {
  levels: Levels;
  /** Absent where the spectrum cannot be picked; the warnings then say why. */
  peaks?: PickedPeak[];
  /** Whether the strips of known amides were searched. */
  guided: boolean;
  warnings: string[];
}

export interface PickOptions {
  /** Known amides, in any frame that is near the spectrum's. */
  guides?: Amides;
  progress?: Progress;
  core?: SpectraCore;
  slabPoints?: number;
}

/** Of a series, the plane with the strongest signal. */
function strongestPlane(open: OpenSpectrum, series: number): Box {
  const whole = wholeOf(open);
  const planes = slabsOf(whole, series, 1);
  const tops = planes.map(() => 0);
  const order = shiftAxes(open.spectrum);
  // In the order of the file, whichever axis the series is on.
  for (const slab of slabsOf(whole, 0, SLAB_POINTS / 8)) {
    const values = readBox(open, slab, [series, ...order]);
    const points = values.length / (slab.high[series] - slab.low[series]);
    for (let at = 0; at < values.length; at++) {
      const plane = slab.low[series] + Math.floor(at / points);
      if (Math.abs(values[at]) > tops[plane] && Number.isFinite(values[at])) tops[plane] = Math.abs(values[at]);
    }
  }
  return planes[tops.indexOf(Math.max(...tops))];
}

function regionOf(open: OpenSpectrum): Box {
  const { spectrum } = open;
  const series = spectrum.axes.findIndex(({ isSeries }) => isSeries);
  const region = series < 0 ? wholeOf(open) : strongestPlane(open, series);
  const detected = shiftAxes(spectrum).at(-1)!;
  const edge = Math.ceil(pointAt(spectrum.axes[detected], LOWEST_AMIDE));
  if (showsAmides(spectrum) && spectrum.axes[detected].step < 0 && edge >= FEWEST_POINTS)
    region.high[detected] = Math.min(region.high[detected], edge);
  return region;
}

class Picker {
  readonly #order: number[];
  readonly #spectrum: Spectrum;
  /** The peaks that were found without a guide, slab by slab. */
  readonly #free = new Map<Box, PickedPeak[]>();
  /** The peaks that were left out as too small beside the main ones. */
  readonly minor = new Map<Box, PickedPeak[]>();
  isFull = false;

  constructor(
    private readonly open: OpenSpectrum,
    private readonly region: Box,
    private readonly options: PickOptions,
  ) {
    this.#spectrum = open.spectrum;
    this.#order = shiftAxes(open.spectrum);
  }

  get canBeGuided(): boolean {
    return this.#order.length === 3 && showsAmides(this.#spectrum);
  }

  pickSlab(slab: Box, meter?: LevelMeter): { peaks: PickedPeak[]; guided: boolean } {
    const { region, open } = this;
    const box = {
      low: slab.low.map((low, axis) => Math.max(region.low[axis], low - MARGIN)),
      high: slab.high.map((high, axis) => Math.min(region.high[axis], high + MARGIN)),
    };
    const [, rows, planes = 1] = this.#order.map((axis) => box.high[axis] - box.low[axis]).reverse();
    return (this.options.core ?? spectraCore).run((job) => {
      const values = putBox(job, open, box, this.#order);
      meter?.add(job, values);
      const picker = job.kernels.pickFreely(values.pointer, planes, rows, Math.max(values.max, -values.min));
      if (!picker) return { peaks: [], guided: false };
      const take = () => {
        const found = takeRecords(job, PICKED_PEAK, job.kernels.peaksOf(picker));
        this.isFull ||= found.length > 0.9 * MAX_PEAKS;
        const own = (isMinor: number) =>
          found.flatMap((peak) => (peak.isMinor === isMinor && this.#inPpm(peak, box, slab)) || []);
        this.minor.set(slab, own(1));
        return own(0);
      };
      const free = take();
      this.#free.set(slab, free);
      const guided = this.canBeGuided && this.#pickStrips(job, picker, box);
      return { peaks: guided ? take() : free, guided };
    });
  }

  /** Undefined for a peak that belongs to another slab. */
  #inPpm(peak: Found, box: Box, slab: Box): PickedPeak | undefined {
    const order = this.#order;
    const points = [peak.z, peak.y, peak.x].slice(-order.length).map((point, at) => point + box.low[order[at]]);
    if (points.some((point, at) => point < slab.low[order[at]] - 0.5 || point >= slab.high[order[at]] - 0.5))
      return undefined;
    const axes = order.map((axis) => this.#spectrum.axes[axis]);
    const widths = [peak.widthZ, peak.widthY, peak.widthX].slice(-order.length);
    return {
      ppm: points.map((point, at) => ppmAt(axes[at], point)),
      hertz: widths.map((width, at) => width * Math.abs(axes[at].step) * axes[at].frequency),
      height: peak.height,
      noise: peak.noise,
      onStrip: peak.onStrip === 1,
    };
  }

  /** False if the peaks so far do not say where the guides lie in this spectrum. */
  #pickStrips(job: Job<SpectraKernels>, picker: Pointer, box: Box): boolean {
    const { guides = NO_AMIDES } = this.options;
    const free = [...this.#free.values()].flat();
    const own = amidesOf(free);
    const known = inFrameOf(guides, own);
    if (guides.H.length > 0 && !known) return false;
    // This spectrum's own clear peaks mark the amides that the guides lack.
    const places = joinAmides(known ?? NO_AMIDES, own);

    const [, n, h] = this.#order;
    const { axes } = this.#spectrum;
    const points = Array.from(places.H, (H, at) => [
      aliasedPoint(axes[n], places.N[at]) - box.low[n],
      pointAt(axes[h], H) - box.low[h],
    ]).filter(([y, x]) => y >= 0 && x >= 0 && y <= box.high[n] - box.low[n] - 1 && x <= box.high[h] - box.low[h] - 1);
    const [ys, xs] = [0, 1].map((axis) => job.put(Float32Array.from(points, (point) => point[axis])));
    job.kernels.pickStrips(picker, ys, xs);
    return true;
  }
}

function whyUnpickable({ axes }: Spectrum): string | undefined {
  const shifts = axes.filter(({ isSeries }) => !isSeries);
  if (shifts.length < 2) return 'it has only one axis of shifts, so it is shown but not picked.';
  if (shifts.some(({ size }) => size < FEWEST_POINTS))
    return `it has an axis of fewer than ${FEWEST_POINTS} points, so it is shown but not picked.`;
  return undefined;
}

/** Has the system map the memory that picking so many points takes. A thread can do this while it waits for its guides. */
export function reserveForPicking(points: number): void {
  spectraCore.run((job) => job.kernels.allocate(Math.min(points, SLAB_POINTS), Float32Array.BYTES_PER_ELEMENT));
}

export function pickSpectrum(open: OpenSpectrum, options: PickOptions = {}): Picking {
  const { spectrum } = open;
  const { progress = silent, slabPoints = SLAB_POINTS } = options;
  const obstacle = whyUnpickable(spectrum);
  if (obstacle) return { levels: measureLevels(open, NOISE_SAMPLES).levels, guided: false, warnings: [obstacle] };

  const region = regionOf(open);
  const meter = new LevelMeter(pointsIn(region), NOISE_SAMPLES);
  const picker = new Picker(open, region, options);
  const order = shiftAxes(spectrum);
  const slabs = slabsOf(region, Math.min(...order), slabPoints, 2 * MARGIN);
  const first = slabs.map((slab, at) => (progress(at / slabs.length), picker.pickSlab(slab, meter)));
  // An early slab may have had too few peaks to place the guides by.
  const guided = first.some((result) => result.guided);
  const results = first.map((result, at) => (guided && !result.guided ? picker.pickSlab(slabs[at]) : result));

  const { levels } = meter;
  const isWater = ({ ppm, noise }: PickedPeak) =>
    spectrum.axes[order.at(-1)!].nucleus === '1H' &&
    ppm.at(-1)! > WATER.low &&
    ppm.at(-1)! < WATER.high &&
    noise > WATER.noise * levels.noise;
  const all = results.flatMap((result) => result.peaks).filter((peak) => !isWater(peak));
  // One slab may have too few peaks to tell how high the main ones are.
  const least =
    LEAST_MAIN *
    (Float64Array.from(all, ({ height }) => Math.abs(height))
      .sort()
      .at(-MAIN_RANK) ?? 0);
  const found = all.filter(({ height }) => Math.abs(height) >= least);
  const small = [...[...picker.minor.values()].flat(), ...all.filter(({ height }) => Math.abs(height) < least)];
  const { frequency } = spectrum.axes[order.at(-1)!];
  const artefacts = samplingArtefacts([...found, ...small], frequency, options.guides ?? NO_AMIDES);
  const peaks = found.filter((peak) => !artefacts.has(peak));
  const minor = small.filter((peak) => !artefacts.has(peak)).length;
  const raised = levels.noise > 0 ? Math.abs(meter.baseline) / levels.noise : 0;
  const warnings = [
    raised > RAISED_BASELINE &&
      `its baseline lies ${Number(raised.toPrecision(2))} times the noise from zero, so weak peaks are missed and heights are off. Correct the baseline, unless this is a magnitude spectrum.`,
    artefacts.size > 0 &&
      `${artefacts.size} small signals in the columns of much stronger peaks were taken as artefacts of sparse sampling or t1 noise, and not picked.`,
    minor >= MINOR_TO_MENTION &&
      `${minor} signals that are tiny beside its main peaks were taken as impurities or artefacts, and not picked.`,
    meter.mended > 0 && mendedText(meter.mended),
    peaks.length === 0 && 'nothing in it stands clearly above the noise.',
    picker.isFull && 'it has more peaks than can be picked, so the weakest are left out.',
  ].filter((warning) => warning !== false);
  return {
    levels,
    peaks: peaks.sort((a, b) => b.ppm.at(-1)! - a.ppm.at(-1)!),
    guided: guided && !!options.guides?.H.length,
    warnings,
  };
}
