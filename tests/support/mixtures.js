// The round robin's weighed mixtures, and the same scans as a hurried or badly aligned laboratory would give them.
import { autoRefine } from '../../web/powder/refinement/auto.ts';
import { Random } from '../../web/engine/random.ts';
import { powderFile } from './powder.js';
import { withoutInstrument } from './refinement.js';

/** Weight % of corundum, zincite, fluorite and brucite (Madsen and others, 2001; Scarlett and others, 2002). */
export const WEIGHED = {
  '1a': [1.15, 4.04, 94.81],
  '1b': [94.31, 1.36, 4.33],
  '1c': [5.04, 93.59, 1.36],
  '1d': [13.53, 32.89, 53.58],
  '1e': [55.12, 15.25, 29.62],
  '1f': [27.06, 55.22, 17.72],
  '1g': [31.37, 34.21, 34.42],
  '1h': [35.12, 30.19, 34.69],
  2: [21.27, 19.94, 22.53, 36.26],
};
const PHASES = ['corundum', 'zincite', 'fluorite', 'brucite'];

export const cut = (from, to) => (points) => points.filter(([angle]) => angle >= from && angle <= to);
export const moved = (degrees) => (points) => points.map(([angle, counts]) => [angle + degrees, counts]);

/** Keeps each count with this chance, as a shorter counting time would. */
export const thinned = (share) => (points) => {
  const random = new Random(1);
  const kept = (counts) => Array.from({ length: counts }).filter(() => random.uniform() < share).length;
  return points.map(([angle, counts]) => [angle, kept(counts)]);
};

/** Auto refine of a mixture after `alter`, with its largest error in weight %. `more` are further CIFs. */
export function fitMixture(name, alter = (points) => points, more = []) {
  const rows = Buffer.from(powderFile(`qpa-round-robin-multiphase/cpd-${name}.prn`).bytes)
    .toString()
    .trim()
    .split('\n');
  const points = alter(rows.map((row) => row.trim().split(/\s+/).map(Number)));
  const data = { name: 'scan.xy', bytes: Buffer.from(points.map((point) => `${point.join(' ')}\n`).join('')) };
  const cifs = [...WEIGHED[name].map((_, at) => `everyday/cpd-2/${PHASES[at]}.cif`), ...more];
  const run = autoRefine(withoutInstrument(cifs.map(powderFile), data, 'CuKa'));
  const { weightFractions } = run.report.histograms[0];
  const errors = WEIGHED[name].map((weighed, at) => Math.abs(100 * weightFractions[at].fraction - weighed));
  return { ...run, error: Math.max(...errors) };
}
