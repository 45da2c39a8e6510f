// How a verdict names things.
import { firstNamed } from '../../files/numbers.ts';
import type { PhaseBlock } from '../refinement/problem.ts';
import type { StrayPeak } from './unexplained.ts';

const MOST_NAMED = 8;

export const nameOf = ({ phase }: PhaseBlock) => phase.name || `phase ${phase.number}`;
export const percent = (share: number) => `${Number((100 * share).toPrecision(2))}`;
export const some = (items: string[]) => firstNamed(items, MOST_NAMED);

export function strayText(peaks: StrayPeak[]): string {
  const sorted = [...peaks].sort((a, b) => b.height - a.height);
  return some(
    sorted.map(
      ({ angle, d, height, line }) =>
        `${d ? `${d.toFixed(3)} Å` : `${angle.toFixed(2)}°`} (${percent(height)}%${line ? `, perhaps ${line}` : ''})`,
    ),
  );
}
