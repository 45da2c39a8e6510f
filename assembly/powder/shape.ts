// A line on the grid: its core at every point, and its tails at the knots.
import { Vec } from '../common/vec';
import { Nodes } from './asymmetry';
import { FlightProfile } from './flight-profile';
import { Grid } from './grid';
import { addScaled } from './lanes';
import { Column, Profile, Widths } from './profile';
import { Pulse } from './pulse';

/** In full widths. From here on a peak is all Lorentzian. */
const GAUSSIAN_REACH: f64 = 3.2;

@unmanaged
export class Shape {
  core: Profile;
  tails: Profile;
  /** The last knot of the lower tail, and the first of the upper. */
  private below: i32 = 0;
  private above: i32 = 0;
  private flight: FlightProfile;

  constructor(points: i32) {
    this.core = new Profile(points);
    this.tails = new Profile(points);
    this.flight = new FlightProfile(points);
  }

  /** Fills the first `columns` of both parts, for a window `from` `to`. Call `part` before using them. */
  evaluate(grid: Grid, from: f64, to: f64, centre: f64, widths: Widths, nodes: Nodes, columns: i32): void {
    const reach = Math.max(GAUSSIAN_REACH * widths.fwhm, grid.core);
    const low = centre - reach + Math.min(nodes.spread, 0);
    const high = centre + reach + Math.max(nodes.spread, 0);
    const split = from < low && high < to;
    this.below = split ? grid.knotFrom(low) - 1 : -1;
    this.above = split ? grid.knotFrom(high) : grid.size;
    const first = max(grid.pointFrom(from), grid.pointOf(this.below) + 1);
    const end = min(grid.pointFrom(to), grid.pointOf(this.above));
    this.core.start(first, end, columns);
    this.core.add(grid.x, first, end, centre, widths, nodes);
    this.core.fade(grid.x, from, (from + to) / 2, to);

    const firstKnot = split ? grid.knotFrom(from) : 0;
    const endKnot = split ? grid.knotFrom(to) : 0;
    this.tails.start(firstKnot, endKnot, columns);
    this.tails.add(grid.x, firstKnot, this.below + 1, centre, widths, nodes);
    this.tails.add(grid.x, this.above, endKnot, centre, widths, nodes);
    this.tails.fade(grid.x, from, (from + to) / 2, to);
  }

  /** The same for a time-of-flight peak, which is all core: its bins widen with its tails. */
  evaluateFlight(
    grid: Grid,
    from: f64,
    to: f64,
    centre: f64,
    widths: Widths,
    pulse: Pulse,
    columns: i32,
    byEtaToo: bool,
  ): void {
    const core = this.core;
    core.start(grid.pointFrom(from), grid.pointFrom(to), columns);
    this.tails.start(0, 0, columns);
    if (ASC_FEATURE_SIMD) this.flight.fill<v128>(core, grid.x, centre, widths, pulse, byEtaToo);
    else this.flight.fill<f64>(core, grid.x, centre, widths, pulse, byEtaToo);
    core.fade(grid.x, from, Math.max(from, Math.min(centre, to)), to);
  }

  /** Adds the line, with this area, to a pattern on the grid. */
  addTo(pattern: Vec<f64>, area: f64): void {
    addScaled(pattern, this.core.first, this.core.column(Column.Value), 0, this.core.count, area);
    addScaled(pattern, this.tails.first, this.tails.column(Column.Value), 0, this.tails.count, area);
  }

  /** Joining the knots draws a line from each tail down to 0 inside the core, so the core gives up as much. */
  part(grid: Grid): void {
    const core = this.core;
    const tails = this.tails;
    const end = core.first + core.count;
    const below = this.below - tails.first;
    const above = this.above - tails.first;
    for (let which = 0; which < tails.inUse && tails.count > 0; which++) {
      const points = core.column(which);
      const knots = tails.column(which);
      if (below >= 0)
        for (let i = core.first; i < min(end, grid.pointOf(this.below + 1)); i++)
          points[i - core.first] -= knots[below] * (1 - grid.along[i]);
      if (above < tails.count)
        for (let i = max(core.first, grid.pointOf(this.above - 1)); i < end; i++)
          points[i - core.first] -= knots[above] * grid.along[i];
    }
  }
}
