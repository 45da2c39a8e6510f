// `peakdesk refine` against that of the first release, on the same files.
import assert from 'node:assert';
import { join } from 'node:path';
import { hasShared, sharedPath } from '../support/shared.js';
import { command, figure, race, report } from './measure.js';
import { commandOf, exportsOf, releasedBuild } from './released.js';

const RELEASE = '89334b6';
/** The first rounds also compile the code, and a shared machine is uneven, so the median is taken of many. */
const ROUNDS = 15;
const base = hasShared && releasedBuild(RELEASE);

/** A command prints its warnings at every call. */
function quietly(work) {
  const { write } = process.stderr;
  process.stderr.write = () => true;
  try {
    return work();
  } finally {
    process.stderr.write = write;
  }
}

if (base) {
  const [now, then] = [await commandOf('.', 'refine'), await commandOf(base, 'refine')];
  const paths = (...names) => names.map((name) => sharedPath('powder', name));
  const mixture = paths(
    ...['corundum.cif', 'zincite.cif', 'fluorite.cif', 'cpd-1a.prn'].map((name) => `everyday/cpd-1a/${name}`),
    'fluorapatite-cw-xray/INST_XRY.PRM',
  );
  const call = (own, files, options, check) => () => assert(check(quietly(() => own.run(files, options)).json));

  const converged = (json) => json.converged && json.total.rwp < 0.16;
  const auto = race(
    { now: call(now, mixture, { auto: true }, converged), [RELEASE]: call(then, mixture, { auto: true }, converged) },
    ROUNDS,
  );
  report('Auto refine of cpd-1a with an instrument file, from reading the files on', auto);
  figure(`${RELEASE} / now`, auto[RELEASE] / auto.now, { atLeast: 2 });

  const jadarite = {};
  for (const [name, checkout] of Object.entries({ now: '.', [RELEASE]: base })) {
    const { genles, storedFit } = await exportsOf(
      checkout,
      'web/powder/refinement/run.ts',
      'tests/support/refinement.js',
    );
    const input = storedFit('jadarite-synchrotron/KRYPTONITE.EXP');
    for (const cycles of [1, 3])
      jadarite[`${name}, ${cycles}`] = () => assert.equal(genles(input, { cycles }).cycles, cycles);
  }
  const times = race(jadarite, ROUNDS);
  report('Jadarite, runs of 1 and 3 cycles, with the uncertainties and the report', times);
  const further = (name) => times[`${name}, 3`] - times[`${name}, 1`];
  figure(`a run of one cycle: ${RELEASE} / now`, times[`${RELEASE}, 1`] / times['now, 1'], { atLeast: 3 });
  figure(`each further cycle: ${RELEASE} / now`, further(RELEASE) / further('now'), { atLeast: 3 });

  const whole = (checkout) => () =>
    command(process.execPath, join(checkout, 'dist/cli/peakdesk.js'), 'refine', ...mixture, '--auto');
  const cold = race({ now: whole('.'), [RELEASE]: whole(base) }, 3);
  report('Auto refine of cpd-1a as a new process', cold);
  figure(`${RELEASE} / now`, cold[RELEASE] / cold.now);
} else console.log(`\nSkipped: this needs ../shared, and commit ${RELEASE} in the history.`);
