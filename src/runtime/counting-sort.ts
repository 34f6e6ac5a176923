/** A stable counting sort of `items`, or of all the indices of `keys`. */
export function sortedBy(keys: Int32Array, items?: Int32Array): Int32Array {
  let [least, greatest] = [0, 0];
  for (let i = 0; i < keys.length; i++) {
    least = Math.min(least, keys[i]);
    greatest = Math.max(greatest, keys[i]);
  }
  const next = new Int32Array(greatest - least + 2);
  for (let i = 0; i < keys.length; i++) next[keys[i] - least + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  const sorted = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const item = items ? items[i] : i;
    sorted[next[keys[item] - least]++] = item;
  }
  return sorted;
}
