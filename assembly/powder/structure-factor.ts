// The squared structure factor of a powder line, which is the mean over Friedel mates:
//
//   |F|² = |Σ n (f0 + f′) G|² + |Σ n f″ G|²       G = Σ over operators (R, t) of T exp 2πi (hR·x + h·t)
//
// The sums run over atoms, and n is the occupancy times the site weight. With s² = (sin θ / λ)² = 1/(4d²) in Å⁻²,
// f0 = c + Σ aᵢ exp(−bᵢ s²), and T is exp(−8π² Uiso s²) or exp(−2π² Σ Uᵢⱼ hᵢ hⱼ aᵢ* aⱼ*).
import { Vec } from '../common/vec';
import { Lanes, add, all, lanes, magnitude, mul, sub, total } from './lanes';
import { ATOM_TERMS, METRIC_TERMS, OCCUPANCY, U, XYZ } from './layout';
import { Indices, bilinear } from './metric';
import { Component, Phase } from './model';
import { Turns } from './turns';

const TWO_PI: f64 = 2 * Math.PI;
const TWO_PI_SQUARED: f64 = 2 * Math.PI * Math.PI;
/**
 * Where the atoms cancel, as in silicon's 222, |F| is this share of Σ |occupancy × f|. Otherwise rounding would decide
 * whether such a reflection takes the counts that lie at its place.
 */
const LEAST_SHARE: f64 = 1e-12;

// The rows of an atom's data, after those of its terms. Uᵢⱼ are 0 for an isotropic atom, and Uiso for any other.
const U_ISO = ATOM_TERMS;
const IS_ISOTROPIC = U_ISO + 1;
const SITE_WEIGHT = U_ISO + 2;
/** a1 b1 a2 b2 a3 b3 a4 b4, c + f′, f″ */
const SCATTERING = U_ISO + 3;
const SCATTERING_TERMS = 10;
const CONSTANT = SCATTERING + 8;
const ABSORPTIVE = SCATTERING + 9;
/** f0 + f′ and its slope by s², for the reflection in hand. */
const FORM = SCATTERING + SCATTERING_TERMS;
const FORM_SLOPE = FORM + 1;

// What each operator makes of the reflection: h R, then h·t, then the factors of Uᵢⱼ in −ln T.
const SHIFT = 3;
const PRODUCTS = 4;
const EQUIVALENT_TERMS = PRODUCTS + 6;

/** A row for each quantity, with the atoms side by side so that two are taken at a time. */
@unmanaged
class AtomTable {
  private cells: Vec<f64>;

  constructor(
    rows: i32,
    private room: i32,
  ) {
    this.cells = Vec.of<f64>(rows * room);
  }

  @inline get<T>(row: i32, atom: i32): T {
    return load<T>(this.cells.at(row * this.room + atom));
  }

  @inline set<T>(row: i32, atom: i32, value: T): void {
    store<T>(this.cells.at(row * this.room + atom), value);
  }

  clear(): void {
    this.cells.clear();
  }
}

@unmanaged
export class StructureFactor {
  /** ∂|F|²/∂(1/d²), through the form factors and Uiso. */
  slopeByInverseD2: f64 = 0;
  /** How many of each atom's terms the phase uses. */
  terms: i32 = 0;

  private phase!: Phase;
  private hasFormFactors: bool = false;
  private atoms: AtomTable;
  /** n ∂G/∂p of each term. That for the occupancy is G times the site weight. */
  private real: AtomTable;
  private imaginary: AtomTable;
  private slopes: AtomTable;
  private equivalents: Vec<f64>;
  private rotated: Indices = new Indices();

  constructor(atoms: i32, operators: i32) {
    const room = (atoms + 1) & ~1;
    this.atoms = new AtomTable(FORM_SLOPE + 1, room);
    this.real = new AtomTable(ATOM_TERMS, room);
    this.imaginary = new AtomTable(ATOM_TERMS, room);
    this.slopes = new AtomTable(ATOM_TERMS, room);
    this.equivalents = Vec.of<f64>(EQUIVALENT_TERMS * operators);
  }

  /** Moves on to a phase in a histogram. */
  select(values: Vec<f64>, component: Component): void {
    const phase = component.phase;
    const atoms = this.atoms;
    this.phase = phase;
    this.terms = U + 1;
    this.hasFormFactors = false;
    atoms.clear();
    for (let atom = 0; atom < phase.siteWeight.length; atom++) {
      const own = values.from(phase.at + METRIC_TERMS + atom * ATOM_TERMS);
      const isotropic = !phase.anisotropic[atom];
      if (!isotropic) this.terms = ATOM_TERMS;
      const terms = isotropic ? U : ATOM_TERMS;
      for (let term = 0; term < terms; term++) atoms.set<f64>(term, atom, own[term]);
      atoms.set<f64>(U_ISO, atom, isotropic ? own[U] : 0);
      atoms.set<f64>(IS_ISOTROPIC, atom, isotropic ? 1 : 0);
      atoms.set<f64>(SITE_WEIGHT, atom, phase.siteWeight[atom]);
      for (let term = 0; term < SCATTERING_TERMS; term++)
        atoms.set<f64>(SCATTERING + term, atom, component.scattering[atom * SCATTERING_TERMS + term]);
      for (let row = SCATTERING; row < CONSTANT; row += 2)
        if (atoms.get<f64>(row, atom) != 0) this.hasFormFactors = true;
    }
  }

  squared(values: Vec<f64>, hkl: Indices, withSlopes: bool): f64 {
    const inverseD2 = bilinear(values, this.phase.at, hkl, hkl);
    this.findEquivalents(values, hkl);
    if (ASC_FEATURE_SIMD) return this.sumOverAtoms<v128>(inverseD2, withSlopes);
    else return this.sumOverAtoms<f64>(inverseD2, withSlopes);
  }

  /** ∂|F|²/∂term of the last reflection. */
  @inline slope(atom: i32, term: i32): f64 {
    return this.slopes.get<f64>(term, atom);
  }

  private findEquivalents(values: Vec<f64>, hkl: Indices): void {
    const operators = this.phase.operators;
    const metric = values.from(this.phase.at);
    for (let op = 0, at = 0; op < operators.length; op += 12, at += EQUIVALENT_TERMS) {
      const own = this.equivalents.from(at);
      const h = this.rotated.rotate(hkl, operators, op);
      own[0] = h.h;
      own[1] = h.k;
      own[2] = h.l;
      own[SHIFT] = hkl.h * operators[op + 9] + hkl.k * operators[op + 10] + hkl.l * operators[op + 11];
      if (this.terms < ATOM_TERMS) continue;
      h.h *= Math.sqrt(metric[0]);
      h.k *= Math.sqrt(metric[1]);
      h.l *= Math.sqrt(metric[2]);
      for (let term = 0; term < 6; term++) own[PRODUCTS + term] = TWO_PI_SQUARED * h.product(term);
    }
  }

  private sumOverAtoms<T>(inverseD2: f64, withSlopes: bool): f64 {
    const atoms = this.atoms;
    // The real and imaginary parts of the two sums.
    let a = all<T>(0);
    let b = a;
    let anomalousA = a;
    let anomalousB = a;
    let greatest = a;
    for (let atom = 0; atom < this.phase.siteWeight.length; atom += lanes<T>()) {
      this.formFactor<T>(atom, inverseD2 / 4);
      this.sumOverOperators<T>(atom, inverseD2, withSlopes);
      const occupancy = atoms.get<T>(OCCUPANCY, atom);
      const real = mul<T>(occupancy, this.real.get<T>(OCCUPANCY, atom));
      const imaginary = mul<T>(occupancy, this.imaginary.get<T>(OCCUPANCY, atom));
      a = add<T>(a, mul<T>(atoms.get<T>(FORM, atom), real));
      b = add<T>(b, mul<T>(atoms.get<T>(FORM, atom), imaginary));
      anomalousA = add<T>(anomalousA, mul<T>(atoms.get<T>(ABSORPTIVE, atom), real));
      anomalousB = add<T>(anomalousB, mul<T>(atoms.get<T>(ABSORPTIVE, atom), imaginary));
      greatest = add<T>(greatest, magnitude<T>(mul<T>(occupancy, atoms.get<T>(FORM, atom))));
    }
    if (withSlopes) this.findSlopes<T>(total<T>(a), total<T>(b), total<T>(anomalousA), total<T>(anomalousB), inverseD2);
    const normal = square(total<T>(a)) + square(total<T>(b));
    const anomalous = square(total<T>(anomalousA)) + square(total<T>(anomalousB));
    return Math.max(normal + anomalous, square(LEAST_SHARE * total<T>(greatest)));
  }

  private findSlopes<T>(a: f64, b: f64, anomalousA: f64, anomalousB: f64, inverseD2: f64): void {
    const atoms = this.atoms;
    const real = this.real;
    const imaginary = this.imaginary;
    let byForms = all<T>(0);
    let byDisplacements = byForms;
    for (let atom = 0; atom < this.phase.siteWeight.length; atom += lanes<T>()) {
      const form = atoms.get<T>(FORM, atom);
      const absorptive = atoms.get<T>(ABSORPTIVE, atom);
      const byReal = combined<T>(form, 2 * a, absorptive, 2 * anomalousA);
      const byImaginary = combined<T>(form, 2 * b, absorptive, 2 * anomalousB);
      for (let term = 0; term < this.terms; term++) {
        const slope = add<T>(
          mul<T>(byReal, real.get<T>(term, atom)),
          mul<T>(byImaginary, imaginary.get<T>(term, atom)),
        );
        this.slopes.set<T>(term, atom, slope);
      }
      const overlap = combined<T>(real.get<T>(OCCUPANCY, atom), a, imaginary.get<T>(OCCUPANCY, atom), b);
      byForms = add<T>(byForms, mul<T>(mul<T>(atoms.get<T>(OCCUPANCY, atom), overlap), atoms.get<T>(FORM_SLOPE, atom)));
      byDisplacements = add<T>(byDisplacements, mul<T>(this.slopes.get<T>(U, atom), atoms.get<T>(U_ISO, atom)));
    }
    this.slopeByInverseD2 = total<T>(byForms) / 2 + total<T>(byDisplacements) / inverseD2;
  }

  private formFactor<T>(atom: i32, s2: f64): void {
    const atoms = this.atoms;
    let form = atoms.get<T>(CONSTANT, atom);
    let slope = all<T>(0);
    for (let row = SCATTERING; this.hasFormFactors && row < CONSTANT; row += 2) {
      const b = atoms.get<T>(row + 1, atom);
      const gaussian = mul<T>(atoms.get<T>(row, atom), Lanes.decay<T>(mul<T>(b, all<T>(s2))));
      form = add<T>(form, gaussian);
      slope = sub<T>(slope, mul<T>(b, gaussian));
    }
    atoms.set<T>(FORM, atom, form);
    atoms.set<T>(FORM_SLOPE, atom, slope);
  }

  /** Without slopes, it fills the row of the occupancy alone. */
  private sumOverOperators<T>(atom: i32, inverseD2: f64, withSlopes: bool): void {
    const atoms = this.atoms;
    const phase = this.phase;
    const anisotropic = this.terms == ATOM_TERMS;
    const byUIso = all<T>(TWO_PI_SQUARED * inverseD2);
    const weight = mul<T>(atoms.get<T>(SITE_WEIGHT, atom), Lanes.decay<T>(mul<T>(byUIso, atoms.get<T>(U_ISO, atom))));
    const occupancy = atoms.get<T>(OCCUPANCY, atom);
    const zero = all<T>(0);
    for (let term = 0; withSlopes && term < this.terms; term++) {
      this.real.set<T>(term, atom, zero);
      this.imaginary.set<T>(term, atom, zero);
    }

    let real = zero;
    let imaginary = zero;
    for (let op = 0, at = 0; op < phase.operators.length; op += 12, at += EQUIVALENT_TERMS) {
      const h = this.equivalents.from(at);
      const inPlane = combined<T>(atoms.get<T>(XYZ, atom), h[0], atoms.get<T>(XYZ + 1, atom), h[1]);
      const turns = add<T>(add<T>(inPlane, mul<T>(atoms.get<T>(XYZ + 2, atom), all<T>(h[2]))), all<T>(h[SHIFT]));
      const amplitude = anisotropic ? mul<T>(weight, this.displacement<T>(atom, at)) : weight;
      const cos = mul<T>(amplitude, Turns.cos<T>(turns));
      const sin = withSlopes || !phase.centric ? mul<T>(amplitude, Turns.sin<T>(turns)) : zero;
      real = add<T>(real, cos);
      imaginary = add<T>(imaginary, sin);
      if (!withSlopes) continue;
      for (let axis = 0; axis < 3; axis++)
        this.addSlope<T>(XYZ + axis, atom, mul<T>(occupancy, all<T>(TWO_PI * h[axis])), sub<T>(zero, sin), cos);
      const tensorShare = mul<T>(occupancy, sub<T>(atoms.get<T>(IS_ISOTROPIC, atom), all<T>(1)));
      for (let term = 0; anisotropic && term < 6; term++)
        this.addSlope<T>(U + term, atom, mul<T>(tensorShare, all<T>(h[PRODUCTS + term])), cos, sin);
    }
    this.real.set<T>(OCCUPANCY, atom, real);
    this.imaginary.set<T>(OCCUPANCY, atom, phase.centric ? zero : imaginary);
    if (!withSlopes) return;
    const byU = sub<T>(zero, mul<T>(mul<T>(byUIso, occupancy), atoms.get<T>(IS_ISOTROPIC, atom)));
    this.addSlope<T>(U, atom, byU, real, imaginary);
  }

  /** The anisotropic T, for the operator that starts at `at` among the equivalents. */
  private displacement<T>(atom: i32, at: i32): T {
    let exponent = all<T>(0);
    for (let term = 0; term < 6; term++)
      exponent = add<T>(
        exponent,
        mul<T>(this.atoms.get<T>(U + term, atom), all<T>(this.equivalents[at + PRODUCTS + term])),
      );
    return Lanes.decay<T>(exponent);
  }

  @inline private addSlope<T>(term: i32, atom: i32, factor: T, real: T, imaginary: T): void {
    this.real.set<T>(term, atom, add<T>(this.real.get<T>(term, atom), mul<T>(factor, real)));
    // An operator's partner through the centre has the opposite phase.
    if (this.phase.centric) return;
    this.imaginary.set<T>(term, atom, add<T>(this.imaginary.get<T>(term, atom), mul<T>(factor, imaginary)));
  }
}

function square(x: f64): f64 {
  return x * x;
}

/** a x + b y */
function combined<T>(x: T, a: f64, y: T, b: f64): T {
  return add<T>(mul<T>(x, all<T>(a)), mul<T>(y, all<T>(b)));
}
