// The command line and the library of an earlier commit, to measure against.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const VITE_BUILD = ['node_modules/vite/bin/vite.js', 'build', '--config', 'vite.cli.config.ts'];

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });

/**
 * A checkout of `commit` with its command line built: the one that PEAKDESK_BASE names, or else a temporary one.
 * Undefined where the history lacks that commit.
 */
export function releasedBuild(commit) {
  if (process.env.PEAKDESK_BASE) return resolve(process.env.PEAKDESK_BASE);
  const folder = mkdtempSync(join(tmpdir(), 'peakdesk-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  try {
    run('.', 'git', 'archive', '--output', join(folder, 'source.tar'), commit);
  } catch {
    return undefined;
  }
  run(folder, 'tar', '-xf', 'source.tar');
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  run(folder, process.execPath, ...VITE_BUILD);
  return folder;
}

/** A command of a checkout's build, to be called in this process. */
export async function commandOf(checkout, name) {
  const assets = resolve(checkout, 'dist/cli/assets');
  const files = existsSync(assets) ? readdirSync(assets).filter((file) => file.startsWith(`${name}-`)) : [];
  // Its parts load the program's entry too, which would start the server if it were given nothing to do.
  process.argv.splice(2, Infinity, '--version');
  for (const file of files) {
    const { default: command } = await import(/* @vite-ignore */ pathToFileURL(join(assets, file)).href);
    if (command?.run) return command;
  }
  throw new Error(`${checkout} has no built command "${name}".`);
}

/** What some source files of a checkout export, bundled as its benchmarks are. */
export async function exportsOf(checkout, ...files) {
  const [entry, outDir] = [resolve(checkout, 'build/exports.js'), resolve(checkout, 'build/exports')];
  mkdirSync(dirname(entry), { recursive: true });
  writeFileSync(entry, files.map((file) => `export * from '../${file}';\n`).join(''));
  run(checkout, process.execPath, ...VITE_BUILD, '--mode', 'bench', '--ssr', entry, '--outDir', outDir);
  return import(/* @vite-ignore */ pathToFileURL(join(outDir, 'exports.js')).href);
}
