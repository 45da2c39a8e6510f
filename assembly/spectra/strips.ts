// Looks for weak peaks on the strips of known amides. A strip has few points for noise to reach a peak's height in, so
// the threshold can be low. How low is measured: on as many empty strips in the same columns, whose peaks are all false.
import { List } from '../common/list';
import { RecordList } from '../common/records';
import { Vec } from '../common/vec';
import { AxisModel } from './axis-model';
import { largestFirst } from './candidates';
import { FREE, LEAST_ON_STRIP, MOST_FALSE, THRESHOLD_STEP } from './constants';
import { dot, Grid, X, Y, Z } from './grid';
import { CENTRE, HEIGHT, Peak } from './peak';
import { Picker } from './picker';

/** The weights whose product with the data is the fitted height of a usual line at a given place. */
@unmanaged
class Filter {
  low: i32 = 0;
  count: i32 = 0;
  weights: Vec<f32>;
  private line!: Vec<f32>;

  constructor(
    private model: AxisModel,
    private size: i32,
  ) {
    this.weights = Vec.of<f32>(2 * model.reachOf(model.width) + 1);
    this.line = Vec.of<f32>(this.weights.length);
  }

  centreOn(centre: f32): void {
    const reach = this.weights.length >> 1;
    this.low = max(0, <i32>nearest(centre) - reach);
    this.count = min(this.size - 1, <i32>nearest(centre) + reach) - this.low + 1;
    for (let k = 0; k < this.count; k++)
      this.line[k] = this.model.shape.at((<f32>(this.low + k) - centre) / this.model.width);
    this.model.weigh(this.line.at(0), this.weights.at(0), this.count);
    const norm = dot(this.line.at(0), this.weights.at(0), this.count);
    for (let k = 0; k < this.count; k++) this.weights[k] /= norm;
  }
}

@unmanaged
class Bump {
  z: f32;
  y: f32;
  x: f32;
  height: f32;
  /** In σ. */
  score: f32;
}

/** A line of the grid along Z. */
@unmanaged
class Strip {
  alongY: Filter;
  alongX: Filter;
  /** The fitted height in each plane. */
  trace: Vec<f32>;

  constructor(
    picker: Picker,
    public y: f32,
    public x: f32,
    /** Where its bumps go. */
    public bumps: RecordList<Bump>,
  ) {
    this.alongY = new Filter(picker.peaks.axes[Y], picker.grid.size(Y));
    this.alongX = new Filter(picker.peaks.axes[X], picker.grid.size(X));
    this.trace = Vec.of<f32>(picker.grid.size(Z));
    this.alongY.centreOn(y);
    this.alongX.centreOn(x);
  }

  read(grid: Grid, z: i32): void {
    const alongY = this.alongY;
    const alongX = this.alongX;
    let sum: f32 = 0;
    for (let k = 0; k < alongY.count; k++)
      sum +=
        alongY.weights[k] *
        dot(grid.values.at(grid.index(z, alongY.low + k, alongX.low)), alongX.weights.at(0), alongX.count);
    this.trace[z] = sum;
  }
}

@unmanaged
export class Strips {
  private alongZ: Filter;
  private heights: Vec<f32>;
  private probe: Peak = new Peak();

  constructor(private picker: Picker) {
    this.alongZ = new Filter(picker.peaks.axes[Z], picker.grid.size(Z));
    this.heights = Vec.of<f32>(picker.grid.size(Z));
  }

  /** Adds the extremes of the fitted height along a strip that has been read. */
  private scan(strip: Strip): void {
    const alongZ = this.alongZ;
    const heights = this.heights;
    const reach = alongZ.weights.length >> 1;
    for (let z = 0; z < heights.length; z++) {
      // Away from the ends the filter only moves along.
      if (z <= reach || z + reach >= heights.length) alongZ.centreOn(<f32>z);
      heights[z] = dot(strip.trace.at(max(0, z - reach)), alongZ.weights.at(0), alongZ.count);
    }
    const least = (LEAST_ON_STRIP * 0.85 * this.picker.noise.at(strip.x)) / this.picker.gain;
    for (let z = 1; z + 1 < heights.length; z++) {
      const rise = heights[z] - heights[z - 1];
      const fall = heights[z] - heights[z + 1];
      if (
        abs(heights[z]) < least ||
        heights[z] * this.picker.sign < 0 ||
        this.picker.isMinor(heights[z]) ||
        rise * heights[z] <= 0 ||
        fall * heights[z] < 0
      )
        continue;
      const shift = (rise - fall) / (2 * (rise + fall));
      const bump = strip.bumps.add();
      bump.z = <f32>z + shift;
      bump.y = strip.y;
      bump.x = strip.x;
      bump.height = heights[z] + ((rise - fall) * shift) / 4;
      bump.score = (abs(bump.height) * this.picker.gain) / this.picker.noiseAt(start(this.probe, bump));
    }
  }

  /** A row in an amide's columns that lies clear of all amides, or NaN. */
  private emptyRow(amide: i32, ys: Vec<f32>, xs: Vec<f32>): f32 {
    const axes = this.picker.peaks.axes;
    const rows = <f32>(this.picker.grid.size(Y) - 1);
    for (let step = 1; step <= 8; step++) {
      const y = (ys[amide] + rows * 0.381966 * <f32>step) % rows;
      let isClear = true;
      for (let other = 0; other < ys.length && isClear; other++)
        isClear = abs(ys[other] - y) > 2.5 * axes[Y].width || abs(xs[other] - xs[amide]) > 2.5 * axes[X].width;
      if (isClear) return y;
    }
    return NaN;
  }

  /** Picks the strips at these places on Y and X. Returns the threshold that was used, in σ. */
  pick(ys: Vec<f32>, xs: Vec<f32>): f32 {
    const picker = this.picker;
    const bumps = new RecordList<Bump>();
    const decoys = new RecordList<Bump>();
    const strips = new List<Strip>();
    for (let amide = 0; amide < ys.length; amide++) {
      strips.push(new Strip(picker, ys[amide], xs[amide], bumps));
      const y = this.emptyRow(amide, ys, xs);
      if (!isNaN(y)) strips.push(new Strip(picker, y, xs[amide], decoys));
    }
    const emptyStrips = strips.length - ys.length;
    if (emptyStrips == 0) return FREE;
    // Plane by plane, so that the grid is read in the order in which it lies in memory.
    for (let z = 0; z < picker.grid.size(Z); z++)
      for (let at = 0; at < strips.length; at++) strips[at].read(picker.grid, z);
    for (let at = 0; at < strips.length; at++) this.scan(strips[at]);
    const threshold = thresholdOf(bumps, decoys, <f32>ys.length / <f32>emptyStrips, FREE);

    const scores = new List<f32>();
    for (let at = 0; at < bumps.length; at++) scores.push(bumps[at].score);
    const order = largestFirst(scores);
    const first = picker.peaks.all.length;
    for (let at = 0; at < order.length && scores[order[at]] >= threshold; at++)
      picker.tryPeak(start(new Peak(), bumps[order[at]]), threshold);
    picker.prune(first, 0.9 * threshold);
    return threshold;
  }
}

function start(peak: Peak, bump: Bump): Peak {
  peak.parameters[HEIGHT] = bump.height;
  peak.parameters[CENTRE + Z] = bump.z;
  peak.parameters[CENTRE + Y] = peak.stripY = bump.y;
  peak.parameters[CENTRE + X] = peak.stripX = bump.x;
  return peak;
}

function countBetween(bumps: RecordList<Bump>, low: f32, high: f32): f32 {
  let count: f32 = 0;
  for (let at = 0; at < bumps.length; at++) if (bumps[at].score >= low && bumps[at].score < high) count++;
  return count;
}

/** The threshold at which the true peaks that are gained most outweigh the false ones. Each decoy counts `scale` times. */
function thresholdOf(bumps: RecordList<Bump>, decoys: RecordList<Bump>, scale: f32, highest: f32): f32 {
  let best = highest;
  let most: f32 = 0;
  for (let threshold = LEAST_ON_STRIP; threshold < highest; threshold += THRESHOLD_STEP) {
    const worth =
      MOST_FALSE * countBetween(bumps, threshold, highest) - scale * countBetween(decoys, threshold, highest);
    if (worth > most) best = threshold;
    most = max(most, worth);
  }
  return best;
}
