// A laboratory's fits, from a pattern and CIFs alone, against what was weighed or certified.
import { describe, expect, test } from 'vitest';
import { editExperiment } from '../../../web/powder/experiment/experiment.ts';
import { autoRefine } from '../../../web/powder/refinement/auto.ts';
import { calculate } from '../../../web/powder/refinement/calculate.ts';
import { cut, fitMixture, moved, thinned } from '../../support/mixtures.js';
import { powderFile } from '../../support/powder.js';
import { withoutInstrument } from '../../support/refinement.js';
import { hasShared } from '../../support/shared.js';

const fit = (folder, pattern, cifs, radiation = 'CuKa') => {
  const input = withoutInstrument(
    cifs.map((name) => powderFile(`everyday/${folder}/${name}.cif`)),
    powderFile(`everyday/${folder}/${pattern}`),
    radiation,
  );
  return { input, ...autoRefine(input) };
};
const percents = ({ report }) => report.histograms[0].weightFractions.map(({ fraction }) => 100 * fraction);
const worst = (run, weighed) => Math.max(...percents(run).map((found, at) => Math.abs(found - weighed[at])));
const OXIDES = ['corundum', 'zincite', 'fluorite'];

describe.skipIf(!hasShared)('Auto refine without an instrument file', { timeout: 60_000 }, () => {
  test.each([
    ['cpd-1a', [1.15, 4.04, 94.81]],
    ['cpd-1d', [13.53, 32.89, 53.58]],
    ['cpd-1g', [31.37, 34.21, 34.42]],
  ])('%s is within 1 weight per cent, and sound', (name, weighed) => {
    const run = fit(name, `${name}.prn`, OXIDES);
    expect(worst(run, weighed)).toBeLessThan(1);
    expect([run.converged, run.warnings]).toEqual([true, []]);
  });

  test('the axis of brucite is found unaided', () => {
    const run = fit('cpd-2', 'cpd-2.prn', [...OXIDES, 'brucite']);
    expect(worst(run, [21.27, 19.94, 22.53, 36.26])).toBeLessThan(2.5);
    expect(run.warnings).toEqual([expect.stringMatching(/Brucite has strong preferred orientation about \(0 0 1\)/)]);
  });

  test('microabsorption is warned of, and particle sizes move the fractions towards what was weighed', () => {
    const run = fit('cpd-4', 'cpd-4.prn', ['corundum', 'magnetite', 'zircon']);
    expect(run.warnings.join()).toMatch(/microabsorption.*Magnetite.*too low/);
    const file = editExperiment(run.file, ({ phases }) => phases.forEach((phase) => (phase.diameter = 20)));
    const corrected = calculate({ ...run.input, file }, { uncertainties: true });
    const weighed = [50.46, 19.64, 29.9];
    expect(worst(corrected, weighed)).toBeLessThan(0.6 * worst(run, weighed));
    expect(corrected.warnings.join()).toMatch('only rough');
  });

  test('a minor phase follows the displacements of the major one', () => {
    const [, silicon] = percents(fit('alumina-silicon', 'Al2O390_Si10.xy', ['Al2O3', 'Si']));
    expect(silicon).toBeGreaterThan(2.8);
    expect(silicon).toBeLessThan(3.5);
  });

  test('hot CoO is found beside its Kβ lines, and Co3O4 is absent', () => {
    const { report, verdict } = fit('coo-1000c', 'number6_1000C.RAW', ['Co3O4', 'CoO'], 'CoKa');
    expect(Math.abs(report.phases[1].cell[0] - 4.321)).toBeLessThan(0.005);
    const [absent] = report.histograms[0].weightFractions;
    expect(absent).toMatchObject({ fraction: 0, absent: true });
    expect(absent.detectionLimit).toBeLessThan(0.02);
    expect(verdict.findings.join()).toMatch(/is absent.*Kβ lines are \d\d%/);
  });

  test('phases that a search matches only by chance end as absent, and leave no tie behind', () => {
    const cifs = [...OXIDES, 'brucite'].map((name) => `everyday/cpd-2/${name}.cif`).concat('cif/cubic-Fm-3m-ceria.cif');
    const pattern = powderFile('qpa-round-robin-multiphase/cpd-1e.prn');
    const run = autoRefine(withoutInstrument(cifs.map(powderFile), pattern, 'CuKa'));
    expect(percents(run).slice(3)).toEqual([0, 0]);
    expect(worst(run, [55.12, 15.25, 29.62, 0, 0])).toBeLessThan(1.5);
    expect(run.warnings).toEqual([]);
  });

  test('LaB6 has its certified cell', () => {
    expect(Math.abs(fit('lab6', 'NIST660CBI.gsas', ['LaB6']).report.phases[0].cell[0] - 4.15689)).toBeLessThan(2e-4);
  });
});

describe.skipIf(!hasShared)('Auto refine of a worse scan', { timeout: 60_000 }, () => {
  test('in a short one, orientation is not taken for a move of the atoms', () => {
    const { error, report, warnings } = fitMixture(2, cut(10, 60));
    expect(error).toBeLessThan(2.5);
    expect(report.phases[3].atoms[1].xyz[2]).toBeCloseTo(0.22, 1);
    expect(warnings.join()).toMatch(/the scan ends at 60°.*Brucite has strong preferred orientation about \(0 0 1\)/);
  });

  test('a phase with too few lines to be found is not plainly called absent', () => {
    const { warnings, verdict } = fitMixture('1b', cut(25, 40));
    expect(warnings.join()).toMatch('Fluorite has only 2 lines in the scan, so it may be there all the same');
    expect(verdict.findings.join()).toMatch('about 5 parts in 10,000');
  });

  test('few counts give the right fractions, and cast no doubt on the structures', () => {
    const { error, warnings, verdict } = fitMixture('1a', thinned(0.03));
    expect(error).toBeLessThan(0.5);
    expect(warnings).toEqual([]);
    expect(verdict.findings.join()).toMatch('few counts');
    expect(fitMixture('1f', thinned(0.01)).warnings).toEqual([expect.stringMatching('Count for longer')]);
  });

  test('a wrong zero is doubted, with a bound that covers what it does to the cell', () => {
    const [right, wrong] = [fitMixture('1g'), fitMixture('1g', moved(0.3))];
    const [, bound] = /up to (\d+) parts in 10,000 larger/.exec(wrong.warnings.join());
    const miss = 1e4 * (right.report.phases[2].cell[0] / wrong.report.phases[2].cell[0] - 1);
    expect(miss).toBeGreaterThan(2);
    expect(miss).toBeLessThan(Number(bound));
  });

  test('two files of one mineral are named, though their settings differ', () => {
    const { warnings } = fitMixture('1g', undefined, ['everyday/alumina-silicon/Al2O3.cif']);
    expect(warnings).toEqual([expect.stringMatching(/phases 1 and 4 .* only on the sum/)]);
  });
});
