// Concurrent calls with the same key share one promise. Each caller can still abort on its own.

/** `throwIfAbandoned` throws once all callers have aborted. */
type Start<T> = (throwIfAbandoned: () => void) => Promise<T>;

interface Shared<T> {
  work: Promise<T>;
  /** One for each caller. */
  signals: (AbortSignal | undefined)[];
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal?.reason as Error);
    signal?.addEventListener('abort', onAbort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', onAbort));
  });
}

export function createDeduplicator<T>(): (key: string, signal: AbortSignal | undefined, start: Start<T>) => Promise<T> {
  const running = new Map<string, Shared<T>>();

  function begin(key: string, signals: Shared<T>['signals'], start: Start<T>): Promise<T> {
    function forget(): void {
      if (running.get(key)?.signals === signals) running.delete(key);
    }
    function throwIfAbandoned(): void {
      if (!signals.every((signal) => signal?.aborted)) return;
      // At once, so that no new caller joins work that is ending.
      forget();
      throw new Error('all its callers have aborted');
    }
    const work = start(throwIfAbandoned).finally(forget);
    running.set(key, { work, signals });
    return work;
  }

  return (key, signal, start) => {
    signal?.throwIfAborted();
    const shared = running.get(key);
    shared?.signals.push(signal);
    return unlessAborted(shared?.work ?? begin(key, [signal], start), signal);
  };
}
