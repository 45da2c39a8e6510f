// Reads a box of a spectrum's intensities, and only the tiles that it touches.
import type { ByteRange } from '../../../files/big-file.ts';
import type { Storage } from '../../model/spectrum.ts';
import { BYTES, type OpenSpectrum } from './header.ts';

/** Points from `low` up to `high` on each axis, in stored order. */
export interface Box {
  low: number[];
  high: number[];
}

/** The most that is read at once. */
const BATCH_BYTES = 4 << 20;

/** Part of one tile: from the first point that the box needs of it to the last. */
interface Piece {
  bytes: number;
  /** Where its first point goes, and the points to copy along each of the three axes. */
  target: number;
  counts: [number, number, number];
}

const inThree = (values: number[], filler: number) => (values.length === 2 ? [filler, ...values] : values);

function numbersOf(bytes: Uint8Array<ArrayBuffer>, { type, littleEndian }: Storage) {
  const place = [bytes.buffer, bytes.byteOffset, bytes.length / BYTES[type]] as const;
  if (!littleEndian) {
    // Reversing all bytes and then the order of the numbers turns each one round, faster than a loop does.
    bytes.reverse();
    (type === 'f64' ? new BigInt64Array(...place) : new Int32Array(...place)).reverse();
  }
  return type === 'f32'
    ? new Float32Array(...place)
    : new Float32Array(type === 'i32' ? new Int32Array(...place) : new Float64Array(...place));
}

function copyPiece(
  values: Float32Array,
  from: number,
  { target, counts }: Piece,
  tile: number[],
  strides: number[],
  out: Float32Array,
): void {
  const [planes, rows, length] = counts;
  const stride = strides[2];
  for (let z = 0; z < planes; z++) {
    for (let y = 0; y < rows; y++) {
      const source = from + (z * tile[1] + y) * tile[2];
      const to = target + z * strides[0] + y * strides[1];
      if (stride === 1 && length > 64) out.set(values.subarray(source, source + length), to);
      else for (let x = 0; x < length; x++) out[to + x * stride] = values[source + x];
    }
  }
}

export const pointsIn = ({ low, high }: Box) => low.reduce((count, from, axis) => count * (high[axis] - from), 1);

export const wholeOf = ({ spectrum: { axes } }: OpenSpectrum): Box => ({
  low: axes.map(() => 0),
  high: axes.map(({ size }) => size),
});

/** `order` lists the axes as the result is to have them, the slowest first. Those that it leaves out must be one point thick. */
export function readBox(
  { spectrum, files }: OpenSpectrum,
  box: Box,
  order: number[],
  out: Float32Array = new Float32Array(pointsIn(box)),
): Float32Array {
  const { storage, axes } = spectrum;
  const stored = axes.map(() => 0);
  order.reduceRight((stride, axis) => (stored[axis] = stride) * (box.high[axis] - box.low[axis]), 1);
  const [low, high, tile, strides] = [
    inThree(box.low, 0),
    inThree(box.high, 1),
    inThree(storage.tile, 1),
    inThree(stored, 0),
  ];
  const tiles = inThree(
    axes.map(({ size }) => size),
    1,
  ).map((size, axis) => Math.ceil(size / tile[axis]));
  const width = BYTES[storage.type];
  const tileBytes = storage.tileHeader + width * tile[0] * tile[1] * tile[2];

  let [pieces, ranges, waiting]: [Piece[], ByteRange[], number] = [[], [], 0];
  const flush = (file: number) => {
    if (pieces.length === 0) return;
    const values = numbersOf(files[file].read(ranges, true), storage);
    pieces.reduce((from, piece) => (copyPiece(values, from, piece, tile, strides, out), from + piece.bytes / width), 0);
    [pieces, ranges, waiting] = [[], [], 0];
  };
  /** For each tile along an axis: its index, where the box starts in it and in the result, and the points in common. */
  const spans = tile.map((edge, axis) => {
    const first = Math.floor(low[axis] / edge);
    return Array.from({ length: Math.ceil(high[axis] / edge) - first }, (_, at) => {
      const index = first + at;
      const from = Math.max(low[axis], index * edge);
      return {
        index,
        inTile: from - index * edge,
        target: (from - low[axis]) * strides[axis],
        count: Math.min(high[axis], (index + 1) * edge) - from,
      };
    });
  });
  for (const z of spans[0]) {
    const [file, layer] = storage.files > 1 ? [z.index, 0] : [0, z.index];
    for (const y of spans[1]) {
      for (const x of spans[2]) {
        const tileStart =
          storage.header + ((layer * tiles[1] + y.index) * tiles[2] + x.index) * tileBytes + storage.tileHeader;
        const start = tileStart + width * ((z.inTile * tile[1] + y.inTile) * tile[2] + x.inTile);
        const bytes = width * (((z.count - 1) * tile[1] + y.count - 1) * tile[2] + x.count);
        pieces.push({ bytes, target: z.target + y.target + x.target, counts: [z.count, y.count, x.count] });
        const last = ranges.at(-1);
        if (last?.[1] === start) last[1] += bytes;
        else ranges.push([start, start + bytes]);
        if ((waiting += bytes) >= BATCH_BYTES) flush(file);
      }
    }
    if (storage.files > 1) flush(file);
  }
  flush(0);
  for (let at = 0; storage.scale !== 1 && at < out.length; at++) out[at] *= storage.scale;
  return out;
}

/** A box cut along one axis into slabs of about so many points. */
export function slabsOf(box: Box, axis: number, points: number, least = 1): Box[] {
  const length = box.high[axis] - box.low[axis];
  const thickness = Math.max(least, Math.floor((points * length) / pointsIn(box)));
  const along = (values: number[], value: number) => values.map((own, at) => (at === axis ? value : own));
  return Array.from({ length: Math.ceil(length / thickness) }, (_, at) => {
    const from = box.low[axis] + at * thickness;
    return { low: along(box.low, from), high: along(box.high, Math.min(box.high[axis], from + thickness)) };
  });
}
