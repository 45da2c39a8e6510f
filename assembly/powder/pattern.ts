// The calculated pattern of a histogram:
//
//   y(x) = background(x) + scale Σ over phases (fraction / V) Σ over lines  r m |F|² Lp O C H(x − centre)
//
// V is the cell volume in Å³, r is 1 or the ratio of Kα2 or Kβ to Kα1, m the multiplicity, O the March-Dollase
// factor, C the other corrections (corrections.ts), and H the profile, of unit area per centidegree or per µs.
import { List } from '../common/list';
import { Vec } from '../common/vec';
import { Corrections } from './corrections';
import { FlightPeak } from './flight-peak';
import { Effect, Jacobian } from './jacobian';
import { addScaled } from './lanes';
import * as P from './layout';
import { determinant, determinantSlope } from './metric';
import { Component, Histogram, LINES } from './model';
import { Orientation } from './orientation';
import { Peak } from './peak';
import { Column, COLUMNS, Profile } from './profile';
import { Shape } from './shape';
import { StructureFactor } from './structure-factor';

/** GSAS does not say where it ends a peak. This share of its stored cutoff reproduces its fits. */
const CUTOFF_SHARE: f64 = 0.5;

/** Where the strength of the second or third line stands among a histogram's values. */
function ratioAt(histogram: Histogram, line: i32): i32 {
  return histogram.at + (line == 1 ? P.DOUBLET_RATIO : P.BETA_RATIO);
}

/** What the core or the tails of a line add to the pattern for each unit of |F|², from `first` on in the grid. */
@unmanaged
export class Footprint {
  constructor(
    public component: i32,
    public reflection: i32,
    public first: i32,
    public shape: Vec<f64>,
    /** Whether its centre lies among the fitted points. */
    public observed: bool,
  ) {}
}

@unmanaged
export class Calculator {
  /** Set these to have a calculation fill them too. */
  jacobian: Jacobian | null = null;
  footprints: List<Footprint> | null = null;
  /** Keeps each peak's extent as the last calculation with derivatives had it. */
  holdWindows: bool = false;

  private peak: Peak = new Peak();
  private flight: FlightPeak = new FlightPeak();
  private orientation: Orientation = new Orientation();
  private corrections: Corrections = new Corrections();
  private shape: Shape;
  private structure: StructureFactor;

  constructor(histograms: Vec<Histogram>) {
    let points = 0;
    let atoms = 0;
    let operators = 0;
    for (let h = 0; h < histograms.length; h++) {
      const components = histograms[h].components;
      points = max(points, histograms[h].x.length);
      for (let c = 0; c < components.length; c++) {
        atoms = max(atoms, components[c].phase.siteWeight.length);
        operators = max(operators, components[c].phase.operators.length / 12);
      }
    }
    this.shape = new Shape(points);
    this.structure = new StructureFactor(atoms, operators);
  }

  calculate(v: Vec<f64>, histogram: Histogram): void {
    const points = histogram.x.length;
    const jacobian = this.jacobian;
    histogram.background.clear();
    addScaled(histogram.background, 0, histogram.fixedBackground, 0, histogram.fixedBackground.length, 1);
    for (let j = 0; j < histogram.backgroundTerms; j++) {
      const term = histogram.at + P.BACKGROUND + j;
      const first = histogram.backgroundReach[2 * j];
      const count = histogram.backgroundReach[2 * j + 1] - first;
      addScaled(histogram.background, first, histogram.backgroundBasis, j * points + first, count, v[term]);
      if (jacobian) jacobian.addLinear(term, first, histogram.backgroundBasis, j * points + first, count);
    }
    memory.copy(histogram.calculated.at(0), histogram.background.at(0), (<usize>points) << 3);
    const grid = histogram.grid;
    memory.fill(histogram.calculated.at(points), 0, (<usize>(grid.size - points)) << 3);
    for (let c = 0; c < histogram.components.length; c++) this.addComponent(v, histogram, c);
    grid.join(histogram.calculated, 0);
    if (jacobian) jacobian.finish();
  }

  private isRefined(value: i32): bool {
    const jacobian = this.jacobian;
    return jacobian != null && jacobian.variables.moves(value);
  }

  /** Whether a factor of the intensity leaves nothing to calculate. */
  private isNil(v: Vec<f64>, factor: i32): bool {
    return v[factor] == 0 && !this.isRefined(factor);
  }

  private addComponent(v: Vec<f64>, histogram: Histogram, index: i32): void {
    const component = histogram.components[index];
    const peak = this.peak;
    const jacobian = this.jacobian;
    const inverseVolume = Math.sqrt(determinant(v, component.phase.at));
    const lines = this.isNil(v, component.at + P.PHASE_FRACTION) ? 0 : LINES;
    let textured = false;
    for (let i = 0; i < (2 * component.orientationAxes.length) / 3; i++)
      textured = textured || this.isRefined(component.at + P.MARCH + i);
    component.negativeWidths = 0;
    this.corrections.select(v, histogram, component, jacobian);
    if (!component.leBail) this.structure.select(v, component);

    for (let reflection = 0; reflection < component.multiplicity.length; reflection++) {
      if (histogram.timeOfFlight) peak.hkl.read(component.hkl, reflection);
      else peak.select(v, component, reflection);
      if (!component.leBail) component.fSquared[reflection] = this.structure.squared(v, peak.hkl, jacobian != null);
      const orientation = this.orientation.factor(v, component, peak.hkl, textured);
      for (let line = 0; line < lines; line++) {
        if (histogram.wavelengths[line] == 0 || (line > 0 && this.isNil(v, ratioAt(histogram, line)))) continue;
        const touches = histogram.timeOfFlight
          ? this.shapeFlight(v, histogram, component, reflection)
          : this.shapeLine(v, histogram, component, reflection, line);
        if (touches) this.addLine(v, histogram, index, reflection, line, inverseVolume, orientation);
      }
    }
  }

  /** Adds the line that has just been shaped to the pattern, and to the footprints and the Jacobian where there are any. */
  private addLine(
    v: Vec<f64>,
    histogram: Histogram,
    index: i32,
    reflection: i32,
    line: i32,
    inverseVolume: f64,
    orientation: f64,
  ): void {
    const component = histogram.components[index];
    const jacobian = this.jacobian;
    const corrections = this.corrections;
    const timeOfFlight = histogram.timeOfFlight;
    const fSquared = component.fSquared[reflection];
    const lorentz = timeOfFlight ? this.flight.lorentz : this.peak.lorentzPolarisation;
    const geometry = inverseVolume * component.multiplicity[reflection] * lorentz;
    let correction: f64 = 1;
    if (corrections.any) {
      const sin = timeOfFlight ? histogram.bankSine : this.peak.sin;
      const d = timeOfFlight ? this.flight.d : 1.0 / Math.sqrt(this.peak.inverseD2);
      correction = corrections.factor(v, histogram, component, reflection, sin, 2 * d * sin);
    }
    const ratio = line == 0 ? 1 : v[ratioAt(histogram, line)];
    const plain = v[histogram.at + P.SCALE] * v[component.at + P.PHASE_FRACTION] * geometry * ratio * orientation;
    const perFSquared = plain * correction;
    const area = perFSquared * fSquared;
    this.shape.addTo(histogram.calculated, area);
    if (this.footprints) {
      this.keepFootprint(this.shape.core, index, reflection, perFSquared, line < 2 && this.isAmongPoints(histogram));
      this.keepFootprint(this.shape.tails, index, reflection, perFSquared, false);
    }
    if (!jacobian) return;
    jacobian.startPeak(this.shape, line);
    this.noteFactors(jacobian, v, histogram, component, line, geometry * correction * fSquared, orientation);
    this.noteStructure(jacobian, v, component, perFSquared * corrections.response, area);
    if (corrections.any) corrections.noteSlopes(jacobian, histogram, component, reflection, plain * fSquared);
    if (timeOfFlight) this.flight.noteSlopes(jacobian, v, histogram, component, this.peak.hkl, area);
    else this.peak.noteSlopes(jacobian, v, histogram, component, area);
    jacobian.addPeak(this.shape, timeOfFlight ? this.flight.widths : this.peak.widths, area);
  }

  /** Leaves the peak in `flight` and `shape`. False if it touches no point. */
  private shapeFlight(v: Vec<f64>, histogram: Histogram, component: Component, reflection: i32): bool {
    const peak = this.flight;
    const x = histogram.x;
    const withSlopes = this.jacobian != null;
    peak.place(v, histogram, component, this.peak.hkl);
    const window = 2 * LINES * reflection;
    const share = CUTOFF_SHARE * component.cutoff;
    const from = this.holdWindows ? component.windows[window] : peak.centre - peak.reach(-1, share);
    const to = this.holdWindows ? component.windows[window + 1] : peak.centre + peak.reach(1, share);
    if (withSlopes) {
      component.windows[window] = from;
      component.windows[window + 1] = to;
    }
    if (peak.hasNegativeWidth && peak.centre >= x[0] && peak.centre <= x[x.length - 1]) component.negativeWidths++;
    this.shape.evaluateFlight(
      histogram.grid,
      from,
      to,
      peak.centre,
      peak.widths,
      peak.pulse,
      withSlopes ? COLUMNS : 1,
      withSlopes && component.profile > 1,
    );
    return this.shape.core.count > 0;
  }

  /** Leaves the line in `peak` and `shape`. False if it touches no point. */
  private shapeLine(v: Vec<f64>, histogram: Histogram, component: Component, reflection: i32, line: i32): bool {
    const peak = this.peak;
    const x = histogram.x;
    const withSlopes = this.jacobian != null;
    const at = component.at;
    const ofAsymmetry = this.isRefined(at + P.S_L) || this.isRefined(at + P.H_L) || this.isRefined(at + P.ASYM);
    const wavelength = v[histogram.at + P.WAVELENGTH] * histogram.wavelengths[line];
    if (!peak.place(v, histogram, component, wavelength, ofAsymmetry)) return false;
    const window = 2 * (LINES * reflection + line);
    const reach = peak.widths.reach(CUTOFF_SHARE * component.cutoff);
    const from = this.holdWindows ? component.windows[window] : peak.centre - reach + Math.min(peak.nodes.spread, 0);
    const to = this.holdWindows ? component.windows[window + 1] : peak.centre + reach + Math.max(peak.nodes.spread, 0);
    if (withSlopes) {
      component.windows[window] = from;
      component.windows[window + 1] = to;
    }
    if (peak.hasNegativeWidth && peak.centre >= x[0] && peak.centre <= x[x.length - 1]) component.negativeWidths++;
    const shape = this.shape;
    const columns = ofAsymmetry ? Column.ByAsymmetry3 : withSlopes ? Column.ByAsymmetry1 : 1;
    shape.evaluate(histogram.grid, from, to, peak.centre, peak.widths, peak.nodes, columns);
    if (component.profile == 1) shape.core.skew(x, peak.centre, v[at + P.ASYM], peak.tan);
    shape.part(histogram.grid);
    return shape.core.count + shape.tails.count > 0;
  }

  private isAmongPoints(histogram: Histogram): bool {
    const flight = this.flight;
    const top = histogram.timeOfFlight ? flight.centre + flight.pulse.delay : this.peak.centre;
    const half = histogram.timeOfFlight ? flight.spread : this.peak.widths.fwhm / 2;
    return histogram.grid.pointFrom(top - half) < histogram.grid.pointFrom(top + half);
  }

  private keepFootprint(part: Profile, component: i32, reflection: i32, perFSquared: f64, observed: bool): void {
    if (part.count == 0) return;
    const shape = Vec.of<f64>(part.count);
    addScaled(shape, 0, part.column(Column.Value), 0, part.count, perFSquared);
    this.footprints!.push(new Footprint(component, reflection, part.first, shape, observed));
  }

  /** The area is a product, so its slope by one factor is the product of the rest. `fixed` holds those not refined here. */
  private noteFactors(
    jacobian: Jacobian,
    v: Vec<f64>,
    histogram: Histogram,
    component: Component,
    line: i32,
    fixed: f64,
    orientation: f64,
  ): void {
    const scale = v[histogram.at + P.SCALE];
    const fraction = v[component.at + P.PHASE_FRACTION];
    const ratio = line == 0 ? 1 : v[ratioAt(histogram, line)];
    jacobian.note(histogram.at + P.SCALE, Effect.Area, fixed * fraction * ratio * orientation);
    jacobian.note(component.at + P.PHASE_FRACTION, Effect.Area, fixed * scale * ratio * orientation);
    if (line > 0) jacobian.note(ratioAt(histogram, line), Effect.Area, fixed * scale * fraction * orientation);
    for (let i = 0; i < (2 * component.orientationAxes.length) / 3; i++)
      jacobian.note(
        component.at + P.MARCH + i,
        Effect.Area,
        fixed * scale * fraction * ratio * this.orientation.slopes[i],
      );
  }

  /** The atoms act through |F|², and the cell through |F|², the volume and the corrections. */
  private noteStructure(jacobian: Jacobian, v: Vec<f64>, component: Component, perFSquared: f64, area: f64): void {
    const byLogStrength = area * (this.corrections.response - 1);
    const phase = component.phase;
    const byInverseD2 =
      area * this.corrections.byInverseD2 + (component.leBail ? 0 : perFSquared * this.structure.slopeByInverseD2);
    const byDeterminant = (area / 2 + byLogStrength) / determinant(v, phase.at);
    for (let term = 0; term < P.METRIC_TERMS; term++) {
      const slope = byInverseD2 * this.peak.hkl.product(term) + byDeterminant * determinantSlope(v, phase.at, term);
      jacobian.note(phase.at + term, Effect.Area, slope);
    }
    if (component.leBail) return;
    const structure = this.structure;
    for (let atom = 0, at = phase.at + P.METRIC_TERMS; atom < phase.siteWeight.length; atom++, at += P.ATOM_TERMS)
      for (let term = 0; term < structure.terms; term++)
        jacobian.note(at + term, Effect.Area, perFSquared * structure.slope(atom, term));
  }
}
