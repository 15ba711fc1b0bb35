// Concurrent calls with the same key share one promise. Each caller can still abort on its own.
import { unlessAborted } from '../abort';
import type { Result } from './results';

interface Shared {
  work: Promise<Result>;
  controller: AbortController;
  callers: number;
}

const running = new Map<string, Shared>();

/** The signal that `start` gets aborts once all callers have. */
export async function deduplicate(
  key: string,
  signal: AbortSignal | undefined,
  start: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const shared = running.get(key) ?? { work: start(controller.signal), controller, callers: 0 };
  running.set(key, shared);
  shared.callers++;
  try {
    return await unlessAborted(signal, () => shared.work);
  } finally {
    shared.callers--;
    if (shared.callers === 0) {
      running.delete(key);
      shared.controller.abort();
    }
  }
}
