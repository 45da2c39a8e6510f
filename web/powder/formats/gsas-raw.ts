// GSAS raw data: a title, then banks that each open with a BANK line.
import { FileError, quote } from '../../files/errors.ts';
import type { ReadContext } from '../../files/format.ts';
import { checkRows } from '../../files/limits.ts';
import { numberAt, parseNumber } from '../../files/numbers.ts';
import { splitRecords } from '../experiment/records.ts';
import type { Bank, Pattern } from '../pattern.ts';
import type { PowderFormat } from './types.ts';

const BANK_LINE = /^\s*BANK\s+\d+\s+\d+\s+\d+\s+[A-Z]/;
const TIME_MAP_LINE = /^TIME_MAP\s*(\d+)\s+(\d+)\s+\d+\s+TIME_MAP\s+(\S+)/;

/** To each side. */
const SMOOTHED_BINS = 12;

/** The lines that follow a BANK or TIME_MAP line. */
interface Block {
  file: string;
  head: string;
  line: number;
  rows: { line: number; text: string }[];
}

/** Position (NaN where the binning gives it), intensity and uncertainty. */
type Point = [number, number, number];

function numberIn(text: string, decimals = 0): number {
  const value = text.trim() === '' ? 0 : parseNumber(text);
  return text.includes('.') ? value : value / 10 ** decimals;
}

function counted(y: number, counters = 1): number {
  return y > 0 ? Math.sqrt(y / counters) : 0;
}

/** The width of one point in a line, and what its columns hold. */
const FIXED_FORMS: Record<string, [number, (field: string) => Point]> = {
  STD: [
    8,
    (field) => {
      const y = numberIn(field.slice(2));
      return [NaN, y, counted(y, Math.max(1, numberIn(field.slice(0, 2))))];
    },
  ],
  ESD: [16, (field) => [NaN, numberIn(field.slice(0, 8)), numberIn(field.slice(8))]],
  ALT: [
    20,
    (field) => [numberIn(field.slice(0, 8)) / 32, numberIn(field.slice(8, 15), 4), numberIn(field.slice(15), 4)],
  ],
};

/** Parted by blanks or commas. No string is made for a number, since a file may hold a hundred thousand. */
function freeNumbers(text: string): number[] {
  const values: number[] = [];
  for (let at = 0, start = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    if (code > 0x20 && code !== 0x2c) continue;
    if (at > start) values.push(numberAt(text, start, at));
    start = at + 1;
  }
  return values;
}

function readPoints({ file, rows }: Block, form: string, most: number): Record<'x' | 'y' | 'sigma', Float64Array> {
  const [width, read] = FIXED_FORMS[form] ?? [];
  // The BANK line may announce more than the file holds.
  const room = Math.min(most, width ? rows.length * Math.ceil(80 / width) : rows.length);
  const [x, y, sigma] = [0, 1, 2].map(() => new Float64Array(room));
  const placed = form !== 'STD' && form !== 'ESD';
  let count = 0;
  const add = (point: Point, field: string, line: number) => {
    if (Number.isNaN(point[1] + point[2]) || (placed && Number.isNaN(point[0])))
      throw new FileError(file, line, `${quote(field)} is not a point of ${form} data.`);
    x[count] = point[0];
    y[count] = point[1];
    sigma[count++] = point[2];
  };
  for (let at = 0; at < rows.length && count < most; at++) {
    const { line, text } = rows[at];
    if (width) {
      // Numbers stand at the right of their fields, so a last line that stops inside one was cut.
      const length = text.trimEnd().length;
      const end = at === rows.length - 1 && length < 80 ? length - (length % width) : Math.min(80, length);
      for (let from = 0; from < end && count < most; from += width)
        add(read(text.slice(from, from + width)), text.slice(from, from + width), line);
    } else {
      const values = freeNumbers(text);
      const counts = values[1] ?? NaN;
      add([values[0], counts, form === 'FXY' ? counted(counts) : (values[2] ?? NaN)], text, line);
    }
  }
  return { x: x.slice(0, count), y: y.slice(0, count), sigma: sigma.slice(0, count) };
}

/** The edges of the bins in µs. A map has triples of first channel, time and step, in ticks of a clock. */
function timeMapEdges({ file, head, line, rows }: Block, count: number): number[] {
  const [, , size, nanoseconds] = TIME_MAP_LINE.exec(head)!.map(Number);
  const values = rows.flatMap(({ text }) => text.trimEnd().match(/.{1,8}/g) ?? []).map((field) => numberIn(field));
  if (values.length < size || Number.isNaN(nanoseconds) || values.some(Number.isNaN))
    throw new FileError(file, line, `this time map should hold ${size} numbers, but it is cut off or damaged.`);
  let triple = 0;
  return Array.from({ length: count + 1 }, (_, at) => {
    while (triple + 5 < size && values[triple + 3] <= at + 1) triple += 3;
    return ((values[triple + 1] + (at + 1 - values[triple]) * values[triple + 2]) * nanoseconds) / 1000;
  });
}

/** The ALT form rounds its times to 1/32 µs, a few per cent of a bin. Its widths are therefore means over some bins. */
function binWidths(x: Float64Array, rounded: boolean): Float64Array {
  const last = x.length - 1;
  return x.map((_, at) => {
    const bin = Math.min(at, last - 1);
    const own = x[bin + 1] - x[bin];
    if (!rounded) return own;
    const [from, to] = [Math.max(0, bin - SMOOTHED_BINS), Math.min(last, bin + 1 + SMOOTHED_BINS)];
    const mean = (x[to] - x[from]) / (to - from);
    return Math.abs(mean - own) < 1.5 / 32 ? mean : own;
  });
}

function readBank(block: Block, timeMaps: Block[], warn: ReadContext['warn']): Bank {
  const fail = (cause: string, line = block.line) => new FileError(block.file, line, cause);
  const [, ...words] = block.head.trim().split(/\s+/);
  const [number, announced, records] = words.map(Number);
  const binning = words[3];
  const [c1, c2, c3, c4] = words.slice(4).map(parseNumber);
  const form = words.slice(4).find((word) => /^[A-Z]{3,4}$/.test(word)) ?? 'STD';
  if (!(form in FIXED_FORMS) && !/^FXYE?$/.test(form)) throw fail(`${quote(form)} is not a form of GSAS data.`);
  const points = readPoints(block, form, announced);
  const count = points.x.length;
  const shortfall = `it has ${count} of its ${announced} points.`;
  // Some real files miscount their last line, but none lacks a whole line.
  if (count === 0 || (count < announced && block.rows.length < Math.max(records, 2)) || count < announced - 10)
    throw fail(`bank ${number} is cut off: ${shortfall}`, block.rows.at(-1)?.line);
  if (count < announced) warn(block.rows.at(-1)?.line, `bank ${number} ends early: ${shortfall}`);
  let { x, y, sigma } = points;
  const isPlaced = !Number.isNaN(x[0]);

  const even = /^CONST?$/.test(binning);
  if (!even && !['SLOG', 'RALF', 'TIME_MAP'].includes(binning))
    throw fail(`the binning ${quote(binning)} is not supported.`);
  if (!isPlaced) {
    if (even) x = x.map((_, at) => c1 + at * c2);
    else if (binning === 'SLOG') x = x.map((_, at) => c1 * (1 + c3) ** at);
    else if (binning === 'RALF') {
      // Even steps of c2 up to c3, then steps of c4 times the time; all in 1/32 µs.
      let time = c1;
      x = x.map((_, at) => (at === 0 ? time : (time += time < c3 ? c2 : time * c4)) / 32);
    } else {
      const map = timeMaps.find(({ head }) => Number(TIME_MAP_LINE.exec(head)![1]) === c1) ?? timeMaps.at(-1);
      if (!map) throw fail(`bank ${number} needs a TIME_MAP, and there is none before it.`);
      // The bins widen in steps, so counts are made counts per µs.
      const edges = timeMapEdges(map, count);
      [y, sigma] = [y, sigma].map((values) => values.map((value, at) => value / (edges[at + 1] - edges[at])));
      x = x.map((_, at) => edges[at]);
    }
  }
  const falling = x.findIndex((value, at) => Number.isNaN(value) || (at > 0 && value <= x[at - 1]));
  if (falling >= 0) throw fail(`the positions of bank ${number} do not rise at point ${falling + 1}.`);
  const unit = even && x[count - 1] <= 18_000 ? 'centidegree' : 'microsecond';
  const divided = binning === 'TIME_MAP' && !isPlaced;
  return { number, unit, x, y, sigma, ...(!divided && count > 1 && { widths: binWidths(x, form === 'ALT') }) };
}

export default {
  id: 'gsas-raw',
  label: 'GSAS raw data',
  extensions: ['.gsa', '.gsas', '.gss', '.gda', '.raw', '.xra', '.cwn', '.fxye', '.dat'],
  detect: ({ head }) => (splitRecords(head).some((line) => BANK_LINE.test(line)) ? 0.98 : 0),

  read({ name: file, text }, { warn }) {
    checkRows(text, file);
    const lines = splitRecords(text);
    const blocks: Block[] = [];
    lines.forEach((head, at) => {
      if (BANK_LINE.test(head) || TIME_MAP_LINE.test(head)) blocks.push({ file, head, line: at + 1, rows: [] });
      else if (!/^\s*(#|$)/.test(head)) blocks.at(-1)?.rows.push({ line: at + 1, text: head });
    });
    const preamble = lines.slice(0, (blocks.at(0)?.line ?? 1) - 1);
    const pattern: Pattern = {
      title: preamble.find((line) => line.trim() !== '')?.trim() ?? '',
      instrumentFile: /^Instrument parameter(?: file)?:? *(.*\S)/im.exec(preamble.join('\n'))?.[1],
      banks: [],
    };
    for (const block of blocks.filter(({ head }) => BANK_LINE.test(head))) {
      const bank = readBank(
        block,
        blocks.filter(({ head, line }) => line < block.line && TIME_MAP_LINE.test(head)),
        warn,
      );
      if (pattern.banks.some(({ number }) => number === bank.number))
        warn(block.line, `there is a second bank ${bank.number}. Histograms use the first.`);
      pattern.banks.push(bank);
    }
    if (pattern.banks.length === 0) throw new FileError(file, undefined, 'there is no BANK line.');
    return { pattern };
  },
} satisfies PowderFormat;
