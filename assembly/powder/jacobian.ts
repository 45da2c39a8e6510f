// J = ∂(calculated pattern)/∂(variables), one column on the grid for each variable. Its knots are not joined.
import { Vec } from '../common/vec';
import { AreaBatch } from './area-batch';
import { addScaled } from './lanes';
import { LINES } from './model';
import { Column, Widths } from './profile';
import { Shape } from './shape';

/**
 * What is refined. A variable moves one or more values, each by a coefficient times its shift; that is how symmetry
 * and constraints are kept. The links of value i are those from start[i] to start[i + 1].
 */
@unmanaged
export class Variables {
  constructor(
    public count: i32,
    public start: Vec<i32>,
    public variable: Vec<i32>,
    public coefficient: Vec<f64>,
  ) {}

  @inline moves(value: i32): bool {
    return this.start[value] < this.start[value + 1];
  }

  /** Adds a slope by a value to the slopes by the variables that move it. */
  spread(value: i32, slope: f64, row: Vec<f64>): void {
    for (let link = this.start[value]; link < this.start[value + 1]; link++)
      row[this.variable[link]] += this.coefficient[link] * slope;
  }

  /** `values` after these shifts of the variables. */
  shifted(values: Vec<f64>, shifts: Vec<f64>): Vec<f64> {
    const result = values.resized(values.length);
    for (let i = 0; i < values.length; i++)
      for (let link = this.start[i]; link < this.start[i + 1]; link++)
        result[i] += this.coefficient[link] * shifts[this.variable[link]];
    return result;
  }
}

export function newVariables(count: i32, start: Vec<i32>, variable: Vec<i32>, coefficient: Vec<f64>): Variables {
  return new Variables(count, start, variable, coefficient);
}

/** All that a value can change about a peak. */
export const enum Effect {
  Centre,
  Variance,
  Gamma,
  /** The terms of axial divergence; or α, β and R of a pulse. */
  Asymmetry1,
  Asymmetry2,
  Asymmetry3,
  Area,
}
/** Those before the area. */
const EFFECTS = 6;

@unmanaged
export class Jacobian {
  columns: Vec<f64>;
  /** The room for each column: even, so that pairs of places are aligned, and with a 0 after the last knot. */
  stride: i32;
  /** Whether a variable's column holds anything. */
  used: Vec<u8>;
  private effects: Vec<f64>;
  /** One for each line, made when it is first needed: Kα1 of a reflection lies beside Kα1 of the next. */
  private batches: Vec<AreaBatch | null> = Vec.of<AreaBatch | null>(LINES);
  private batch!: AreaBatch;
  /** The variables that move the peak in hand or change its shape, and 1 for each of them. */
  private noted: Vec<i32>;
  private notedCount: i32 = 0;
  private isNoted: Vec<u8>;

  constructor(
    public variables: Variables,
    places: i32,
  ) {
    const stride = (places + 2) & ~1;
    this.stride = stride;
    this.columns = Vec.of<f64>(variables.count * stride);
    this.used = Vec.of<u8>(variables.count);
    this.effects = Vec.of<f64>(variables.count * EFFECTS);
    this.noted = Vec.of<i32>(variables.count);
    this.isNoted = Vec.of<u8>(variables.count);
  }

  clear(): void {
    for (let j = 0; j < this.used.length; j++)
      if (this.used[j]) memory.fill(this.columns.at(j * this.stride), 0, (<usize>this.stride) << 3);
    this.used.clear();
  }

  /** Takes a peak in hand. `note` its slopes, and then call `addPeak`. */
  startPeak(shape: Shape, line: i32): void {
    const known = this.batches[line];
    this.batches[line] = this.batch = known ? known : new AreaBatch(this.columns, this.used, this.stride);
    this.batch.push(shape);
  }

  /** Notes ∂effect/∂value for the peak in hand. */
  @inline note(value: i32, effect: Effect, slope: f64): void {
    const variables = this.variables;
    for (let link = variables.start[value]; link < variables.start[value + 1]; link++) {
      const j = variables.variable[link];
      if (effect == Effect.Area) this.batch.note(j, variables.coefficient[link] * slope);
      else {
        this.effects[j * EFFECTS + effect] += variables.coefficient[link] * slope;
        if (!this.isNoted[j]) this.noted[this.notedCount++] = j;
        this.isNoted[j] = 1;
      }
    }
  }

  /** Adds that peak to the columns, by the chain rule. What acts through its area waits for `finish`. */
  addPeak(shape: Shape, widths: Widths, area: f64): void {
    const effects = this.effects;
    for (let n = 0; n < this.notedCount; n++) {
      const j = this.noted[n];
      const at = j * EFFECTS;
      const variance = area * effects[at + Effect.Variance];
      const gamma = area * effects[at + Effect.Gamma];
      const fwhm = variance * widths.fwhmByVariance + gamma * widths.fwhmByGamma;
      const eta = variance * widths.etaByVariance + gamma * widths.etaByGamma;
      this.addThree(j, shape, Column.ByCentre, area * effects[at + Effect.Centre], fwhm, eta);
      const first = area * effects[at + Effect.Asymmetry1];
      const second = area * effects[at + Effect.Asymmetry2];
      this.addThree(j, shape, Column.ByAsymmetry1, first, second, area * effects[at + Effect.Asymmetry3]);
      for (let i = at; i < at + EFFECTS; i++) effects[i] = 0;
      this.isNoted[j] = 0;
    }
    this.notedCount = 0;
  }

  /** Call this after the last peak. */
  finish(): void {
    for (let line = 0; line < LINES; line++) {
      const batch = this.batches[line];
      if (batch) batch.flush();
    }
  }

  /** For a value on which some points from `first` on depend linearly, through the numbers at `from` in `basis`. */
  addLinear(value: i32, first: i32, basis: Vec<f64>, from: i32, points: i32): void {
    const variables = this.variables;
    for (let link = variables.start[value]; link < variables.start[value + 1]; link++) {
      const j = variables.variable[link];
      this.used[j] = 1;
      addScaled(this.columns, j * this.stride + first, basis, from, points, variables.coefficient[link]);
    }
  }

  @inline private addThree(j: i32, shape: Shape, column: Column, first: f64, second: f64, third: f64): void {
    if (first == 0 && second == 0 && third == 0) return;
    this.used[j] = 1;
    shape.core.addThreeTo(this.columns, j * this.stride, column, first, second, third);
    shape.tails.addThreeTo(this.columns, j * this.stride, column, first, second, third);
  }
}
