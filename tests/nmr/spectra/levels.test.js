import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spectraCore } from '../../../web/nmr/spectra/kernel.ts';

const noiseOf = (values) => spectraCore.run((job) => job.kernels.noiseOf(job.put(Float32Array.from(values))));

function median(values) {
  const sorted = Float64Array.from(values).sort();
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

test('the noise is the scaled median absolute deviation, however many values are equal', () => {
  const samples = fc
    .constantFrom(1, 3, 1000)
    .chain((max) => fc.array(fc.integer({ min: -max, max }), { minLength: 1, maxLength: 300, size: 'max' }));
  fc.assert(
    fc.property(samples, (values) => {
      const middle = median(values);
      expect(noiseOf(values)).toBeCloseTo(1.4826 * median(values.map((value) => Math.abs(value - middle))), 3);
    }),
  );
});
