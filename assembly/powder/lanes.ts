// Arithmetic on `T`, which is one double (f64) or two side by side (v128). A loop written with these serves both builds.
//
// The hottest loops are written do … while. V8 keeps work that is the same at every turn outside a loop only if the
// turn is sure to be taken; with `for`, it works out every factor again at every point.
import { Vec } from '../common/vec';

export function lanes<T>(): i32 {
  return isVector<T>() ? 2 : 1;
}

export function all<T>(value: f64): T {
  if (isVector<T>()) return <T>f64x2.splat(value);
  else return <T>value;
}

export function add<T>(a: T, b: T): T {
  if (isVector<T>()) return <T>f64x2.add(<v128>a, <v128>b);
  else return <T>(<f64>a + <f64>b);
}

export function sub<T>(a: T, b: T): T {
  if (isVector<T>()) return <T>f64x2.sub(<v128>a, <v128>b);
  else return <T>(<f64>a - <f64>b);
}

export function mul<T>(a: T, b: T): T {
  if (isVector<T>()) return <T>f64x2.mul(<v128>a, <v128>b);
  else return <T>(<f64>a * <f64>b);
}

export function div<T>(a: T, b: T): T {
  if (isVector<T>()) return <T>f64x2.div(<v128>a, <v128>b);
  else return <T>(<f64>a / <f64>b);
}

/** Adds `value` to the elements from `index` on. */
export function increase<T>(values: Vec<f64>, index: i32, value: T): void {
  store<T>(values.at(index), add<T>(load<T>(values.at(index)), value));
}

export function total<T>(a: T): f64 {
  if (isVector<T>()) return f64x2.extract_lane(<v128>a, 0) + f64x2.extract_lane(<v128>a, 1);
  else return <f64>a;
}

function least<T>(a: T, limit: f64): T {
  if (isVector<T>()) return <T>f64x2.pmin(<v128>a, f64x2.splat(limit));
  else return <T>(<f64>a < limit ? <f64>a : limit);
}

export function anyBelow<T>(a: T, limit: f64): bool {
  if (isVector<T>()) return v128.any_true(f64x2.lt(<v128>a, f64x2.splat(limit)));
  else return <f64>a < limit;
}

/** `then` where `a` is below the limit, and `otherwise` elsewhere. */
export function whereBelow<T>(a: T, limit: f64, then: T, otherwise: T): T {
  if (isVector<T>()) return <T>v128.bitselect(<v128>then, <v128>otherwise, f64x2.lt(<v128>a, f64x2.splat(limit)));
  else return <f64>a < limit ? then : otherwise;
}

/** The bits of both, which are all 0 only if both numbers are. */
export function either<T>(a: T, b: T): T {
  if (isVector<T>()) return <T>v128.or(<v128>a, <v128>b);
  else return <T>reinterpret<f64>(reinterpret<u64>(<f64>a) | reinterpret<u64>(<f64>b));
}

export function isZero<T>(a: T): bool {
  if (isVector<T>()) return !v128.any_true(<v128>a);
  else return <f64>a == 0;
}

export function rounded<T>(a: T): T {
  if (isVector<T>()) return <T>f64x2.nearest(<v128>a);
  else return <T>nearest<f64>(<f64>a);
}

export function magnitude<T>(a: T): T {
  if (isVector<T>()) return <T>f64x2.abs(<v128>a);
  else return <T>abs<f64>(<f64>a);
}

const DECAY_LIMIT: f64 = 40;
/** 1/n! from n = 7 down, each twice. V8 builds a vector constant anew at every use, which costs more than a load. */
// prettier-ignore
const TAYLOR = memory.data<f64>([1.0 / 5040, 1.0 / 5040, 1.0 / 720, 1.0 / 720, 1.0 / 120, 1.0 / 120, 1.0 / 24, 1.0 / 24, 1.0 / 6, 1.0 / 6, 0.5, 0.5, 1, 1], 16);

export class Lanes {
  /**
   * exp(−x), as the 64th power of a Taylor series in x/64. For x ≥ 0 the error is below 1e-11. For a negative x, as a
   * negative U gives, it is below 1e-9 of the result down to −10.
   */
  @inline static decay<T>(x: T): T {
    const y = mul<T>(least<T>(x, DECAY_LIMIT), all<T>(-1.0 / 64));
    // In pairs of terms (Estrin's scheme), so that few steps wait for the one before.
    const y2 = mul<T>(y, y);
    const seventh = add<T>(mul<T>(y, load<T>(TAYLOR)), load<T>(TAYLOR, 16));
    const fifth = add<T>(mul<T>(y, load<T>(TAYLOR, 32)), load<T>(TAYLOR, 48));
    const third = add<T>(mul<T>(y, load<T>(TAYLOR, 64)), load<T>(TAYLOR, 80));
    const low = add<T>(mul<T>(third, y2), add<T>(y, load<T>(TAYLOR, 96)));
    let p = add<T>(mul<T>(add<T>(mul<T>(seventh, y2), fifth), mul<T>(y2, y2)), low);
    p = mul<T>(p, p);
    p = mul<T>(p, p);
    p = mul<T>(p, p);
    p = mul<T>(p, p);
    p = mul<T>(p, p);
    return mul<T>(p, p);
  }
}

/** target[to + i] += factor × source[from + i] for i below `count`. */
export function addScaled(target: Vec<f64>, to: i32, source: Vec<f64>, from: i32, count: i32, factor: f64): void {
  let i = 0;
  if (ASC_FEATURE_SIMD && count > 1) {
    const both = f64x2.splat(factor);
    do increase<v128>(target, to + i, f64x2.mul(v128.load(source.at(from + i)), both));
    while ((i += 2) + 1 < count);
  }
  for (; i < count; i++) target[to + i] += factor * source[from + i];
}

/** Σ a[fromA + i] × b[fromB + i] for i below `count`. */
export function dot(a: Vec<f64>, fromA: i32, b: Vec<f64>, fromB: i32, count: i32): f64 {
  let sum: f64 = 0;
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    // Two running sums, so that one addition need not wait for the other.
    let first = f64x2.splat(0);
    let second = first;
    for (; i + 3 < count; i += 4) {
      first = f64x2.add(first, f64x2.mul(v128.load(a.at(fromA + i)), v128.load(b.at(fromB + i))));
      second = f64x2.add(second, f64x2.mul(v128.load(a.at(fromA + i), 16), v128.load(b.at(fromB + i), 16)));
    }
    first = f64x2.add(first, second);
    sum = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
  }
  for (; i < count; i++) sum += a[fromA + i] * b[fromB + i];
  return sum;
}
