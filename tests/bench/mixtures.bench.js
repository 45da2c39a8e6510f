// Auto refine on worse scans of weighed mixtures: is each result right, or else doubted?
import { cut, fitMixture, moved, thinned, WEIGHED } from '../support/mixtures.js';
import { hasShared } from '../support/shared.js';
import { figure } from './measure.js';

/** In weight %. */
const WRONG = 2.5;
// prettier-ignore
const RANGES = [[10, 45], [10, 50], [10, 60], [20, 50], [20, 60], [25, 40], [10, 70], [20, 80], [30, 90], [60, 150]];
const GROUPS = {
  'Whole scans': { whole: undefined },
  'Scans cut short': Object.fromEntries(RANGES.map((range) => [range.join(' to '), cut(...range)])),
  'Fewer counts': Object.fromEntries([0.3, 0.1, 0.03, 0.01].map((share) => [`counts × ${share}`, thinned(share)])),
  'A wrong zero': Object.fromEntries([-0.4, 0.15, 0.3].map((degrees) => [`moved by ${degrees}°`, moved(degrees)])),
};

for (const [title, alterations] of hasShared ? Object.entries(GROUPS) : []) {
  const fits = Object.entries(alterations).flatMap(([how, alter]) =>
    Object.keys(WEIGHED).map((name) => ({ name: `${name}, ${how}`, ...fitMixture(name, alter) })),
  );
  const [wrong, right] = [true, false].map((side) => fits.filter(({ error }) => error > WRONG === side));
  const silent = wrong.filter(({ warnings }) => warnings.length === 0);
  console.log(`\n${title}: ${fits.length} fits`);
  figure(`within ${WRONG} weight %`, right.length);
  figure('of those, doubted', right.filter(({ warnings }) => warnings.length > 0).length);
  figure('further off, and doubted', wrong.length - silent.length);
  figure('further off, and called sound', silent.length, { atMost: 0 });
  for (const { name, error } of silent) console.log(`    ${name}: ${error.toFixed(1)}`);
}
if (!hasShared) console.log('\nSkipped: the mixtures need ../shared.');
