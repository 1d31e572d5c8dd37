/** Many short lists in one array: list k is `items[starts[k]]` up to `items[starts[k + 1]]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** Turns the size of each list, stored at `sizes[k]`, into its end. Filling by `items[--ends[k]]` leaves its start. */
export function accumulate(sizes: Int32Array): Int32Array {
  for (let k = 1; k < sizes.length; k++) sizes[k] += sizes[k - 1];
  return new Int32Array(sizes[sizes.length - 1]);
}

/** Groups `pairs` (key, item, key, item, …) by key, keeping their order. */
export function group(keys: number, pairs: readonly number[]): Lists {
  const starts = new Int32Array(keys + 1);
  for (let i = 0; i < pairs.length; i += 2) starts[pairs[i]]++;
  const items = accumulate(starts);
  for (let i = pairs.length - 2; i >= 0; i -= 2) items[--starts[pairs[i]]] = pairs[i + 1];
  return { starts, items };
}

/** `array`, or a longer copy, with room for `size` items. */
export function reserve(array: Int32Array, size: number): Int32Array {
  if (size <= array.length) return array;
  const longer = new Int32Array(Math.max(size, 2 * array.length));
  longer.set(array);
  return longer;
}
