// Sine and cosine of an angle in whole turns, within 1e-15. Phases fall anywhere on the circle, so the processor cannot
// foresee the branches of the library's functions. These have none.
import { add, all, magnitude, mul, rounded, sub } from './lanes';

/** The Taylor series of sin x / x in x², from x¹⁸ down. */
const SERIES = memory.data<f64>([
  -1.0 / 1.21645100408832e17,
  1.0 / 355687428096000,
  -1.0 / 1307674368000,
  1.0 / 6227020800,
  -1.0 / 39916800,
  1.0 / 362880,
  -1.0 / 5040,
  1.0 / 120,
  -1.0 / 6,
  1,
]);

export class Turns {
  @inline static cos<T>(turns: T): T {
    // cos 2πt = sin x, where x = 2π (1/4 − |t|) is within ±π/2.
    const x = mul<T>(sub<T>(all<T>(0.25), magnitude<T>(sub<T>(turns, rounded<T>(turns)))), all<T>(2 * Math.PI));
    const x2 = mul<T>(x, x);
    const x4 = mul<T>(x2, x2);
    const high = add<T>(mul<T>(Turns.pair<T>(0, x2), x4), Turns.pair<T>(1, x2));
    const middle = add<T>(mul<T>(Turns.pair<T>(2, x2), x4), Turns.pair<T>(3, x2));
    const rest = add<T>(mul<T>(high, mul<T>(x4, x4)), middle);
    return mul<T>(add<T>(mul<T>(rest, x4), Turns.pair<T>(4, x2)), x);
  }

  @inline static sin<T>(turns: T): T {
    return Turns.cos<T>(sub<T>(turns, all<T>(0.25)));
  }

  @inline private static pair<T>(n: usize, x2: T): T {
    return add<T>(mul<T>(all<T>(load<f64>(SERIES + 16 * n)), x2), all<T>(load<f64>(SERIES + 16 * n + 8)));
  }
}
