// Most variables change only the areas of peaks, so most of the Jacobian is Σ over peaks of (∂area/∂variable) × shape.
// Neighbouring peaks cover much the same points. Adding four at once reads and writes each column a quarter as often.
import { Vec } from '../common/vec';
import { add, all, mul } from './lanes';
import { Column, Profile } from './profile';
import { Shape } from './shape';

const PEAKS = 4;

/** The places of the grid from `first` up to `end`. */
@unmanaged
class Extent {
  first: i32 = 0;
  end: i32 = 0;

  /** Whether a part lies apart from all that it covers. */
  misses(part: Profile): bool {
    return this.end > this.first && part.count > 0 && (part.first > this.end || part.first + part.count < this.first);
  }

  cover(part: Profile): void {
    if (part.count == 0) return;
    this.first = this.end > this.first ? min(this.first, part.first) : part.first;
    this.end = max(this.end, part.first + part.count);
  }
}

@unmanaged
export class AreaBatch {
  private count: i32 = 0;
  /** Each peak on the whole grid, and 0 outside its window. */
  private shapes: Vec<f64>;
  /** ∂area/∂variable, the four peaks of one variable side by side. */
  private slopes: Vec<f64>;
  private cores: Extent = new Extent();
  private tails: Extent = new Extent();

  /** `columns` and `used` are those of the Jacobian. */
  constructor(
    private columns: Vec<f64>,
    private used: Vec<u8>,
    private stride: i32,
  ) {
    this.shapes = Vec.of<f64>(PEAKS * stride);
    this.slopes = Vec.of<f64>(PEAKS * used.length);
  }

  push(shape: Shape): void {
    if (this.count == PEAKS || this.cores.misses(shape.core)) this.flush();
    this.keep(shape.core, this.cores);
    this.keep(shape.tails, this.tails);
    this.count++;
  }

  /** For the peak that was pushed last. */
  @inline note(variable: i32, slope: f64): void {
    this.slopes[PEAKS * variable + this.count - 1] += slope;
  }

  /** Adds the peaks to the columns, and forgets them. */
  flush(): void {
    if (this.count == 0) return;
    const slopes = this.slopes;
    let waiting = -1;
    for (let j = 0, at = 0; j < this.used.length; j++, at += PEAKS) {
      if (slopes[at] == 0 && slopes[at + 1] == 0 && slopes[at + 2] == 0 && slopes[at + 3] == 0) continue;
      this.used[j] = 1;
      if (waiting >= 0) this.addToColumns(waiting, j);
      waiting = waiting < 0 ? j : -1;
    }
    if (waiting >= 0) {
      // The odd one out is its own partner, at half the slopes.
      for (let n = 0; n < PEAKS; n++) slopes[PEAKS * waiting + n] /= 2;
      this.addToColumns(waiting, waiting);
    }
    slopes.clear();
    this.forget(this.cores);
    this.forget(this.tails);
    this.count = 0;
  }

  private keep(part: Profile, extent: Extent): void {
    const to = this.shapes.at(this.count * this.stride + part.first);
    memory.copy(to, part.column(Column.Value).at(0), (<usize>part.count) << 3);
    extent.cover(part);
  }

  private forget(extent: Extent): void {
    for (let n = 0; n < this.count; n++)
      memory.fill(this.shapes.at(n * this.stride + extent.first), 0, (<usize>(extent.end - extent.first)) << 3);
    extent.first = extent.end = 0;
  }

  private addToColumns(j: i32, k: i32): void {
    if (ASC_FEATURE_SIMD) {
      // Places are taken in aligned pairs. The last point may share its pair with the first knot.
      const afterCores = (this.cores.end + 1) & ~1;
      this.addPlaces<v128>(j, k, this.cores.first & ~1, afterCores);
      this.addPlaces<v128>(j, k, max(this.tails.first & ~1, afterCores), this.tails.end);
    } else {
      this.addPlaces<f64>(j, k, this.cores.first, this.cores.end);
      this.addPlaces<f64>(j, k, this.tails.first, this.tails.end);
    }
  }

  private addPlaces<T>(j: i32, k: i32, first: i32, end: i32): void {
    if (end <= first) return;
    const columns = this.columns;
    const shapes = this.shapes.at(0);
    const stride = this.stride;
    const byJ = this.slopes.from(PEAKS * j);
    const byK = this.slopes.from(PEAKS * k);
    const j0 = all<T>(byJ[0]);
    const j1 = all<T>(byJ[1]);
    const j2 = all<T>(byJ[2]);
    const j3 = all<T>(byJ[3]);
    const k0 = all<T>(byK[0]);
    const k1 = all<T>(byK[1]);
    const k2 = all<T>(byK[2]);
    const k3 = all<T>(byK[3]);
    // All six arrays are stepped through by one offset in bytes.
    const intoJ = columns.at(j * stride);
    const intoK = columns.at(k * stride);
    const next = (<usize>stride) << 3;
    const last = (<usize>end) << 3;
    let at = (<usize>first) << 3;
    do {
      const a = load<T>(shapes + at);
      const b = load<T>(shapes + next + at);
      const c = load<T>(shapes + 2 * next + at);
      const d = load<T>(shapes + 3 * next + at);
      const toJ = add<T>(add<T>(mul<T>(a, j0), mul<T>(b, j1)), add<T>(mul<T>(c, j2), mul<T>(d, j3)));
      const toK = add<T>(add<T>(mul<T>(a, k0), mul<T>(b, k1)), add<T>(mul<T>(c, k2), mul<T>(d, k3)));
      store<T>(intoJ + at, add<T>(load<T>(intoJ + at), toJ));
      store<T>(intoK + at, add<T>(load<T>(intoK + at), toK));
    } while ((at += sizeof<T>()) < last);
  }
}
