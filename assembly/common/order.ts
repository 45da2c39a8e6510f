import { Vec } from './vec';

export function least(values: Vec<f32>): f32 {
  let result = values[0];
  for (let i = 1; i < values.length; i++) result = min(result, values[i]);
  return result;
}

export function greatest(values: Vec<f32>): f32 {
  let result = values[0];
  for (let i = 1; i < values.length; i++) result = max(result, values[i]);
  return result;
}

/**
 * Brings the values from `low` up to `end` that are below the pivot, or else those not above it, to the front. Returns
 * where the rest start. It has no branch, since one on noise is mispredicted half the time.
 */
function partition(values: Vec<f32>, low: i32, end: i32, pivot: f32, withEqual: bool): i32 {
  for (let i = low; i < end; i++) {
    const value = values[i];
    values[i] = values[low];
    values[low] = value;
    low += withEqual ? <i32>!(value > pivot) : <i32>(value < pivot);
  }
  return low;
}

/** The k-th smallest value (quickselect). Reorders `values`. */
export function kthSmallest(values: Vec<f32>, k: i32): f32 {
  let low = 0;
  let end = values.length;
  while (end - low > 1) {
    const first = values[low];
    const last = values[end - 1];
    const pivot = max(min(first, last), min(max(first, last), values[(low + end) >> 1]));
    let rest = partition(values, low, end, pivot, false);
    if (rest == low) {
      // The pivot is the least, and may have many equals.
      rest = partition(values, low, end, pivot, true);
      if (k < rest) return pivot;
    }
    if (k < rest) end = rest;
    else low = rest;
  }
  return values[k];
}

export function median(values: Vec<f32>): f32 {
  return kthSmallest(values.resized(values.length), values.length >> 1);
}

/** Shell's sort, in place. */
export function sort(values: Vec<f32>): Vec<f32> {
  for (let gap = values.length; gap > 1;) {
    gap = gap < 5 ? 1 : (gap * 5 - 1) / 11;
    for (let i = gap; i < values.length; i++) {
      const value = values[i];
      let at = i;
      for (; at >= gap && values[at - gap] > value; at -= gap) values[at] = values[at - gap];
      values[at] = value;
    }
  }
  return values;
}
