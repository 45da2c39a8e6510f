import { expect, test } from 'vitest';
import { Random } from '../../web/engine/random.ts';
import { sigmaFromNeighbours } from '../../web/powder/few-counts.ts';

function counted(mean, length = 5000) {
  const random = new Random(1);
  return Float64Array.from({ length }, () => {
    let counts = 0;
    for (let product = random.uniform(); product > Math.exp(-mean); product *= random.uniform()) counts++;
    return counts;
  });
}
const sigmaOf = (y) => sigmaFromNeighbours(y, y.map(Math.sqrt));

test.each([0.3, 2, 8])('the weighted mean of simulated counts of %d is their true mean', (mean) => {
  const y = counted(mean);
  const weights = sigmaOf(y).map((sigma) => 1 / sigma ** 2);
  const found = y.reduce((sum, counts, at) => sum + counts * weights[at], 0) / weights.reduce((a, b) => a + b);
  expect(Math.abs(found - mean)).toBeLessThan(3 * Math.sqrt(mean / y.length));
});

test('a gap has no weight, and a sharp peak keeps its own σ', () => {
  const y = counted(4).fill(0, 1000, 1100);
  y[2000] = 900;
  const sigma = sigmaOf(y);
  expect(Math.max(...sigma.subarray(1000, 1100))).toBe(0);
  expect(sigma[2000]).toBe(30);
});

test('many counts, rates and stated uncertainties are left alone', () => {
  expect(sigmaOf(counted(30))).toBeUndefined();
  expect(sigmaOf(counted(30).fill(0, 0, 3000))).toBeUndefined();
  expect(sigmaOf(counted(30).map((counts) => counts / 7))).toBeUndefined();
  expect(sigmaFromNeighbours(counted(3), new Float64Array(5000).fill(0.1))).toBeUndefined();
});
