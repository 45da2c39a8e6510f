import { expect, test } from 'vitest';
import { copyOf } from '../../web/powder/copy.ts';

test('a copy equals its original, and shares nothing with it', () => {
  const make = () => ({ terms: [1, NaN, { on: true }], none: null, absent: undefined, x: Float64Array.of(1, 2) });
  const original = make();
  const copy = copyOf(original);
  expect(copy).toStrictEqual(original);
  copy.terms[2].on = false;
  copy.x[0] = 5;
  expect(original).toStrictEqual(make());
});
