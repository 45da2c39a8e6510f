// Finds the spectra among the paths of a command line, without reading them.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { inMemory, type BigFile } from '../../web/files/big-file.ts';
import { FileError } from '../../web/files/errors.ts';
import type { RawFile } from '../../web/files/source.ts';
import {
  isDelayList,
  isHeadlessData,
  isPipePlane,
  SIGNATURE_BYTES,
  signatureOf,
  spectrumFiles,
  templateOf,
} from '../../web/nmr/formats/spectra/claim.ts';
import { filesIn, isFolder, readStart } from '../disk.ts';
import { diskFile } from './disk-file.ts';

/** What cannot be read is passed over here, and reported where the other files are read. */
function quietly<T>(action: () => T[]): T[] {
  try {
    return action();
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}

const startsOf = (paths: string[]) => paths.flatMap((path) => quietly(() => [readStart(path, SIGNATURE_BYTES)]));
const beside = (folder: string) => quietly(() => filesIn(folder, false));
const isParameters = (path: string) => /^(acqu\d?s|proc\d?s|title)$/.test(basename(path)) || isDelayList(path);

/** The parameters of the dataset that a folder such as pdata/1 lies in. */
function datasetAbove(folder: string): string[] {
  const steps = [folder, join(folder, '..')].findIndex((each) => basename(resolve(each)) === 'pdata');
  return steps < 0 ? [] : beside(join(folder, ...Array<string>(steps + 1).fill('..'))).filter(isParameters);
}

/** A data file with what it needs beside it: its other planes, its parameters and its delays, which may also be named. */
function withCompanions(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  if (isDelayList(path)) return [join(path)];
  const [start] = startsOf([path]);
  if (!start || !(signatureOf(start.bytes) || isHeadlessData(path))) return [];
  const folder = dirname(path);
  const isPlane = isPipePlane(start.bytes);
  const others = beside(folder).filter(
    (other) =>
      isParameters(other) ||
      other === join(path.replace(/\.nv$/, '.par')) ||
      (isPlane && templateOf(basename(other)) === templateOf(basename(path))),
  );
  return [join(path), ...others, ...datasetAbove(folder), ...beside(join(folder, '..')).filter(isDelayList)];
}

export interface SpectrumPaths {
  files: BigFile[];
  /** Whether a path is one of those, and so nothing for the other readers. */
  has(path: string): boolean;
  /** Whether a file was named on the command line. */
  isNamed(path: string): boolean;
}

/** Inside a dataset, paths get a part such as `../../pdata/1`, by which its parameters are found. */
function withDatasetInName(path: string): string {
  const inside = /[\\/]pdata[\\/]\d+[\\/][^\\/]+$/.exec(resolve(path));
  if (!inside || /(^|[\\/])pdata[\\/]/.test(path)) return path;
  return [relative('.', resolve(path).slice(0, inside.index)), inside[0]].join('');
}

export function spectrumPaths(paths: string[]): SpectrumPaths {
  const found = paths.flatMap((path) =>
    existsSync(path) && isFolder(path)
      ? [...quietly(() => filesIn(path)), ...datasetAbove(path)]
      : withCompanions(path),
  );
  const files = spectrumFiles(startsOf([...new Set(found.map(withDatasetInName))])).map(({ name }) => diskFile(name));
  const [claimed, named] = [files.map(({ name }) => name), paths].map(
    (names) => new Set(names.map((name) => resolve(name))),
  );
  return { files, has: (path) => claimed.has(resolve(path)), isNamed: (path) => named.has(resolve(path)) };
}

/** Takes the spectra out of files that were read whole, as those of a zip are. */
export function splitOffSpectra(files: RawFile[]): { spectra: BigFile[]; rest: RawFile[] } {
  const claimed = new Set(spectrumFiles(files));
  return { spectra: [...claimed].map(inMemory), rest: files.filter((file) => !claimed.has(file)) };
}
