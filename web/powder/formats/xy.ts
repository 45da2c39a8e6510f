// Columns of position, intensity and perhaps its uncertainty. The position is 2θ in degrees, unless a heading says otherwise.
import { FileError, quote } from '../../files/errors.ts';
import type { ReadContext } from '../../files/format.ts';
import { checkRows } from '../../files/limits.ts';
import { extension } from '../../files/names.ts';
import type { Source } from '../../files/source.ts';
import { DEGREE } from '../crystal/cell.ts';
import type { Bank } from '../pattern.ts';
import type { PowderFormat } from './types.ts';
import { isTheta, otherAngleIn, radiationIn, unitIn, type Unit } from './xy-heading.ts';
import { COMMENT, isPoint, linesOf, rowsOf, type Row, type Rows } from './xy-rows.ts';
import { canBeAngles, hasPeaks, isScan, kindOfColumn, LAST_PPM, swingsAboutZero } from './xy-values.ts';

type Warn = ReadContext['warn'];

const OWN_EXTENSIONS = ['.xye', '.xy', '.chi', '.xyd'];
/** Those of total scattering: G(r), S(Q) and F(Q). */
const OTHER_EXTENSIONS = ['.gr', '.fgr', '.cgr', '.sq', '.fq'];
/** Points that a file under another extension needs, with titles and without. */
const FEWEST_POINTS = { named: 30, bare: 100 };
/** The strongest claim that columns of numbers can make. */
const SURE = 0.95;
/** A longer file is judged by its head alone. */
const JUDGED_BYTES = 1 << 22;
/** Past this a position is a time of flight in µs. */
const FULL_CIRCLE = 360;

const columnOf = (points: Row[], at: number) => points.map(({ values }) => values[at]);
const isTotalScattering = (name: string) => OTHER_EXTENSIONS.includes(extension(name));
const isOwn = (name: string) => OWN_EXTENSIONS.includes(extension(name));

/** Whether the titles leave the position to be guessed, in a file that would else be a spreadsheet. */
const isVague = (name: string, { heading, named }: Rows) =>
  /\.[ct]sv$/i.test(name) &&
  heading.some(({ raw }) => !COMMENT.test(raw)) &&
  !unitIn(linesOf(heading), named?.titles[named.x]) &&
  !/θ|theta|angle/i.test(linesOf(heading).join());

function detect(source: Source, toBeat = 0): number {
  if (toBeat >= SURE) return 0;
  const { name, head, bytes } = source;
  // Under a plain table's claim, so that only a file which is no table either is told why it is no pattern.
  if (isTotalScattering(name)) return 0.1;
  const rows = rowsOf(head);
  const { heading, body, named, foreign } = rows;
  if (foreign || body.length === 0) return 0;
  if (isOwn(name)) return SURE;
  const points = body.slice(0, -1).filter(isPoint);
  const unit = unitIn(linesOf(heading), named?.titles[named.x]);
  const others = unit ? 0 : heading.filter(({ raw }) => !COMMENT.test(raw)).length;
  if (points.length < FEWEST_POINTS[named && unit ? 'named' : 'bare']) return 0;
  if (points.length < 0.7 * (body.length + others) || !isScan(columnOf(points, named?.x ?? 0))) return 0;
  if (named && (unit || otherAngleIn(named.titles[named.x]))) return SURE;
  if (!named && points.some(({ values }) => values.length > 3)) return 0;
  const all = bytes.length > JUDGED_BYTES || head === source.text ? points : rowsOf(source.text).body.filter(isPoint);
  const [x, y] = [named?.x ?? 0, named?.y ?? 1].map((at) => columnOf(all, at));
  if (unit) return canBeAngles(x) || unit === 'flight' ? SURE : 0;
  if (!canBeAngles(x) || swingsAboutZero(x, y)) return 0;
  if (!isVague(name, rows)) return 0.85;
  // A spreadsheet's titles say what it holds, unless they are only x and y, or a sample's name.
  const isUntitled = !/[\t,;]\s*\S/.test(heading.at(-1)!.raw);
  return (named || isUntitled) && x[0] > 1 && x.at(-1)! > LAST_PPM && hasPeaks(y) ? 0.7 : 0;
}

function checkedPoints(name: string, body: Row[], columns: number, warn: Warn): Row[] {
  while (body.length > 1 && Number.isNaN(body.at(-1)!.values[0]))
    warn(body.pop()!.line, 'this line holds no point, and was skipped.');
  const bad = body.find((row) => !isPoint(row) || row.values.length < columns);
  if (!bad) return body;
  const cause = bad === body.at(-1) ? 'The file may be cut off.' : 'Each point needs them.';
  throw new FileError(name, bad.line, `${quote(bad.raw)} is not ${columns} numbers. ${cause}`);
}

/** The column that stands where σ would, if its values bear that out. `title` is absent where nothing names it. */
function sigmaFrom(
  values: Float64Array,
  y: Float64Array,
  title: string | undefined,
  name: string,
  say: (cause: string) => void,
): Float64Array | undefined {
  const kind = kindOfColumn(values, y);
  const column = title ? `the column ${quote(title)}` : 'the third column';
  // A single letter may as well name a sample.
  const isStated = title ? title.length > 1 : extension(name) === '.xye';
  if (kind === 'sigma' || (title && kind !== 'pattern') || (isStated && kind === 'unclear')) return values;
  if (kind === 'constant')
    return void say(
      `${column} hardly changes, so it is no uncertainty. It may be an attenuator's factor or a time. It was left out, and σ = √y.`,
    );
  if (kind === 'pattern' && !isStated)
    return void say(
      `${column} looks like another pattern, and not like an uncertainty. It was left out, and σ = √y. If it is σ, title it "sigma".`,
    );
  say(`${column} was taken as σ, though it does not behave like an uncertainty. Check that it is not another pattern.`);
  return values;
}

function axisOf(x: Float64Array, unit: Exclude<Unit, 'unknown'>): Pick<Bank, 'unit' | 'x'> {
  if (unit === 'radian') return { unit: 'degree', x: x.map((angle) => angle / DEGREE) };
  if (unit !== 'flight') return { unit, x };
  return { unit: 'degree', x: x.at(-1)! > FULL_CIRCLE ? x : x.map((ms) => 1000 * ms) };
}

/** Why the position may not be 2θ, though it is taken so. */
function doubtOfAxis(name: string, rows: Rows, x: Float64Array, y: Float64Array): string | undefined {
  const { named, heading } = rows;
  const [title, last] = [named?.titles[named.x] ?? '', x.at(-1)!];
  if (otherAngleIn(title)) return `this is a scan of ${otherAngleIn(title)} and not of 2θ, so it is no powder pattern.`;
  const theta = title || (/^\W*(theta|θ)\S*/i.exec(heading.at(-1)?.raw ?? '')?.[0] ?? '');
  if (isTheta(theta))
    return `the column ${quote(theta)} was taken as 2θ. If it is the Bragg angle θ, double its values first, or every d will be wrong.`;
  if (unitIn(linesOf(heading), title)) return undefined;
  const isOdd = x.length >= FEWEST_POINTS.bare && (last < LAST_PPM || swingsAboutZero([x[0]], [...y]));
  return isOdd || isVague(name, rows)
    ? `nothing says what the positions are. They run from ${x[0]} to ${last}, and were taken as 2θ in degrees.`
    : undefined;
}

export default {
  id: 'xye',
  label: 'Powder pattern in columns',
  extensions: [...OWN_EXTENSIONS, '.prn', '.dat', '.txt', '.csv'],
  detect,

  read({ name, text }, { warn }) {
    checkRows(text, name);
    if (isTotalScattering(name))
      throw new FileError(name, undefined, 'this is G(r), S(Q) or F(Q) of total scattering, and no powder pattern.');
    const rows = rowsOf(text);
    const { heading, body, named, setting } = rows;
    if (body.length === 0)
      throw new FileError(name, heading.at(0)?.line, 'there is no line with a position and an intensity.');
    const [lines, { line, values: first }] = [linesOf(heading), body[0]];
    const damaged = heading.at(-1);
    if (setting) warn(setting.line, `${quote(setting.raw)} lies apart from the scan, and was taken as a heading.`);
    else if (named && damaged?.values.length === first.length && !Number.isNaN(damaged.values[named.x]))
      warn(damaged.line, 'this line holds no point, and was skipped.');
    const columns = named ? [named.x, named.y, named.sigma] : [0, 1, first.length > 2 ? 2 : -1];
    const points = checkedPoints(name, body, Math.max(...columns) + 1, warn);
    if (!named && first.length > 3) warn(line, 'columns after the third were not read.');
    if (named?.others.length) {
      const others = named.others.map((at) => quote(named.titles[at])).join(', ');
      warn(line, `the pattern is the column ${quote(named.titles[named.y])}. Not read: ${others}.`);
    }
    const position = ({ values }: Row) => values[columns[0]];
    if (position(points[0]) > position(points.at(-1)!)) points.reverse();
    const falling = points.find((row, at) => at > 0 && position(row) < position(points[at - 1]));
    if (falling)
      throw new FileError(name, falling.line, 'the positions turn back here. A file can hold only one scan.');

    const unit = unitIn(lines, named?.titles[named.x]) ?? 'degree';
    if (unit === 'unknown')
      throw new FileError(
        name,
        heading.at(-1)!.line,
        'the heading names d, or Q without a unit. Give 2θ, or head the column "Q (1/A)" or "Q (1/nm)".',
      );
    const [x, y] = columns.slice(0, 2).map((at) => new Float64Array(columnOf(points, at)));
    const third = columns[2] < 0 ? undefined : new Float64Array(columnOf(points, columns[2]));
    const given = third && sigmaFrom(third, y, named?.titles[named.sigma], name, (cause) => warn(line, cause));
    const sigma = given ?? y.map((counts) => Math.sqrt(Math.max(0, counts)));
    const doubt = doubtOfAxis(name, rows, x, y);
    if (doubt) warn(line, doubt);
    const axis = named && otherAngleIn(named.titles[named.x]);

    const plain = heading.filter(({ raw }) => !COMMENT.test(raw));
    const lone = plain.find(({ values }) => values.length === 1 && values[0] > 0.05 && values[0] < 20);
    const radiation = radiationIn(lines);
    const title = plain.find((row) => row !== lone)?.raw ?? '';
    return {
      pattern: {
        title,
        ...radiation,
        wavelength: radiation.wavelength ?? lone?.values[0],
        banks: [{ number: 1, ...axisOf(x, unit), y, sigma, ...(axis && { axis }) }],
      },
    };
  },
} satisfies PowderFormat;
