import type { Cleanup } from '../dom/cleanup';

/** For each thing that has not loaded yet, a function that loads it at once. */
const unfinished = new Set<() => void>();
const pendingCalls: (() => void)[] = [];

function startAll(): void {
  // Iterating a Set also visits items added meanwhile, so images inside revealed content start too.
  for (const start of unfinished) start();
}

function resolveIfFinished(): void {
  if (unfinished.size > 0) return;
  for (const resolve of pendingCalls.splice(0)) resolve();
}

/** Registers something that has not loaded yet. Call the returned function when it has loaded or failed. */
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
    // Deferred, because the same React commit may be about to register more images.
    queueMicrotask(resolveIfFinished);
  };
}

/** Shows all lazy content and loads every image. Resolves when each has loaded or failed. */
export function loadAll(): Promise<void> {
  startAll();
  return new Promise((resolve) => {
    pendingCalls.push(resolve);
    resolveIfFinished();
  });
}
