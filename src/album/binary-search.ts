/** The first index in `from`..`to` for which `predicate` is true, or else `to`. It must stay true from there on. */
export function binarySearch(from: number, to: number, predicate: (index: number) => boolean): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (predicate(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
