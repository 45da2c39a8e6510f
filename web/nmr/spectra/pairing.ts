// Finds the spectrum that each of the user's lists was picked from, by laying it on the peaks that Peakdesk picked.
import { stem } from '../../files/names.ts';
import type { Paired, ReadList } from '../model/pairing.ts';
import { peakCount, type PeakList } from '../model/peak-list.ts';
import { problemInFile } from '../model/problems.ts';
import { matchPeaks } from './matching.ts';
import { offsetText, toleranceOf } from './offsets.ts';

/**
 * The least shares of the list's peaks, and of the stronger half of the picked ones, that must have a partner. The second
 * keeps an HN(CO)CA list off an HNCA. A 2D list of a few chosen peaks needs only the third. A match that is
 * far off needs the third for the list, and the second as well.
 */
const SHARE = { listed: 0.55, picked: 0.55, chosen: 0.75 };
const FEWEST = 8;

/** Every way to give each picked axis one of the list's with the same nucleus. */
function axisOrders(list: PeakList, picked: PeakList, taken: number[] = []): number[][] {
  if (taken.length === picked.axes.length) return [taken];
  const { nucleus } = picked.axes[taken.length];
  const fitting = [...list.axes.keys()].filter((axis) => list.axes[axis].nucleus === nucleus && !taken.includes(axis));
  return fitting.flatMap((axis) => axisOrders(list, picked, [...taken, axis]));
}

function strongerHalf({ ppm, height }: PeakList): Float64Array[] {
  const middle = height.map(Math.abs).sort()[height.length >> 1];
  return ppm.map((axis) => axis.filter((_, peak) => Math.abs(height[peak]) >= middle));
}

const isNamedAfter = (list: ReadList, picked: ReadList) =>
  [list.peaks.spectrum, list.title].some((name) => name && stem(name) === stem(picked.title));

function candidatesOf(list: ReadList, picked: ReadList, farAxis = -1) {
  if (list.peaks.axes.length !== picked.peaks.axes.length) return [];
  const nuclei = picked.peaks.axes.map(({ nucleus }) => nucleus);
  const strong = strongerHalf(picked.peaks);
  return axisOrders(list.peaks, picked.peaks).flatMap((axes) => {
    const ppm = axes.map((axis) => list.peaks.ppm[axis]);
    const { offset, matched, distance } = matchPeaks(ppm, picked.peaks.ppm, nuclei, farAxis);
    const listed = matched / peakCount(list.peaks);
    if (matched < FEWEST || listed < SHARE.listed) return [];
    const isWhole = matchPeaks(strong, ppm, nuclei, farAxis).matched >= SHARE.picked * strong[0].length;
    if (!isWhole && (axes.length > 2 || listed < SHARE.chosen)) return [];
    if (farAxis >= 0 && !(isWhole && listed >= SHARE.chosen)) return [];
    // Among like spectra, such as those of a titration, the name decides, and then the closest fit.
    const moved = Math.hypot(...offset.map((value, axis) => value / toleranceOf(nuclei[axis])));
    const score = listed + Number(isNamedAfter(list, picked)) - 0.2 * distance - 0.01 * Math.min(3, moved);
    return { picked, pairing: { name: picked.title, axes, offset }, isWhole, score };
  });
}

function bestFor(list: ReadList, pickedLists: ReadList[]) {
  const near = pickedLists.flatMap((picked) => candidatesOf(list, picked));
  const far = () =>
    pickedLists.flatMap((picked) => picked.peaks.axes.flatMap((_, axis) => candidatesOf(list, picked, axis)));
  return (near.length > 0 ? near : far()).sort((a, b) => b.score - a.score).at(0);
}

function namesakeProblem(list: ReadList, pickedLists: ReadList[]) {
  const namesake = pickedLists.find((picked) => isNamedAfter(list, picked));
  if (!namesake) return [];
  const cause = `it is named after ${namesake.title}, but too few peaks of the two match, so they were not paired. The list may be of another spectrum, or of a part of this one.`;
  return [problemInFile('spectrum-offset', { file: list.title, cause })];
}

export function pairLists(lists: ReadList[]): Paired {
  const paired: Paired = { pairings: new Map(), replaced: new Set(), problems: [] };
  const pickedLists = lists.filter(({ isPicked }) => isPicked);
  for (const { title, peaks } of pickedLists)
    paired.pairings.set(peaks, { name: title, axes: [...peaks.axes.keys()], offset: peaks.axes.map(() => 0) });
  for (const list of lists.filter(({ isPicked }) => !isPicked)) {
    const best = bestFor(list, pickedLists);
    if (!best) {
      paired.problems.push(...namesakeProblem(list, pickedLists));
      continue;
    }
    const { picked, pairing, isWhole } = best;
    paired.pairings.set(list.peaks, pairing);
    if (isWhole) paired.replaced.add(picked.peaks);
    const offset = offsetText(
      pairing,
      picked.peaks.axes.map(({ nucleus }) => nucleus),
    );
    const cause = `it was picked from ${picked.title}, but is referenced differently: the spectrum lies at ${offset} from it. The list’s own shifts are used.`;
    if (offset) paired.problems.push(problemInFile('spectrum-offset', { file: list.title, cause }));
  }
  return paired;
}
