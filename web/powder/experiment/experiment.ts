// From the records to the model, and from a changed model back to just those columns that changed.
import { copyOf } from '../copy.ts';
import { cellFault } from '../crystal/cell.ts';
import { cellFits, spaceGroupOf } from '../crystal/space-groups.ts';
import { multiplicityOf, type Structure } from '../crystal/structure.ts';
import {
  changedTies,
  putAtomConstraints,
  readAtomConstraints,
  readHistogramConstraints,
  readHolds,
} from './constraint-records.ts';
import { chunks, COUNT, LINE, pad, PER_PHASE, Pieces, readRecord, several, text, type Piece } from './fields.ts';
import { setHarmonicOrder } from './harmonics.ts';
import { codeOf, putChi, putHistogram, readHistogram } from './histogram-records.ts';
import { PHASE_KINDS, type Experiment, type Phase } from './model.ts';
import { CONTROLS_KEY, controlsRecord, putFit, readControls, readFit } from './overall-records.ts';
import { putPhase, readPhase } from './phase-records.ts';
import { convertProfile, strainTermsOf } from './profiles.ts';
import { RECORD_WIDTH, RecordIndex, withRecords, type ExpFile } from './records.ts';
import { putRestraints, readRestraints, RESTRAINT_CODE } from './restraint-records.ts';
import { putTypes } from './type-records.ts';

const CODES = { codes: several<string[]>(12, (at) => text(15 + 5 * at, 4)) };
const MAX_HISTOGRAMS = 99;

function read(index: RecordIndex): Experiment {
  const kinds = readRecord(index, ' EXPR NPHAS', PER_PHASE).perPhase;
  const phases = kinds.flatMap((kind, at) => (kind > 0 ? readPhase(index, at + 1, kind) : []));
  const count = Math.min(MAX_HISTOGRAMS, readRecord(index, ' EXPR  NHST', COUNT).count);
  const listed = Array.from({ length: count }, (_, at) => ({
    number: at + 1,
    code: readRecord(index, ` EXPR  HTYP${Math.floor(at / 12) + 1}`, CODES).codes[at % 12],
  }));
  const isPowder = ({ code }: { code: string }) => /^P[XN][CTE]/.test(code);
  return {
    title: readRecord(index, '      DESCR', LINE).line,
    controls: readControls(index),
    phases,
    histograms: listed.filter(isPowder).map(({ number, code }) => readHistogram(index, number, code, phases)),
    otherHistograms: listed.filter((entry) => entry.code !== '' && !isPowder(entry)),
    restraints: listed.flatMap(
      ({ number, code }) => (code.startsWith(RESTRAINT_CODE) && readRestraints(index, number)) || [],
    ),
    atomConstraints: readAtomConstraints(index),
    histogramConstraints: readHistogramConstraints(index),
    holds: readHolds(index),
    fit: readFit(index),
  };
}

const models = new WeakMap<ExpFile, Experiment>();

/** The model of a file. It is shared, so change it only in `editExperiment`. Throws a FileError for a faulty file. */
export function experimentOf(file: ExpFile): Experiment {
  if (!models.has(file)) models.set(file, read(new RecordIndex(file)));
  return models.get(file)!;
}

export function structureOf({ name, cell, spaceGroup, atoms }: Phase): Structure {
  return { name, cell, spaceGroup, operators: spaceGroupOf(spaceGroup, cell).operators, sites: atoms };
}

function piecesOf(index: RecordIndex, experiment: Experiment, original: Experiment): Pieces {
  const { phases, histograms, otherHistograms, fit } = experiment;
  const pieces = new Pieces();
  const [kinds, codes] = [Array<number>(9).fill(0), [] as string[]];
  for (const phase of phases) {
    kinds[phase.number - 1] = PHASE_KINDS.indexOf(phase.kind) + 1;
    putPhase(pieces, phase);
  }
  for (const histogram of histograms) {
    codes[histogram.number - 1] = codeOf(histogram);
    putHistogram(pieces, histogram);
    if (phases.some(({ harmonics }) => harmonics)) putChi(pieces, index, histogram.number);
  }
  for (const { number, code } of otherHistograms) codes[number - 1] = code;
  for (const set of experiment.restraints) putRestraints(pieces, set);
  pieces.put('      DESCR', LINE, { line: experiment.title });
  pieces.put(' EXPR NPHAS', PER_PHASE, { perPhase: kinds });
  pieces.put(' EXPR  NHST', COUNT, { count: codes.length });
  chunks(
    Array.from(codes, (code = '') => code),
    12,
  ).forEach((row, at) => pieces.put(` EXPR  HTYP${at + 1}`, CODES, { codes: row }));
  putAtomConstraints(pieces, experiment.atomConstraints);
  putTypes(pieces, index, experiment, original);
  if (fit) putFit(pieces, fit);
  return pieces;
}

function overwrite(record: string, { column, text }: Piece): string {
  const full = record.padEnd(RECORD_WIDTH);
  return full.slice(0, column - 1) + text + full.slice(column - 1 + text.length);
}

function changedRecords(index: RecordIndex, before: Pieces, after: Pieces): Map<string, string | undefined> {
  const changes = new Map<string, string | undefined>();
  const lacking = (pieces: Piece[], others: Piece[]) =>
    pieces.filter(({ column, text }) => !others.some((other) => other.column === column && other.text === text));
  for (const key of before.keys()) if (!after.has(key) && index.get(key)) changes.set(key, undefined);
  for (const [key, pieces] of after) {
    const [old, record] = [before.get(key), index.get(key)];
    const blanks = lacking(old ?? [], pieces).map(({ column, text }) => ({ column, text: ' '.repeat(text.length) }));
    const differing = [...blanks, ...lacking(pieces, old ?? [])];
    if (differing.length > 0)
      changes.set(key, old && record ? differing.reduce(overwrite, record) : pieces.reduce(overwrite, key));
  }
  // The file may number its constraints with gaps, and then they are all written afresh.
  const constraints = (pieces: Pieces) => [...pieces.keys()].filter((key) => key.startsWith('LNCN'));
  const touched = [...constraints(before), ...constraints(after)].some((key) => changes.has(key) || !after.has(key));
  if (touched && String(index.keys('LNCN')) !== String(constraints(before))) {
    for (const key of index.keys('LNCN')) changes.set(key, undefined);
    for (const key of constraints(after)) changes.set(key, after.get(key)!.reduce(overwrite, key));
  }
  return changes;
}

/** Refuses a phase that cannot be, and counts the multiplicity of atoms that moved. */
function settle(phase: Phase, old: Phase | undefined): void {
  const sameGroup = phase.spaceGroup === old?.spaceGroup;
  const fault = cellFault(phase.cell);
  if (fault) throw new Error(`Phase ${phase.number}: ${fault}`);
  const structure = structureOf(phase);
  const fitted = !sameGroup || cellFits(old.cell, structure.operators);
  if (fitted && !cellFits(phase.cell, structure.operators))
    throw new Error(
      `Phase ${phase.number}: the cell ${phase.cell.join(', ')} lacks the symmetry of ${phase.spaceGroup}.`,
    );
  for (const atom of phase.atoms) {
    if (atom.number > 999) throw new Error('An .EXP file holds at most 999 atoms in a phase.');
    const was = sameGroup ? old.atoms.find(({ number }) => number === atom.number) : undefined;
    if (String(was?.xyz) !== String(atom.xyz)) atom.multiplicity = multiplicityOf(structure, atom.xyz);
  }
}

/** Which terms of strain and of texture there are depends on the space group. Those that remain keep their values. */
function followSymmetry({ phases, histograms }: Experiment, before: Experiment): void {
  for (const phase of phases) {
    if (before.phases.every(({ number, spaceGroup }) => number !== phase.number || spaceGroup === phase.spaceGroup))
      continue;
    if (phase.harmonics?.sampleSymmetry === 0) setHarmonicOrder(phase, phase.harmonics.order);
    for (const part of histograms.flatMap((histogram) => histogram.phases))
      if (part.phase === phase.number && part.profile.strainTerms)
        part.profile = convertProfile(part.profile, part.profile.type, [], strainTermsOf(phase));
  }
}

/**
 * Lets `change` alter a copy of the model, and returns the file with those columns rewritten whose values changed.
 * It returns the same file if none did, and throws with the cause if the result is impossible.
 */
export function editExperiment(file: ExpFile, change: (draft: Experiment) => void): ExpFile {
  const [index, before] = [new RecordIndex(file), experimentOf(file)];
  const after = copyOf(before);
  change(after);
  for (const phase of after.phases)
    settle(
      phase,
      before.phases.find(({ number }) => number === phase.number),
    );
  followSymmetry(after, before);
  for (const { number, limits, excluded } of after.histograms) {
    const old = before.histograms.find((histogram) => histogram.number === number);
    const known = [old?.limits, ...(old?.excluded ?? [])].map(String);
    const empty = [limits, ...excluded].find((range) => range[0] >= range[1] && !known.includes(String(range)));
    if (empty) throw new Error(`Histogram ${number}: a range cannot run from ${empty[0]} to ${empty[1]}.`);
  }
  const changes = changedRecords(index, piecesOf(index, before, before), piecesOf(index, after, before));
  if (JSON.stringify(before.controls) !== JSON.stringify(after.controls))
    changes.set(CONTROLS_KEY, controlsRecord(index.get(CONTROLS_KEY), before.controls, after.controls));
  for (const [key, record] of changedTies(index, before.histogramConstraints, after.histogramConstraints))
    changes.set(key, record);
  const edited = withRecords(file, changes);
  experimentOf(edited);
  return edited;
}

/** Adds a line to the file's history, as each GSAS program does. */
export function withHistory(file: ExpFile, line: string): ExpFile {
  const last = Math.max(0, ...new RecordIndex(file).keys('    HSTRY').map((key) => Number(key.slice(9)) || 0));
  const key = `    HSTRY${pad(Math.min(999, last + 1), 3)}`;
  return withRecords(file, new Map([[key, `${key} ${line}`]]));
}
