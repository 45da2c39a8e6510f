import { expect, test } from 'vitest';
import { writePicked } from '../../../web/nmr/formats/peaks/picked.ts';
import { addPeak, applyEdits, mergeEdits } from '../../../web/nmr/model/peak-edits.ts';
import { chooseForList, EMPTY_SETUP } from '../../../web/nmr/model/setup.ts';
import { judge, predictionsOf } from '../../../web/nmr/output/second-look.ts';
import { prepare } from '../../../web/nmr/pipeline.ts';
import { widenGuides } from '../../../web/nmr/spectra/guides.ts';
import { pickSet } from '../../../web/nmr/spectra/pick-set.ts';
import { pickSpectrum } from '../../../web/nmr/spectra/pick.ts';
import { valuesAt } from '../../../web/nmr/spectra/values.ts';
import { found, ubiquitinSpectra } from '../../support/spectra.js';

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const tree = ubiquitinSpectra();
const { spectra } = found(tree);
const pickings = await pickSet(
  spectra.map(({ spectrum }) => spectrum),
  { pick: (at, guides) => pickSpectrum(spectra[at], { guides }), widenGuides },
);
const named = (name) => spectra.findIndex(({ spectrum }) => spectrum.name === name);
const files = [
  ...spectra.map(({ spectrum }, at) => file(spectrum.name, writePicked(spectrum, pickings[at].peaks))),
  file('u.fasta', tree['ubiquitin.fasta']),
];
const prepared = prepare(files, EMPTY_SETUP);

/** A Sparky list of some picked peaks, with the axes reversed and moved. */
function sparky(name, peaks, offset) {
  const rows = peaks.map(
    ({ ppm, height }) =>
      `${ppm.map(() => '?').join('-')} ${ppm
        .map((value, at) => (value + offset[at]).toFixed(3))
        .reverse()
        .join(' ')} ${height}`,
  );
  return file(name, [`Assignment ${offset.map((_, at) => `w${at + 1}`).join(' ')} Data Height`, ...rows].join('\n'));
}

test('picked lists are ordinary lists, whose experiment comes from the pulse program, the name or the axes', () => {
  const { usedLists } = prepared.dataset;
  expect(usedLists.map(({ file, experiment }) => [file, experiment.id])).toEqual([
    ['hsqc.ft2', 'HSQC'],
    ['hnco.ucsf', 'HNCO'],
    ['hncacb.nv', 'HNCACB'],
    ['12', 'CBCACONH'],
  ]);
  expect(usedLists[0].peaks.extra.map(({ title }) => title)).toEqual([
    'S/N',
    'Width 15N (Hz)',
    'Width 1H (Hz)',
    'Found',
  ]);
  expect(usedLists[0].peaks.axes[0].sweepWidth / usedLists[0].peaks.axes[0].frequency).toBeCloseTo((35 * 224) / 223, 2);
  expect(prepared.quality.backbone).toBeGreaterThanOrEqual(68);
});

test('a user’s list stands for the spectrum that it was picked from, and a difference in referencing is reported', () => {
  const mine = sparky('mine.list', pickings[named('hncacb.nv')].peaks.slice(20), [2.7, 0, -0.1]);
  const { dataset, problems } = prepare([...files, mine], EMPTY_SETUP);
  expect(dataset.lists.map(({ title }) => title)).toEqual(['hsqc.ft2', 'hnco.ucsf', '12', 'mine.list']);
  expect(dataset.lists[3].spectrum).toEqual({
    name: 'hncacb.nv',
    axes: [2, 1, 0],
    offset: [-2.7, 0, 0.1].map((ppm) => expect.closeTo(ppm, 2)),
  });
  expect(problems.find(({ kind }) => kind === 'spectrum-offset').message).toMatch('13C −2.70, 1H +0.100 ppm');
});

test.each([
  ['hsqc.ft2', [0, 1], '1H −1.000 ppm'],
  ['hsqc.ft2', [-12, 0.05], '15N +12.00, 1H −0.050 ppm'],
  ['hncacb.nv', [-1.5, -1.5, -1.5], '13C +1.50, 15N +1.50, 1H +1.500 ppm'],
  ['hncacb.nv', [-8, 0, 0], '13C +8.00 ppm'],
])('a list of %s that a wrong carrier has moved by %j is still paired', (name, offset, text) => {
  const mine = sparky('mine.list', pickings[named(name)].peaks, offset);
  const { dataset, problems } = prepare([...files, mine], EMPTY_SETUP);
  expect(dataset.lists.at(-1).spectrum.name).toBe(name);
  expect(problems.find(({ kind }) => kind === 'spectrum-offset').message).toMatch(text);
});

test('a list that is named after a spectrum but does not match it is not paired, and says so', () => {
  const { peaks } = pickings[named('hsqc.ft2')];
  const others = peaks.map((peak, at) => ({ ...peak, ppm: [peak.ppm[0], peaks[(7 * at + 3) % peaks.length].ppm[1]] }));
  const { dataset, problems } = prepare([...files, sparky('hsqc.list', others, [0, 0])], EMPTY_SETUP);
  expect(dataset.lists.at(-1).spectrum).toBeUndefined();
  expect(problems.find(({ kind }) => kind === 'spectrum-offset').message).toMatch(/hsqc.list.*hsqc.ft2.*not paired/);
});

test('a list of another experiment is not paired, though its peaks are in the spectrum', () => {
  const sequential = sparky(
    'hncoca.list',
    pickings[named('12')].peaks.filter(({ ppm }) => ppm[0] > 44),
    [0, 0, 0],
  );
  const { lists } = prepare([...files.filter(({ name }) => name !== '12'), sequential], EMPTY_SETUP).dataset;
  expect(lists.map(({ title, spectrum }) => [title, spectrum?.name]).slice(2)).toEqual([
    ['hncacb.nv', 'hncacb.nv'],
    ['hncoca.list', undefined],
  ]);
});

test('the second look finds a predicted peak that the list lacks, and calls one absent that the spectrum lacks', () => {
  const list = prepared.dataset.usedLists[3];
  const system = prepared.grouping.systems.find(
    ({ peaks, shifts }) => peaks.filter(({ atoms }) => atoms.includes('CB-1')).length === 2 && shifts['CB-1'] < 40,
  );
  const { peak } = system.peaks.find((each) => each.list === 3 && each.atoms.includes('CB-1'));
  const without = prepare(
    files,
    chooseForList(EMPTY_SETUP, list, { edits: mergeEdits(list.original, {}, [[peak, { deleted: true }]]) }),
  );
  const prediction = predictionsOf(without).find((each) => each.system === system.id && each.list === 3);
  const [[value]] = valuesAt(spectra[named('12')], [prediction.position]);
  const { noise } = pickings[named('12')].levels;
  expect(judge(without, prediction, value, noise)).toMatchObject({ atom: 'CB-1', by: 'system', verdict: 'seen' });
  expect([0.5 * noise, -value].map((other) => judge(without, prediction, other, noise).verdict)).toEqual([
    'absent',
    'absent',
  ]);
});

test('added peaks follow the list, and can be moved and deleted like any other', () => {
  const { original } = prepared.dataset.lists[0];
  const count = original.numbers.length;
  let edits = addPeak(original, addPeak(original, {}, [110, 7], 5), [111, 8], null);
  edits = mergeEdits(original, edits, [
    [count, { deleted: true }],
    [count + 1, { ppm: { 1: 8.5 } }],
  ]);
  const { peaks, origin } = applyEdits(original, JSON.parse(JSON.stringify(edits)));
  expect([
    origin.length,
    origin.at(-1),
    peaks.numbers.at(-1),
    peaks.ppm.map((axis) => axis.at(-1)),
    peaks.labels.at(-1),
  ]).toEqual([count + 1, count + 1, count + 2, [111, 8.5], '']);
});
