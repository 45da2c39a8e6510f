// A spectrum's extremes and noise, in one pass that holds a slab at a time.
import type { Job, Pointer } from '../../engine/core.ts';
import { silent, type Progress } from '../../engine/progress.ts';
import { takeRecord } from '../../engine/records.ts';
import { pointsIn, readBox, slabsOf, wholeOf, type Box } from '../formats/spectra/box.ts';
import type { OpenSpectrum } from '../formats/spectra/header.ts';
import type { Levels } from '../model/spectrum.ts';
import { spectraCore, type SpectraKernels } from './kernel.ts';
import { EXTREMES } from './layouts.generated.ts';

const SLAB_POINTS = 1 << 22;

/** Reads a box straight into the core's memory. Values that are no numbers become zero, and are counted. */
export function putBox(job: Job<SpectraKernels>, open: OpenSpectrum, box: Box, order: number[]) {
  const pointer: Pointer = job.kernels.allocate(pointsIn(box), 4) >>> 0;
  readBox(open, box, order, job.view(Float32Array, pointer));
  return { pointer, ...takeRecord(job, EXTREMES, job.kernels.extremesOf(pointer)) };
}

/** Collects the levels of the boxes that it is shown. The noise comes from at most `samples` points. */
export class LevelMeter {
  #max = -Infinity;
  #min = Infinity;
  readonly #sample: number[] = [];
  readonly #stride: number;
  mended = 0;

  /** With `isPadded`, zeros are the empty planes that fill up a series, and no noise. */
  constructor(
    points: number,
    samples: number,
    private readonly isPadded = false,
  ) {
    // Odd, and no multiple of 3 or 5, so that it does not keep to a few columns.
    let stride = Math.ceil(points / samples);
    while (stride > 1 && [2, 3, 5].some((factor) => stride % factor === 0)) stride++;
    this.#stride = stride;
  }

  add(job: Job<SpectraKernels>, { pointer, max, min, mended }: ReturnType<typeof putBox>): void {
    [this.#max, this.#min] = [Math.max(this.#max, max), Math.min(this.#min, min)];
    this.mended += mended;
    const values = job.view(Float32Array, pointer);
    for (let at = 0; at < values.length; at += this.#stride)
      if (values[at] !== 0 || !this.isPadded) this.#sample.push(values[at]);
  }

  /** The middle value of a thinner sample, which is 0 on a flat baseline. */
  get baseline(): number {
    const thin = new Float32Array(Math.ceil(this.#sample.length / 31)).map((_, at) => this.#sample[31 * at]).sort();
    return thin[thin.length >> 1] ?? 0;
  }

  get levels(): Levels {
    const noise =
      this.#sample.length === 0
        ? 0
        : spectraCore.run((job) => job.kernels.noiseOf(job.put(new Float32Array(this.#sample))));
    return { max: this.#max, min: this.#min, noise };
  }
}

export function measureLevels(open: OpenSpectrum, samples = 1 << 22, progress: Progress = silent): LevelMeter {
  const { format, axes } = open.spectrum;
  const whole = wholeOf(open);
  const meter = new LevelMeter(pointsIn(whole), samples, format === 'bruker' && axes.some(({ isSeries }) => isSeries));
  slabsOf(whole, 0, SLAB_POINTS).forEach((slab, at, all) => {
    progress(at / all.length);
    spectraCore.run((job) => meter.add(job, putBox(job, open, slab, [...whole.low.keys()])));
  });
  return meter;
}

export const mendedText = (count: number) => `${count} of its points are not numbers, and are taken as zero.`;
