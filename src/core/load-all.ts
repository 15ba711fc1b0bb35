import type { Undo } from './observer-pool';

/** How to start each, and what it must read from the layout first. */
const unfinished = new Map<() => void, (() => void) | undefined>();
const waiting: (() => void)[] = [];

function startAll(): void {
  unfinished.forEach((measure) => measure?.());
  // A Map visits what is added on the way, so pictures inside content that this reveals start too.
  unfinished.forEach((_, start) => start());
}

/** Registers something that has yet to load, with the way to load it at once. Call the undo when it has settled. */
export function addUnfinished(start: () => void, measure?: () => void): Undo {
  if (!unfinished.size) addEventListener('beforeprint', startAll);
  unfinished.set(start, measure);
  if (waiting.length) queueMicrotask(() => unfinished.has(start) && start());
  return () => {
    if (!unfinished.delete(start) || unfinished.size) return;
    removeEventListener('beforeprint', startAll);
    // What just settled may have been revealed together with more pictures.
    queueMicrotask(() => unfinished.size || waiting.splice(0).forEach((resolve) => resolve()));
  };
}

/** Shows all lazy content and loads every picture. Resolves when each has loaded or failed. */
export function loadAll(): Promise<void> {
  startAll();
  return new Promise((resolve) => (unfinished.size ? waiting.push(resolve) : resolve()));
}
