import { useCallback, useEffect, useState } from 'react';
import { useLatest } from './use-latest';

export interface Load<T> {
  data?: T;
  error?: unknown;
  loading: boolean;
  /** Loads again, and ignores the result of a call that is still running. */
  retry: () => void;
}

interface Result<T> {
  /** The number of the call that produced it. */
  call: number;
  data?: T;
  error?: unknown;
}

/** Runs `load` once for each call of `retry`, and once at mount if `eager`. */
export function useLoad<T>(load: (signal: AbortSignal) => T | PromiseLike<T>, eager?: boolean): Load<T> {
  const [call, setCall] = useState(eager ? 1 : 0);
  const [result, setResult] = useState<Result<T>>({ call: 0 });
  const latestLoad = useLatest(load);
  const loading = call > result.call;
  useEffect(() => {
    if (!loading) return;
    const controller = new AbortController();
    let isSettled = false;
    const settle = (outcome: Omit<Result<T>, 'call'>): void => {
      isSettled = true;
      if (!controller.signal.aborted) setResult({ call, ...outcome });
    };
    new Promise<T>((resolve) => resolve(latestLoad.current(controller.signal))).then(
      (data) => settle({ data }),
      (error: unknown) => settle({ error }),
    );
    return () => {
      // Aborting after the result would cut off a Response whose body is still being read.
      if (!isSettled) controller.abort();
    };
  }, [call, loading, latestLoad]);
  const retry = useCallback(() => setCall((count) => count + 1), []);
  return { data: result.data, error: loading ? undefined : result.error, loading, retry };
}
