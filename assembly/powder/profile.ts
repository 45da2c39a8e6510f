// The pseudo-Voigt peak of Thompson, Cox and Hastings (J. Appl. Cryst. 20, 79, 1987), of unit area per centidegree:
//
//   P(Δ) = η (2/πΓ) / (1 + 4z²) + (1 − η) (2/Γ) √(ln2/π) exp(−4 ln2 z²)       z = Δ/Γ
//
// Δ is the distance from the centre, Γ the full width at half maximum and η the Lorentzian share.
import { Vec } from '../common/vec';
import { Nodes } from './asymmetry';
import { Lanes, add, all, anyBelow, div, increase, lanes, mul, sub } from './lanes';

const LORENTZIAN_HEIGHT: f64 = 2 / Math.PI;
const GAUSSIAN_HEIGHT: f64 = 0.9394372786996513;
/** From this 4 ln2 z² on, the Gaussian is below 1e-12 of its height. */
const GAUSSIAN_END: f64 = 40 * Math.LN2;
/** The share of each half of a window over which a peak fades out. A sharp end would make χ² jump. */
const FADE: f64 = 0.08;

/** Γ and η from the Gaussian variance σ² and the Lorentzian full width γ. */
@unmanaged
export class Widths {
  fwhm: f64 = 0;
  eta: f64 = 0;
  fwhmByVariance: f64 = 0;
  fwhmByGamma: f64 = 0;
  etaByVariance: f64 = 0;
  etaByGamma: f64 = 0;

  combine(variance: f64, l: f64): void {
    const g = Math.sqrt(8 * Math.LN2 * variance);
    const g2 = g * g;
    const l2 = l * l;
    const fifth = g2 * g2 * (g + 2.69269 * l) + g2 * l2 * (2.42843 * g + 4.47163 * l) + l2 * l2 * (0.07842 * g + l);
    const byG = g2 * g * (5 * g + 4 * 2.69269 * l) + g * l2 * (3 * 2.42843 * g + 2 * 4.47163 * l) + 0.07842 * l2 * l2;
    const byL = 2.69269 * g2 * g2 + g2 * l * (2 * 2.42843 * g + 3 * 4.47163 * l) + l2 * l * (4 * 0.07842 * g + 5 * l);
    this.fwhm = Math.pow(fifth, 0.2);
    this.fwhmByVariance = (((0.2 * this.fwhm) / fifth) * byG * 4 * Math.LN2) / g;
    this.fwhmByGamma = ((0.2 * this.fwhm) / fifth) * byL;
    const q = l / this.fwhm;
    const etaByQ = 1.36603 - q * (2 * 0.47719 - 3 * 0.11116 * q);
    this.eta = q * (1.36603 - q * (0.47719 - 0.11116 * q));
    this.etaByVariance = (-etaByQ * q * this.fwhmByVariance) / this.fwhm;
    this.etaByGamma = (etaByQ * (1 - q * this.fwhmByGamma)) / this.fwhm;
  }

  /** How far from its centre, in centidegrees, both parts of the peak have fallen to `share` of its height. */
  reach(share: f64): f64 {
    const lorentzian = this.eta * LORENTZIAN_HEIGHT;
    const level = share * (lorentzian + (1 - this.eta) * GAUSSIAN_HEIGHT);
    return this.fwhm * Math.sqrt(Math.max(lorentzian / level - 1, -Math.log2(share)) / 4);
  }
}

export const enum Column {
  Value,
  ByCentre,
  ByFwhm,
  ByEta,
  ByAsymmetry1,
  ByAsymmetry2,
  /** Only a pulse has a third. */
  ByAsymmetry3,
}
export const COLUMNS = 7;

/** One peak and its derivatives at the `count` places of the grid from `first` on. */
@unmanaged
export class Profile {
  first: i32 = 0;
  count: i32 = 0;
  /** How many of the columns are filled. */
  inUse: i32 = 0;
  private columns: Vec<Vec<f64>> = Vec.of<Vec<f64>>(COLUMNS);
  /** exp(−4 ln2 z²) about the node in hand. */
  private bell: Vec<f64>;

  constructor(points: i32) {
    this.bell = Vec.of<f64>(points);
    for (let i = 0; i < COLUMNS; i++) this.columns[i] = Vec.of<f64>(points);
  }

  @inline column(which: Column): Vec<f64> {
    return this.columns[which];
  }

  start(first: i32, end: i32, columns: i32): void {
    this.first = first;
    this.count = max(0, end - first);
    this.inUse = columns;
    for (let i = 0; i < columns && end > first; i++)
      memory.fill(this.columns[i].at(0), 0, (<usize>this.count + 1) << 3);
  }

  /** Adds the peak at the places from `from` up to `end`. */
  add(x: Vec<f64>, from: i32, end: i32, centre: f64, widths: Widths, nodes: Nodes): void {
    if (end <= from) return;
    for (let node = 0; node < nodes.count; node++) {
      if (ASC_FEATURE_SIMD) this.addNode<v128>(x, from, end, centre, widths, nodes, node);
      else this.addNode<f64>(x, from, end, centre, widths, nodes, node);
    }
    // Two places are taken at a time, so one past the end may have been written.
    if (end < this.first + this.count) this.scalePoint(end - this.first, 0);
  }

  /** Each end fades in proportion to its distance from `middle`. */
  fade(x: Vec<f64>, from: f64, middle: f64, to: f64): void {
    const lower = FADE * (middle - from);
    const upper = FADE * (to - middle);
    for (let i = 0; i < this.count && x[this.first + i] < from + lower; i++)
      this.scalePoint(i, (x[this.first + i] - from) / lower);
    for (let i = this.count - 1; i >= 0 && x[this.first + i] > to - upper; i--)
      this.scalePoint(i, (to - x[this.first + i]) / upper);
  }

  /** Rietveld's factor (J. Appl. Cryst. 2, 65, 1969): 1 − asym Δ|Δ| / tan θ, with Δ in degrees. */
  skew(x: Vec<f64>, centre: f64, asym: f64, tanTheta: f64): void {
    const lever = 1e-4 / tanTheta;
    for (let i = 0; i < this.count; i++) {
      const delta = x[this.first + i] - centre;
      const symmetric = this.column(Column.Value)[i] * lever * Math.abs(delta);
      this.scalePoint(i, 1 - asym * lever * delta * Math.abs(delta));
      if (this.inUse == 1) continue;
      this.column(Column.ByCentre)[i] += 2 * asym * symmetric;
      if (this.inUse > Column.ByAsymmetry1) this.column(Column.ByAsymmetry1)[i] = -delta * symmetric;
    }
  }

  /** Adds three columns from `column` on, each times its factor, to the array on the grid that starts at `at`. */
  addThreeTo(target: Vec<f64>, at: i32, column: Column, first: f64, second: f64, third: f64): void {
    // A column that is not in use holds the numbers of an earlier peak, and has the factor 0.
    const a = this.column(column);
    const b = this.column(column + 1);
    const c = this.column(column + 2);
    const count = this.count;
    const to = at + this.first;
    let i = 0;
    if (ASC_FEATURE_SIMD && count > 1) {
      const timesA = all<v128>(first);
      const timesB = all<v128>(second);
      const timesC = all<v128>(third);
      do {
        const two = f64x2.add(f64x2.mul(v128.load(a.at(i)), timesA), f64x2.mul(v128.load(b.at(i)), timesB));
        increase<v128>(target, to + i, f64x2.add(two, f64x2.mul(v128.load(c.at(i)), timesC)));
      } while ((i += 2) + 1 < count);
    }
    for (; i < count; i++) target[to + i] += first * a[i] + second * b[i] + third * c[i];
  }

  private scalePoint(i: i32, factor: f64): void {
    for (let which = 0; which < this.inUse; which++) this.columns[which][i] *= factor;
  }

  private addNode<T>(x: Vec<f64>, from: i32, end: i32, centre: f64, widths: Widths, nodes: Nodes, node: i32): void {
    const middle = centre + nodes.offset[node];
    this.fillBell<T>(x, from, end, middle, widths.fwhm);
    if (this.inUse == 1) this.addValues<T>(x, from, end, middle, widths, nodes.weight[node]);
    else this.addSlopes<T>(x, from, end, middle, widths, nodes, node);
  }

  private fillBell<T>(x: Vec<f64>, from: i32, end: i32, centre: f64, fwhm: f64): void {
    const first = this.first;
    const bell = this.bell;
    const middle = all<T>(centre);
    const narrowness = all<T>((4 * Math.LN2) / (fwhm * fwhm));
    let i = from - first;
    do {
      const delta = sub<T>(load<T>(x.at(first + i)), middle);
      const exponent = mul<T>(mul<T>(delta, delta), narrowness);
      store<T>(bell.at(i), anyBelow<T>(exponent, GAUSSIAN_END) ? Lanes.decay<T>(exponent) : all<T>(0));
    } while ((i += lanes<T>()) < end - first);
  }

  private addValues<T>(x: Vec<f64>, from: i32, end: i32, centre: f64, widths: Widths, weight: f64): void {
    const first = this.first;
    const bell = this.bell;
    const values = this.column(Column.Value);
    const middle = all<T>(centre);
    const halfWidth2 = all<T>((widths.fwhm * widths.fwhm) / 4);
    const lorentzian = all<T>((weight * widths.eta * LORENTZIAN_HEIGHT * widths.fwhm) / 4);
    const gaussian = all<T>((weight * (1 - widths.eta) * GAUSSIAN_HEIGHT) / widths.fwhm);
    let i = from - first;
    do {
      const delta = sub<T>(load<T>(x.at(first + i)), middle);
      const wings = div<T>(lorentzian, add<T>(halfWidth2, mul<T>(delta, delta)));
      increase<T>(values, i, add<T>(wings, mul<T>(gaussian, load<T>(bell.at(i)))));
    } while ((i += lanes<T>()) < end - first);
  }

  private addSlopes<T>(x: Vec<f64>, from: i32, end: i32, centre: f64, widths: Widths, nodes: Nodes, node: i32): void {
    const first = this.first;
    const bell = this.bell;
    const ofAsymmetry = this.inUse > Column.ByAsymmetry1;
    const perWidth = 1.0 / widths.fwhm;
    const share = nodes.weight[node];
    const middle = all<T>(centre);
    const weight = all<T>(share);
    const eta = all<T>(widths.eta);
    const rest = all<T>(1 - widths.eta);
    const quarter = all<T>(0.25);
    const ln2 = all<T>(Math.LN2);
    const inverse = all<T>(perWidth);
    const eightOverWidth = all<T>(8 * perWidth);
    const lorentzianHeight = all<T>(LORENTZIAN_HEIGHT * perWidth);
    const gaussianHeight = all<T>(GAUSSIAN_HEIGHT * perWidth);
    const weightBy1 = all<T>(nodes.weightSlope[2 * node]);
    const weightBy2 = all<T>(nodes.weightSlope[2 * node + 1]);
    const offsetBy1 = all<T>(share * nodes.offsetSlope[2 * node]);
    const offsetBy2 = all<T>(share * nodes.offsetSlope[2 * node + 1]);
    const values = this.column(Column.Value);
    const byCentre = this.column(Column.ByCentre);
    const byFwhm = this.column(Column.ByFwhm);
    const byEta = this.column(Column.ByEta);
    const byAsymmetry1 = this.column(Column.ByAsymmetry1);
    const byAsymmetry2 = this.column(Column.ByAsymmetry2);

    let i = from - first;
    do {
      const z = mul<T>(sub<T>(load<T>(x.at(first + i)), middle), inverse);
      const fall = div<T>(quarter, add<T>(quarter, mul<T>(z, z)));
      const lorentzian = mul<T>(lorentzianHeight, fall);
      const gaussian = mul<T>(gaussianHeight, load<T>(bell.at(i)));
      const value = add<T>(mul<T>(eta, lorentzian), mul<T>(rest, gaussian));
      increase<T>(values, i, mul<T>(weight, value));

      // ∂P/∂centre = (8z/Γ) (η L / (1 + 4z²) + (1 − η) ln2 G), and ∂P/∂Γ = z ∂P/∂centre − P/Γ.
      const steepness = add<T>(mul<T>(mul<T>(eta, lorentzian), fall), mul<T>(mul<T>(rest, gaussian), ln2));
      const slope = mul<T>(mul<T>(z, eightOverWidth), steepness);
      increase<T>(byCentre, i, mul<T>(weight, slope));
      increase<T>(byFwhm, i, mul<T>(weight, sub<T>(mul<T>(z, slope), mul<T>(value, inverse))));
      increase<T>(byEta, i, mul<T>(weight, sub<T>(lorentzian, gaussian)));
      if (ofAsymmetry) {
        increase<T>(byAsymmetry1, i, add<T>(mul<T>(weightBy1, value), mul<T>(offsetBy1, slope)));
        increase<T>(byAsymmetry2, i, add<T>(mul<T>(weightBy2, value), mul<T>(offsetBy2, slope)));
      }
    } while ((i += lanes<T>()) < end - first);
  }
}
