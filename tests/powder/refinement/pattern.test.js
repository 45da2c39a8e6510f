import { expect, test } from 'vitest';
import { calculate } from '../../../web/powder/refinement/calculate.ts';
import { powderCore } from '../../../web/powder/refinement/core.ts';
import { residualsOf } from '../../../web/powder/refinement/residuals.ts';
import { formFactorAt, scattererOf } from '../../../web/powder/scattering/elements.ts';
import { edited } from '../../support/refinement.js';
import { atom, measured, patternOf, profileOf, RUTILE, unmeasured, ZINCITE } from './simulated.js';

const CUBE = { name: 'cube', spaceGroup: 'P m -3 m', cell: [3, 3, 3, 90, 90, 90], atoms: [atom('Ni', 0, 0, 0)] };
const THETA = Math.asin(1.5406 / 6);
const TWO_THETA = (360 / Math.PI) * THETA;

/** The area, in counts × centidegrees, and the centre and variance of the 100 line of a cube, by neutrons. */
function moments(profile, change) {
  const input = unmeasured([CUBE], {
    radiation: 'neutron',
    profile: { ...profile, cutoff: 1e-5 },
    from: 26,
    to: 33,
    step: 0.005,
    change: (draft) => ((draft.histograms[0].background.terms = [0]), change?.(draft)),
  });
  const y = patternOf(input).slice(0, -1);
  const sum = (weight) =>
    y.reduce((total, value, at) => total + value * weight(100 * (input.data[1].points.x[at] - TWO_THETA)), 0);
  const centre = sum((x) => x) / sum(() => 1);
  return { area: 0.5 * sum(() => 1), centre, variance: sum((x) => (x - centre) ** 2) / sum(() => 1) };
}

const GAUSSIAN = { GW: 50 };

test('a line has the area of the intensity formula', () => {
  const fSquared = ((scattererOf('NI').neutronLength / 10) * Math.exp((-8 * Math.PI ** 2 * 0.01) / 36)) ** 2;
  const expected = ((20000 / 27) * 6 * fSquared) / (2 * Math.sin(THETA) ** 2 * Math.cos(THETA));
  const { area, variance } = moments(profileOf(2, GAUSSIAN));
  expect(area / expected).toBeCloseTo(1, 4);
  expect(variance).toBeCloseTo(50, 1);
});

test.each([
  ['shft', profileOf(2, { ...GAUSSIAN, shft: 4 }), -4 * Math.cos(THETA)],
  ['trns', profileOf(3, { ...GAUSSIAN, trns: 4 }), -4 * Math.sin(2 * THETA)],
  ['F1', profileOf(1, { ...GAUSSIAN, F1: 4 }), -4 / Math.tan(2 * THETA)],
  ['asym', profileOf(2, { ...GAUSSIAN, asym: 9 }), -3 / Math.tan(2 * THETA)],
  ['a large asym', profileOf(2, { ...GAUSSIAN, asym: 60 }), -20 / Math.tan(2 * THETA)],
  // The mean square of the axial slope is (S² + H²)/3.
  [
    'S/L and H/L',
    profileOf(3, { ...GAUSSIAN, 'S/L': 0.03, 'H/L': 0.02 }),
    ((-18000 / Math.PI) * 0.0013) / 6 / Math.tan(2 * THETA),
  ],
])('%s moves a line as theory says, and keeps its area', (_, profile, expected) => {
  const { area, centre } = moments(profile);
  expect(centre / expected).toBeCloseTo(1, 2);
  expect(area / moments(profileOf(2, GAUSSIAN)).area).toBeCloseTo(1, 4);
});

test('March-Dollase orientation is the mean over a family', () => {
  const profile = profileOf(2, GAUSSIAN);
  const oriented = moments(profile, (draft) => (draft.histograms[0].phases[0].orientations[0].ratio = 0.8));
  expect(oriented.area / moments(profile).area).toBeCloseTo((0.8 ** -3 + 2 * 0.8 ** 1.5) / 3, 5);
});

test('|F|² is the mean over Friedel mates, with dispersion', () => {
  const { hkl, d, fCalculated } = calculate(unmeasured([ZINCITE])).reflections.find(
    ({ hkl }) => String(hkl) === '0,0,2',
  );
  const mate = (sign) => {
    const parts = [
      ['ZN', 0],
      ['O', 0.382],
    ].map(([type, z]) => {
      const { formFactor, dispersion } = scattererOf(type);
      const [f, absorptive] = [formFactorAt(formFactor, 0.25 / d ** 2) + dispersion[2][0], dispersion[2][1]];
      const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave(sign * 2 * Math.PI * hkl[2] * z));
      return [f * cos - absorptive * sin, f * sin + absorptive * cos];
    });
    return (
      (2 *
        Math.exp((-2 * Math.PI ** 2 * 0.01) / d ** 2) *
        Math.hypot(parts[0][0] + parts[1][0], parts[0][1] + parts[1][1])) **
      2
    );
  };
  expect(Math.abs(mate(1) / mate(-1) - 1)).toBeGreaterThan(0.005);
  expect(fCalculated / ((mate(1) + mate(-1)) / 2)).toBeCloseTo(1, 4);
});

const q2 = (x) => ((4 * Math.PI * Math.sin((x * Math.PI) / 360)) / 1.5406) ** 2;
const joined = (scale) => (x) => {
  const place = (3 * (scale(x) - scale(20))) / (scale(99.95) - scale(20));
  const [terms, at] = [[5, 3, -2, 7], Math.floor(place)];
  return terms[at] + (place - at) * (terms[at + 1] - terms[at]);
};

test.each([
  [
    1,
    (x) => [5, 3, -2, 7].reduce((sum, term, j) => sum + term * Math.cos(j * Math.acos((2 * (x - 20)) / 79.95 - 1)), 0),
  ],
  [2, (x) => [5, 3, -2, 7].reduce((sum, term, j) => sum + term * Math.cos((j * x * Math.PI) / 180), 0)],
  [4, (x) => 5 + 3 * q2(x) - q2(x) ** 2 + (7 * q2(x) ** 3) / 6],
  [5, (x) => 5 + 3 / q2(x) - 4 / q2(x) ** 2 + 42 / q2(x) ** 3],
  [6, (x) => 5 + 3 * q2(x) - 2 / q2(x) + 3.5 * q2(x) ** 2],
  [7, joined((x) => x)],
  [8, joined((x) => 1 / x)],
  [9, joined(Math.log)],
])('background function %i follows its formula', (type, formula) => {
  const input = edited(unmeasured([RUTILE]), (draft) =>
    Object.assign(draft.histograms[0].background, { type, terms: [5, 3, -2, 7] }),
  );
  const { background } = calculate(input).curves[1];
  for (const at of [1, 333, 900, 1500]) expect(background[at]).toBeCloseTo(formula(input.data[1].points.x[at]), 6);
});

test('the scalar core calculates what the SIMD core does', () => {
  const input = unmeasured([RUTILE, ZINCITE], { profile: profileOf(3, { GW: 30, LX: 5, 'S/L': 0.02, 'H/L': 0.03 }) });
  const [simd, scalar] = ['simd', 'scalar'].map((build) =>
    patternOf(input, { core: powderCore.with(build) }).slice(0, -1),
  );
  expect(Math.max(...simd.map((value, at) => Math.abs(value / scalar[at] - 1)))).toBeLessThan(1e-10);
});

test('excluded points count for nothing, and the cumulative χ² ends at the mean weighted square', () => {
  const input = measured(unmeasured([RUTILE], { change: (draft) => draft.histograms[0].excluded.push([27, 28]) }));
  const { report, curves } = calculate(input);
  const { cumulative } = residualsOf(input.data[1].points, curves[1].y);
  expect(report.total.points).toBe(1600 - 21);
  expect(curves[1].y[150]).toBeNaN();
  expect(cumulative.at(-2)).toBeCloseTo(report.total.sum / report.total.points, 9);
  expect(report.chi2).toBeCloseTo(1, 0);
});

test.each(['simd', 'scalar'])('a reflection whose atoms cancel still takes the counts at its place (%s)', (build) => {
  const atoms = [atom('Si', 0.125, 0.125, 0.125)];
  const silicon = { name: 'silicon', spaceGroup: 'F d -3 m:2', cell: [5.431, 5.431, 5.431, 90, 90, 90], atoms };
  const change = (draft) => (draft.histograms[0].background.terms = [0.5]);
  const input = unmeasured([silicon], {
    radiation: 'neutron',
    profile: profileOf(2, GAUSSIAN),
    from: 57,
    to: 61,
    change,
  });
  const [{ hkl, fCalculated, fObserved }] = calculate(input, { core: powderCore.with(build) }).reflections;
  expect(hkl).toEqual([2, 2, 2]);
  expect(fCalculated).toBeLessThan(1e-20);
  expect(fObserved).toBeGreaterThan(1e-6);
});
