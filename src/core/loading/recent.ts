/** A browser's own memory holds no more images than this. */
const MAX_ENTRIES = 1000;

/** Adds an entry, and drops the oldest of a full map, so that an endless page does not fill the memory. */
export function remember<Key, Value>(recent: Map<Key, Value>, key: Key, value: Value): void {
  recent.delete(key);
  recent.set(key, value);
  if (recent.size > MAX_ENTRIES) recent.delete(recent.keys().next().value!);
}
