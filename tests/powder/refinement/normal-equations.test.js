import fc from 'fast-check';
import { expect, test } from 'vitest';
import { powderCore } from '../../../web/powder/refinement/core.ts';
import { select } from '../../../web/powder/refinement/input.ts';
import { cycle, derivatives, evaluate } from '../../../web/powder/refinement/kernels.ts';
import { problemOf } from '../../../web/powder/refinement/problem.ts';
import { variablesOf } from '../../../web/powder/refinement/variables.ts';
import { measured, RUTILE, unmeasured, ZINCITE } from './simulated.js';

/** Of any length, with a gap, and mostly with a peak cut off at an end. */
const patterns = fc.record({
  from: fc.integer({ min: 2000, max: 3700 }).map((centidegrees) => centidegrees / 100),
  to: fc.integer({ min: 5600, max: 7000 }).map((centidegrees) => centidegrees / 100),
  step: fc.constantFrom(0.01, 0.02, 0.033, 0.1),
  gap: fc.integer({ min: 38, max: 52 }),
  background: fc.constantFrom(1, 2, 7),
});

function problemFor({ gap, background, ...range }) {
  const change = ({ phases, histograms: [histogram] }) => {
    for (const phase of phases) phase.refineCell = phase.atoms[0].refineU = true;
    histogram.excluded = [[gap, gap + 1.3]];
    histogram.background.type = background;
    histogram.background.terms = [200, 30, 10];
  };
  const input = measured(unmeasured([RUTILE, ZINCITE], { radiation: 'xray', ...range, change }));
  return problemOf(input.file, select(input).measured);
}

test.each(['simd', 'scalar'])(
  'the shifts of the %s core solve JᵀWJ δ = JᵀW (obs − calc), summed point by point',
  (build) => {
    const core = powderCore.with(build);
    const solves = (pattern) => {
      const problem = problemFor(pattern);
      const [{ variables }, [block]] = [variablesOf(problem), problem.histograms];
      const state = { values: problem.values, extracted: [[]] };
      const [{ calculated }] = evaluate(core, problem, state);
      const columns = derivatives(core, block, problem.values, variables);
      const product = (a, b) => a.reduce((sum, value, at) => sum + block.weight[at] * value * b[at], 0);
      const { shifts } = cycle(core, problem, state, variables);
      const left = block.observed.map((counts, at) =>
        columns.reduce((rest, column, j) => rest - shifts[j] * column[at], counts - calculated[at]),
      );
      expect(columns).toHaveLength(10);
      for (const column of columns)
        expect(product(column, left) / Math.sqrt(product(column, column))).toBeCloseTo(0, 7);
    };
    fc.assert(fc.property(patterns, solves), { numRuns: 15 });
  },
);
