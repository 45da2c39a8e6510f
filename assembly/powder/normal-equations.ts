// The normal equations of weighted least squares, A δ = b, with A = JᵀWJ and b = JᵀW (obs − calc).
import { List } from '../common/list';
import { Vec } from '../common/vec';
import { weightedSquares } from './agreement';
import { BLOCK_KNOTS, BLOCK_POINTS } from './grid';
import { Jacobian, Variables } from './jacobian';
import { add, addScaled, all, dot, lanes, mul, total } from './lanes';
import { Histogram } from './model';
import { Calculator } from './pattern';
import { Restraint } from './restraints';

/** The room for a column of the block. It is no power of two, so that columns do not compete for places in the cache. */
const ROOM = BLOCK_POINTS + 12;

@unmanaged
export class NormalEquations {
  /** The lower triangle of A, by rows of full length. */
  matrix: Vec<f64>;
  vector: Vec<f64>;
  weightedSquares: f64 = 0;

  constructor(public size: i32) {
    this.matrix = Vec.of<f64>(size * size);
    this.vector = Vec.of<f64>(size);
  }

  add(histogram: Histogram, jacobian: Jacobian): void {
    // The columns that hold anything in a block, times √w, and the variable of each.
    const block = Vec.of<f64>((this.size + 4) * ROOM);
    const variable = Vec.of<i32>(this.size + 4);
    const root = Vec.of<f64>(ROOM);
    const residual = Vec.of<f64>(ROOM);
    const grid = histogram.grid;
    for (let knot = grid.points; knot < grid.size; knot += BLOCK_KNOTS) {
      const endKnot = min(knot + BLOCK_KNOTS, grid.size);
      const from = grid.pointOf(knot);
      const count = grid.pointOf(endKnot) - from;
      for (let i = 0; i < count; i++) {
        root[i] = Math.sqrt(histogram.weight[from + i]);
        residual[i] = root[i] * (histogram.observed[from + i] - histogram.calculated[from + i]);
      }
      let filled = 0;
      for (let j = 0; j < this.size; j++) {
        if (!jacobian.used[j]) continue;
        const at = j * jacobian.stride;
        const any = ASC_FEATURE_SIMD
          ? grid.joinScaled<v128>(jacobian.columns, at, knot, endKnot, root, block, filled * ROOM)
          : grid.joinScaled<f64>(jacobian.columns, at, knot, endKnot, root, block, filled * ROOM);
        if (!any) continue;
        // Points are taken in twos.
        block[filled * ROOM + count] = 0;
        this.vector[j] += dot(block, filled * ROOM, residual, 0, count);
        variable[filled++] = j;
      }
      for (let k = 0; k < filled; k += 4) {
        for (let j = k; j < filled; j += 2) {
          if (ASC_FEATURE_SIMD) this.addTile<v128>(block, count, variable, filled, j, k);
          else this.addTile<f64>(block, count, variable, filled, j, k);
        }
      }
    }
    this.weightedSquares += weightedSquares(histogram);
  }

  addRestraints(values: Vec<f64>, restraints: List<Restraint>, variables: Variables): void {
    const row = Vec.of<f64>(this.size);
    for (let n = 0; n < restraints.length; n++) {
      const weight = restraints[n].weight;
      const miss = restraints[n].target - restraints[n].slopes(values, variables, row);
      this.weightedSquares += weight * miss * miss;
      for (let j = 0; j < this.size; j++) {
        if (row[j] == 0) continue;
        this.vector[j] += weight * row[j] * miss;
        addScaled(this.matrix, j * this.size, row, 0, j + 1, weight * row[j]);
      }
    }
  }

  /** The products of two columns from `j` on with four from `k` on. Six loads serve eight sums. */
  private addTile<T>(block: Vec<f64>, count: i32, variable: Vec<i32>, filled: i32, j: i32, k: i32): void {
    const next = ROOM * 8;
    let a0 = all<T>(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    const end = block.at(j * ROOM + count);
    const step = <usize>(8 * lanes<T>());
    for (let row = block.at(j * ROOM), column = block.at(k * ROOM); row < end; row += step, column += step) {
      const a = load<T>(row);
      const b = load<T>(row, next);
      let other = load<T>(column);
      a0 = add<T>(a0, mul<T>(a, other));
      b0 = add<T>(b0, mul<T>(b, other));
      other = load<T>(column, next);
      a1 = add<T>(a1, mul<T>(a, other));
      b1 = add<T>(b1, mul<T>(b, other));
      other = load<T>(column, 2 * next);
      a2 = add<T>(a2, mul<T>(a, other));
      b2 = add<T>(b2, mul<T>(b, other));
      other = load<T>(column, 3 * next);
      a3 = add<T>(a3, mul<T>(a, other));
      b3 = add<T>(b3, mul<T>(b, other));
    }
    this.addRow(variable, j, k, total<T>(a0), total<T>(a1), total<T>(a2), total<T>(a3));
    if (j + 1 < filled) this.addRow(variable, j + 1, k, total<T>(b0), total<T>(b1), total<T>(b2), total<T>(b3));
  }

  private addRow(variable: Vec<i32>, j: i32, k: i32, first: f64, second: f64, third: f64, fourth: f64): void {
    const row = variable[j] * this.size;
    this.matrix[row + variable[k]] += first;
    if (k + 1 <= j) this.matrix[row + variable[k + 1]] += second;
    if (k + 2 <= j) this.matrix[row + variable[k + 2]] += third;
    if (k + 3 <= j) this.matrix[row + variable[k + 3]] += fourth;
  }
}

export function buildNormalEquations(
  values: Vec<f64>,
  histograms: Vec<Histogram>,
  variables: Variables,
  calculator: Calculator,
): NormalEquations {
  let points = 0;
  for (let h = 0; h < histograms.length; h++) points = max(points, histograms[h].grid.size);
  const jacobian = new Jacobian(variables, points);
  const equations = new NormalEquations(variables.count);
  calculator.jacobian = jacobian;
  for (let h = 0; h < histograms.length; h++) {
    jacobian.clear();
    calculator.calculate(values, histograms[h]);
    equations.add(histograms[h], jacobian);
  }
  calculator.jacobian = null;
  return equations;
}

/** ∂calc/∂variable on the grid of a histogram, variable after variable. */
export function derivatives(values: Vec<f64>, histogram: Histogram, variables: Variables): Vec<f64> {
  const calculator = new Calculator(Vec.of<Histogram>(1).fill(histogram));
  const jacobian = new Jacobian(variables, histogram.grid.size);
  calculator.jacobian = jacobian;
  calculator.calculate(values, histogram);
  for (let j = 0; j < variables.count; j++) histogram.grid.join(jacobian.columns, j * jacobian.stride);
  return jacobian.columns;
}
