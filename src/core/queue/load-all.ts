import type { Cleanup } from '../dom/cleanup';

/** For each thing that has yet to load, the way to load it at once. */
const unfinished = new Set<() => void>();
const pendingCalls: (() => void)[] = [];

function startAll(): void {
  // A Set visits what is added on the way, so pictures inside content that this reveals start too.
  for (const start of unfinished) start();
}

function resolveIfFinished(): void {
  if (unfinished.size > 0) return;
  for (const resolve of pendingCalls.splice(0)) resolve();
}

/** Registers something that has yet to load, with the way to load it at once. Call the undo when it has settled. */
export function addUnfinished(start: () => void): Cleanup {
  if (unfinished.size === 0) addEventListener('beforeprint', startAll);
  unfinished.add(start);
  if (pendingCalls.length > 0) {
    queueMicrotask(() => {
      if (unfinished.has(start)) start();
    });
  }
  return () => {
    if (!unfinished.delete(start) || unfinished.size > 0) return;
    removeEventListener('beforeprint', startAll);
    // What just settled may have been revealed together with more pictures, which register in a moment.
    queueMicrotask(resolveIfFinished);
  };
}

/** Shows all lazy content and loads every picture. Resolves when each has loaded or failed. */
export function loadAll(): Promise<void> {
  startAll();
  return new Promise((resolve) => {
    pendingCalls.push(resolve);
    resolveIfFinished();
  });
}
