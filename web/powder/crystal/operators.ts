// Symmetry operators: x′ = R x + t, in fractional coordinates.
import { remembered } from '../remembered.ts';
import { TENSOR_PLACES, vector, type Tensor, type Vector } from './cell.ts';

export interface Operator {
  /** R, row by row. */
  rotation: number[];
  /** From 0 up to 1. */
  translation: Vector;
}

/** Translations are multiples of 1/24 in every setting of the International Tables. */
export const GRID = 24;
const MAX_OPERATORS = 192;

export const IDENTITY: Operator = { rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1], translation: [0, 0, 0] };
export const INVERSION: Operator = { rotation: [-1, 0, 0, 0, -1, 0, 0, 0, -1], translation: [0, 0, 0] };

const CENTRINGS: Record<string, string[]> = {
  P: [],
  A: ['x,y+1/2,z+1/2'],
  B: ['x+1/2,y,z+1/2'],
  C: ['x+1/2,y+1/2,z'],
  I: ['x+1/2,y+1/2,z+1/2'],
  R: ['x+2/3,y+1/3,z+1/3', 'x+1/3,y+2/3,z+2/3'],
  F: ['x,y+1/2,z+1/2', 'x+1/2,y,z+1/2', 'x+1/2,y+1/2,z'],
};

/** The translations that a lattice letter adds. */
export function centringOf(letter: string): Operator[] {
  return (CENTRINGS[letter] ?? []).map((text) => parseOperator(text)!);
}

/** Files round thirds and sixths, so a value near the grid is put on it. */
function reduced(translation: number): number {
  const steps = Math.round(translation * GRID);
  if (Math.abs(translation - steps / GRID) > 0.004) return translation - Math.floor(translation);
  return (((steps % GRID) + GRID) % GRID) / GRID;
}

export function operator(rotation: number[], translation: number[]): Operator {
  return { rotation: rotation.map((value) => value + 0), translation: vector((axis) => reduced(translation[axis])) };
}

function determinant([a, b, c, d, e, f, g, h, i]: number[]): number {
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}

/** Reads `-y, x-y, 1/2+z` and its usual spellings. */
export function parseOperator(text: string): Operator | undefined {
  const rows = text
    .toLowerCase()
    .replace(/[\s'"*]/g, '')
    .replace(/[−–]/g, '-')
    .split(',');
  if (rows.length !== 3) return undefined;
  const [rotation, translation] = [Array<number>(9).fill(0), [0, 0, 0]];
  for (const [row, terms] of rows.entries()) {
    for (const term of terms.split(/(?=[+-])/)) {
      const [, sign, number, divisor, axis] = /^([+-]?)(\d+\.?\d*|\.\d+)?(?:\/([1-9]\d*))?([xyz])?$/.exec(term) ?? [];
      if (!number && !axis) return undefined;
      const value = ((sign === '-' ? -1 : 1) * Number(number ?? 1)) / Number(divisor ?? 1);
      if (axis) rotation[3 * row + 'xyz'.indexOf(axis)] += value;
      else translation[row] += value;
    }
  }
  return Math.abs(determinant(rotation)) === 1 ? operator(rotation, translation) : undefined;
}

export function formatFraction(value: number): string {
  const divisor = [1, 2, 3, 4, 6, 8, 12, GRID].find((n) => Math.abs(value * n - Math.round(value * n)) < 1e-9);
  if (divisor === undefined) return String(Number(value.toFixed(6)));
  return `${Math.round(value * divisor)}${divisor === 1 ? '' : `/${divisor}`}`;
}

export function formatOperator({ rotation, translation }: Operator): string {
  const row = (at: number) => {
    const terms = [...'xyz'].map((axis, column) => {
      const factor = rotation[3 * at + column];
      return factor === 0 ? '' : `${factor < 0 ? '-' : '+'}${Math.abs(factor) === 1 ? '' : Math.abs(factor)}${axis}`;
    });
    const shift = translation[at] === 0 ? '' : `${translation[at] < 0 ? '' : '+'}${formatFraction(translation[at])}`;
    return (terms.join('') + shift).replace(/^\+/, '');
  };
  return [0, 1, 2].map(row).join(',');
}

export function transform({ rotation: r, translation: t }: Operator, [x, y, z]: Vector): Vector {
  return [
    r[0] * x + r[1] * y + r[2] * z + t[0],
    r[3] * x + r[4] * y + r[5] * z + t[1],
    r[6] * x + r[7] * y + r[8] * z + t[2],
  ];
}

/** h R: the reflection that an operator makes equivalent to h. */
export function transformIndices(r: number[], hkl: Vector): Vector {
  const h = hkl[0];
  const k = hkl[1];
  const l = hkl[2];
  return [h * r[0] + k * r[3] + l * r[6] + 0, h * r[1] + k * r[4] + l * r[7] + 0, h * r[2] + k * r[5] + l * r[8] + 0];
}

/** Rᵀ G R, which equals G for a cell that has the symmetry. */
export function transformMetric(r: number[], g: Tensor): Tensor {
  return TENSOR_PLACES.map(([i, j]) => {
    const [a, b, c] = [r[j], r[3 + j], r[6 + j]];
    return (
      r[i] * (g[0] * a + g[3] * b + g[4] * c) +
      r[3 + i] * (g[3] * a + g[1] * b + g[5] * c) +
      r[6 + i] * (g[4] * a + g[5] * b + g[2] * c)
    );
  }) as Tensor;
}

/** `second` after `first`. */
export function compose(second: Operator, first: Operator): Operator {
  const row = (at: number) => transformIndices(first.rotation, second.rotation.slice(at, at + 3) as Vector);
  return operator([...row(0), ...row(3), ...row(6)], transform(second, first.translation));
}

/** The operator after `shift` has been added to all coordinates. */
export function shifted({ rotation, translation }: Operator, shift: Vector): Operator {
  const turned = transform({ rotation, translation: [0, 0, 0] }, shift);
  return operator(
    rotation,
    vector((axis) => translation[axis] + shift[axis] - turned[axis]),
  );
}

export function operatorKey({ rotation, translation }: Operator): string {
  return `${rotation} ${translation.map((value) => Math.round(value * 2400))}`;
}

/** The group that the operators generate, the identity first and then in their order; none if it is no space group. */
export function generateGroup(generators: Operator[]): Operator[] | undefined {
  const group = new Map([[operatorKey(IDENTITY), IDENTITY]]);
  const needed: Operator[] = [];
  for (const generator of generators) {
    if (group.has(operatorKey(generator))) continue;
    needed.push(generator);
    // A Map's iterator also visits what is added on the way.
    for (const member of group.values()) {
      for (const product of needed.map((factor) => compose(factor, member))) group.set(operatorKey(product), product);
      if (group.size > MAX_OPERATORS) return undefined;
    }
  }
  const given = [IDENTITY, ...generators].map((member) => [operatorKey(member), member] as const);
  return [...new Map([...given, ...group]).values()];
}

/** The distinct rotations, with their inverses through the origin: the Laue group. */
export const laueRotations = remembered((operators: readonly Operator[]): number[][] => {
  const all = operators.flatMap(({ rotation }) => [rotation, rotation.map((value) => 0 - value)]);
  return [...new Map(all.map((rotation) => [String(rotation), rotation])).values()];
});
