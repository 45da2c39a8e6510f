import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { pointsIn, wholeOf } from '../../web/nmr/formats/spectra/box.ts';
import type { OpenSpectrum } from '../../web/nmr/formats/spectra/header.ts';
import type { PickingSteps } from '../../web/nmr/spectra/pick-set.ts';
import { pickSpectrum } from '../../web/nmr/spectra/pick.ts';
import { builtFile } from '../built.ts';
import { isOnDisk } from './disk-file.ts';
import type { RemotePicker } from './pick-worker.ts';

/** A smaller spectrum is picked before a thread has started. */
const WORTH_A_THREAD = 1 << 21;
/** Each may hold a slab of 96 MB. */
const MOST_THREADS = 2;

/** Picks the spectra that are asked for together side by side. */
export function threadedPicking(spectra: OpenSpectrum[]): Pick<PickingSteps, 'pick'> & { stop(): void } {
  const isWorth = (open: OpenSpectrum) => open.files.every(isOnDisk) && pointsIn(wholeOf(open)) >= WORTH_A_THREAD;
  const count = availableParallelism() > 1 ? Math.min(MOST_THREADS, spectra.filter(isWorth).length - 1) : 0;
  const workers = Array.from({ length: Math.max(0, count) }, () => new Worker(builtFile('pick-worker.js')));
  const idle = workers.map((worker) => wrap<RemotePicker>(nodeEndpoint(worker)));
  const most = Math.max(...spectra.filter(isWorth).map((open) => pointsIn(wholeOf(open))));
  // Should this fail, so will the picking, which is then done in this thread.
  for (const remote of idle) remote.reserve(most).catch(() => undefined);
  let waiting = 0;
  const pick: PickingSteps['pick'] = async (index, guides) => {
    const open = spectra[index];
    const remote = waiting > 0 && isWorth(open) ? idle.pop() : undefined;
    if (remote) {
      const paths = open.files.map(({ name }) => name);
      // An error loses its kind between threads, so it is met again in this one.
      const picking = await remote.pick(open.spectrum, paths, guides).catch(() => undefined);
      idle.push(remote);
      if (picking) return picking;
    }
    // This thread takes its share too, once the others have been handed theirs.
    waiting++;
    await new Promise(setImmediate);
    waiting--;
    return pickSpectrum(open, { guides });
  };
  return { pick, stop: () => workers.forEach((worker) => void worker.terminate()) };
}
