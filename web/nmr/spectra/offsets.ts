// How closely peaks must lie on each other, and what to say when they do so only after an offset.
import type { Pairing } from '../model/pairing.ts';

/**
 * In ppm: how closely a peak must lie on its partner, and the largest difference in referencing that is looked for. One
 * axis may be as `far` off as a wrong carrier puts it.
 */
const BY_NUCLEUS: Record<string, { tolerance: number; reach: number; far: number }> = {
  '1H': { tolerance: 0.02, reach: 0.6, far: 5 },
  '15N': { tolerance: 0.2, reach: 4, far: 50 },
  '13C': { tolerance: 0.25, reach: 4, far: 50 },
};

export const matchingOf = (nucleus: string | null) => BY_NUCLEUS[nucleus ?? ''] ?? BY_NUCLEUS['15N'];
export const toleranceOf = (nucleus: string | null) => matchingOf(nucleus).tolerance;

/** In tolerances. A smaller offset is no news. */
const NOTABLE = 0.5;

/** Such as "1H +0.280, 15N −0.28 ppm". Empty where the two agree. */
export function offsetText({ offset }: Pairing, nuclei: (string | null)[]): string {
  const parts = offset.flatMap((ppm, axis) => {
    const digits = nuclei[axis] === '1H' ? 3 : 2;
    return Math.abs(ppm) > NOTABLE * toleranceOf(nuclei[axis])
      ? `${nuclei[axis] ?? '?'} ${ppm > 0 ? '+' : '−'}${Math.abs(ppm).toFixed(digits)}`
      : [];
  });
  return parts.length > 0 ? `${parts.join(', ')} ppm` : '';
}
