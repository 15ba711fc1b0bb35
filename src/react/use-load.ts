import { useCallback, useEffect, useState } from 'react';
import { useLatest } from './use-latest';

export interface Load<T> {
  data?: T;
  error?: unknown;
  loading: boolean;
  /** Loads again, and ignores an answer that is still on its way. */
  retry(): void;
}

/** Runs `load` once for each call of `retry`, and once at mount if `eager`. */
export function useLoad<T>(load: (signal: AbortSignal) => T | PromiseLike<T>, eager?: boolean): Load<T> {
  const [wanted, setWanted] = useState(eager ? 1 : 0);
  const [{ answered, ...answer }, setAnswer] = useState<{ answered: number; data?: T; error?: unknown }>({
    answered: 0,
  });
  const latest = useLatest(load);
  const loading = wanted > answered;
  useEffect(() => {
    if (!loading) return;
    const controller = new AbortController();
    let settled = false;
    const settle = (outcome: typeof answer): void => {
      settled = true;
      if (!controller.signal.aborted) setAnswer({ answered: wanted, ...outcome });
    };
    new Promise<T>((resolve) => resolve(latest.current(controller.signal))).then(
      (data) => settle({ data }),
      (error: unknown) => settle({ error }),
    );
    // Aborting after the answer would cut off a Response whose body is still being read.
    return () => void (settled || controller.abort());
  }, [wanted, loading, latest]);
  const retry = useCallback(() => setWanted((count) => count + 1), []);
  return { data: answer.data, error: loading ? undefined : answer.error, loading, retry };
}
