import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Amides } from '../../web/nmr/model/axes.ts';
import type { Spectrum } from '../../web/nmr/model/spectrum.ts';
import { pickSpectrum, reserveForPicking } from '../../web/nmr/spectra/pick.ts';
import { diskFile } from './disk-file.ts';

const picker = {
  reserve: reserveForPicking,
  pick: (spectrum: Spectrum, paths: string[], guides: Amides) =>
    pickSpectrum({ spectrum, files: paths.map(diskFile) }, { guides }),
};
export type RemotePicker = typeof picker;

expose(picker, nodeEndpoint(parentPort!));
