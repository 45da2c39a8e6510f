// What stays fixed while a pattern is calculated or refined. `at` is where a block starts in the vector of values.
import { List } from '../common/list';
import { Vec } from '../common/vec';
import { Grid } from './grid';
import { ATOM_TERMS, METRIC_TERMS } from './layout';

export const CENTIDEGREES_PER_RADIAN: f64 = 18000 / Math.PI;
/** Kα1, Kα2 and Kβ. */
export const LINES = 3;

@unmanaged
export class Phase {
  constructor(
    public at: i32,
    /** One operator for each distinct rotation: the matrix by rows, then the translation. */
    public operators: Vec<f64>,
    /** For each atom, its site multiplicity over the number of those operators. */
    public siteWeight: Vec<f64>,
    public anisotropic: Vec<u8>,
    /** The reciprocal-lattice direction of the broadening terms stec and ptec. */
    public broadeningAxis: Vec<f64>,
    /** With a centre of inversion at the origin, `operators` has one of each pair that it relates. */
    public centric: bool,
  ) {}

  get harmonicsAt(): i32 {
    return this.at + METRIC_TERMS + this.siteWeight.length * ATOM_TERMS;
  }
}

/** A phase in a histogram. */
@unmanaged
export class Component {
  /** The extent of each peak, from and to, for each line of each reflection. */
  windows: Vec<f64>;
  /** How many peaks in the range had a negative Gaussian variance or Lorentzian width, taken as zero. */
  negativeWidths: i32 = 0;

  constructor(
    public at: i32,
    public phase: Phase,
    /** For each atom: a1 b1 a2 b2 a3 b3 a4 b4, c + f′, f″. A neutron length takes the place of c. */
    public scattering: Vec<f64>,
    public hkl: Vec<f64>,
    public multiplicity: Vec<f64>,
    /** |F|² of each reflection: calculated from the atoms, or kept as given in a Le Bail fit. */
    public fSquared: Vec<f64>,
    public leBail: bool,
    public profile: i32,
    /** Peaks end near this fraction of their height. */
    public cutoff: f64,
    /** h k l of each March-Dollase axis. */
    public orientationAxes: Vec<f64>,
    /** The factors of the phase's spherical-harmonic coefficients and of the terms S_HKL, reflection after reflection. */
    public harmonicBasis: Vec<f64>,
    public strainBasis: Vec<f64>,
  ) {
    this.windows = Vec.of<f64>(2 * LINES * multiplicity.length);
  }

  /** How many factors a basis has for each reflection. */
  @inline termsOf(basis: Vec<f64>): i32 {
    return basis.length == 0 ? 0 : basis.length / this.multiplicity.length;
  }
}

export const enum Polarisation {
  None,
  /** P + (1 − P) cos²2θ */
  Fraction,
  /** 2 (1 + P cos²2θ) */
  Monochromator,
}

function reachOf(basis: Vec<f64>, points: i32): Vec<i32> {
  const reach = Vec.of<i32>(2 * (basis.length / points));
  for (let j = 0; 2 * j < reach.length; j++) {
    const own = basis.from(j * points);
    let first = 0;
    let end = points;
    while (first < end && own[first] == 0) first++;
    while (first < end && own[end - 1] == 0) end--;
    reach[2 * j] = first;
    reach[2 * j + 1] = end;
  }
  return reach;
}

@unmanaged
export class Histogram {
  components: List<Component> = new List<Component>();
  background: Vec<f64>;
  /** For each background function, the first point and the end of the stretch outside which it is 0. */
  backgroundReach: Vec<i32>;
  /** On the grid. */
  calculated: Vec<f64>;
  grid: Grid;

  constructor(
    public at: i32,
    /** 2θ in centidegrees or the time in µs, rising. Only the points that are fitted. */
    public x: Vec<f64>,
    public observed: Vec<f64>,
    /** 1/σ² */
    public weight: Vec<f64>,
    /** What the counts of each point were divided by. Empty at constant wavelength. */
    public exposure: Vec<f64>,
    /** The background function of each term at every point, term after term. */
    public backgroundBasis: Vec<f64>,
    /** What the functions are added to. Empty where no point is fixed. */
    public fixedBackground: Vec<f64>,
    /** sin θ of a time-of-flight bank, and 0 at constant wavelength. */
    public bankSine: f64,
    public xray: bool,
    public absorptionType: i32,
    public polarisation: Polarisation,
    /** For each of the LINES, its wavelength over that of the first, or 0 where there is no such line. */
    public wavelengths: Vec<f64>,
    /** The divergence slit opens with the angle, to light a fixed length of the sample. */
    public variableSlit: bool,
    /** The share of its change that a pass of Le Bail extraction takes. */
    public leBailShare: f64,
  ) {
    const grid = new Grid(x);
    this.grid = grid;
    this.background = Vec.of<f64>(x.length);
    this.backgroundReach = reachOf(backgroundBasis, x.length);
    this.calculated = Vec.of<f64>(grid.size);
  }

  get timeOfFlight(): bool {
    return this.bankSine > 0;
  }

  get backgroundTerms(): i32 {
    return this.backgroundBasis.length / this.x.length;
  }
}

export function newPhase(
  at: i32,
  operators: Vec<f64>,
  siteWeight: Vec<f64>,
  anisotropic: Vec<u8>,
  broadeningAxis: Vec<f64>,
  centric: bool,
): Phase {
  return new Phase(at, operators, siteWeight, anisotropic, broadeningAxis, centric);
}

export function newHistogram(
  at: i32,
  x: Vec<f64>,
  observed: Vec<f64>,
  weight: Vec<f64>,
  exposure: Vec<f64>,
  backgroundBasis: Vec<f64>,
  fixedBackground: Vec<f64>,
  bankSine: f64,
  xray: bool,
  absorptionType: i32,
  polarisation: Polarisation,
  wavelengths: Vec<f64>,
  variableSlit: bool,
  leBailShare: f64,
): Histogram {
  return new Histogram(
    at,
    x,
    observed,
    weight,
    exposure,
    backgroundBasis,
    fixedBackground,
    bankSine,
    xray,
    absorptionType,
    polarisation,
    wavelengths,
    variableSlit,
    leBailShare,
  );
}

export function addComponent(
  histogram: Histogram,
  at: i32,
  phase: Phase,
  scattering: Vec<f64>,
  hkl: Vec<f64>,
  multiplicity: Vec<f64>,
  fSquared: Vec<f64>,
  leBail: bool,
  profile: i32,
  cutoff: f64,
  orientationAxes: Vec<f64>,
  harmonicBasis: Vec<f64>,
  strainBasis: Vec<f64>,
): void {
  histogram.components.push(
    new Component(
      at,
      phase,
      scattering,
      hkl,
      multiplicity,
      fSquared,
      leBail,
      profile,
      cutoff,
      orientationAxes,
      harmonicBasis,
      strainBasis,
    ),
  );
}
