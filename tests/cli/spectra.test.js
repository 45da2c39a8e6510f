import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { peakdesk, scratchFolder } from '../support/cli.js';
import { hasShared, sharedPath } from '../support/shared.js';
import { ubiquitinSpectra, writeTree } from '../support/spectra.js';

const files = ubiquitinSpectra();

test('inspect describes a spectrum, and pick writes a list that reads back', () => {
  const folder = writeTree(scratchFolder(), { 'hsqc.ft2': files['hsqc.ft2'] });
  const [spectrum, out] = [join(folder, 'hsqc.ft2'), join(folder, 'hsqc.list')];
  expect(peakdesk('inspect', spectrum, '--json').json.spectra[0].axes).toMatchObject([
    { nucleus: '15N' },
    { nucleus: '1H' },
  ]);
  const [{ peaks }] = peakdesk('pick', spectrum, '--out', out, '--json').json.lists;
  expect(peaks.length).toBeGreaterThanOrEqual(70);
  expect(peaks[0]).toMatchObject({
    signalToNoise: expect.any(Number),
    widths: [expect.any(Number), expect.any(Number)],
  });
  expect(peakdesk('inspect', out, '--json').json.lists[0].peaks).toHaveLength(peaks.length);

  const before = readFileSync(out);
  expect(peakdesk('pick', spectrum, '--out', out).status).toBe(1);
  expect(readFileSync(out)).toEqual(before);
});

test('a spectrum that is cut off is refused by name', () => {
  const folder = writeTree(scratchFolder(), { 'hsqc.ft2': files['hsqc.ft2'].subarray(0, 9000) });
  expect(peakdesk('pick', join(folder, 'hsqc.ft2'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/hsqc.ft2: .*cut off/),
  });
});

test('assign takes a folder of spectra', () => {
  const { json, status } = peakdesk('assign', writeTree(scratchFolder(), files), '--json');
  expect(status).toBe(0);
  expect(json.residues.filter(({ probability }) => probability >= 0.95).length).toBeGreaterThanOrEqual(69);
  expect(json.residues[4].shifts).toMatchObject({ H: expect.closeTo(9.3, 1), N: expect.closeTo(121.3, 0) });
  expect(json.secondLook).toBeInstanceOf(Array);
}, 60_000);

test.skipIf(!hasShared)('a list of delays that is named beside a folder of planes is read', () => {
  const [planes, delays] = ['ft', 'tau'].map((name) => sharedPath('spectra/asyn-r2-planes', name));
  expect(peakdesk('pick', planes, delays, '--json').json.lists[0].delays).toHaveLength(11);
});
