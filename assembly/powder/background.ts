// GSAS's background functions. Each is Σ Bⱼ bⱼ(x), so it is held as its functions bⱼ at every point.
// x is 2θ or the time of flight, j counts from 0, and Q in Å⁻¹ is 4π sin θ / λ or 2π DIFC / x.
import { Vec } from '../common/vec';
import { all, lanes, mul, sub } from './lanes';
import { CENTIDEGREES_PER_RADIAN } from './model';

/** Q^2n / n! */
function power(q2: f64, n: i32): f64 {
  let result: f64 = 1;
  for (let i = 1; i <= n; i++) result *= q2 / <f64>i;
  return result;
}

/** Functions 7, 8 and 9 join evenly spaced values by lines that are straight in x, 1/x and ln x. */
function spacing(type: i32, x: f64): f64 {
  return type == 8 ? 1.0 / x : type == 9 ? Math.log(x) : x;
}

function joinPoints(type: i32, terms: i32, x: Vec<f64>, basis: Vec<f64>): void {
  const points = x.length;
  const start = spacing(type, x[0]);
  const step = (spacing(type, x[points - 1]) - start) / <f64>(terms - 1);
  for (let i = 0; i < points; i++) {
    const place = (spacing(type, x[i]) - start) / step;
    const j = min(<i32>place, terms - 2);
    const share = place - <f64>j;
    basis[j * points + i] = 1 - share;
    basis[(j + 1) * points + i] = share;
  }
}

/** From T₀ and T₁ to the rest, a function at a time, so that no step waits for the one before. */
function continueChebyshev<T>(terms: i32, points: i32, basis: Vec<f64>): void {
  const two = all<T>(2);
  for (let row = 2 * points; row < terms * points; row += points) {
    // The place after a row is the first of the next, or lies past the end.
    let i = 0;
    do {
      const doubled = mul<T>(mul<T>(two, load<T>(basis.at(points + i))), load<T>(basis.at(row - points + i)));
      store<T>(basis.at(row + i), sub<T>(doubled, load<T>(basis.at(row - 2 * points + i))));
    } while ((i += lanes<T>()) < points);
  }
}

/** Straight lines through fixed points, given as position and intensity by turns, and level beyond the outer ones. */
export function joinedPoints(x: Vec<f64>, fixed: Vec<f64>): Vec<f64> {
  const curve = Vec.of<f64>(fixed.length > 0 ? x.length : 0);
  for (let i = 0, next = 0; i < curve.length; i++) {
    while (next < fixed.length && fixed[next] <= x[i]) next += 2;
    const from = max(0, next - 2);
    const to = min(next, fixed.length - 2);
    const share = from == to ? 0 : (x[i] - fixed[from]) / (fixed[to] - fixed[from]);
    curve[i] = fixed[from + 1] + share * (fixed[to + 1] - fixed[from + 1]);
  }
  return curve;
}

/**
 * `x` is in centidegrees or µs, and its ends are the ends of the range. For time of flight, `wavelength` is DIFC and
 * `lastTime` is the time that the cosine series takes as 180°; otherwise that is 0.
 */
export function backgroundBasis(type: i32, terms: i32, x: Vec<f64>, wavelength: f64, lastTime: f64): Vec<f64> {
  const points = x.length;
  const basis = Vec.of<f64>(terms * points);
  if (terms <= 1) return basis.fill(1);
  if (type >= 7) {
    joinPoints(type, terms, x, basis);
    return basis;
  }
  for (let i = 0; i < points; i++) {
    const angle = lastTime > 0 ? (Math.PI * x[i]) / lastTime : x[i] / CENTIDEGREES_PER_RADIAN;
    basis[i] = 1;
    if (type <= 2) {
      // 1: Chebyshev polynomials Tⱼ(t), t from −1 to 1 over the range. 2: cos jx, which is Tⱼ(cos x).
      basis[points + i] = type == 1 ? (2 * (x[i] - x[0])) / (x[points - 1] - x[0]) - 1 : Math.cos(angle);
      continue;
    }
    // 4: Q^2j / j!. 5: their reciprocals. 6: those of 4 and 5 by turns.
    const q = lastTime > 0 ? (2 * Math.PI * wavelength) / x[i] : (4 * Math.PI * Math.sin(angle / 2)) / wavelength;
    for (let j = 1; j < terms; j++) {
      const rising = power(q * q, type == 6 ? (j + 1) / 2 : j);
      basis[j * points + i] = type == 4 || (type == 6 && j % 2 == 1) ? rising : 1.0 / rising;
    }
  }
  if (type > 2) return basis;
  if (ASC_FEATURE_SIMD) continueChebyshev<v128>(terms, points, basis);
  else continueChebyshev<f64>(terms, points, basis);
  return basis;
}
