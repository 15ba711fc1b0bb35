import { useRef } from 'react';
import type { Loader } from '../../core/queue/download';
import { isSameList } from '../../core/visibility/observer-pool';
import { useCommitEffect } from './use-latest';

interface Kept<T> {
  loader?: T;
  key: readonly unknown[];
  /** `leaving` lasts one microtask, in which StrictMode's rehearsed unmount is taken back. */
  state: 'stopped' | 'started' | 'leaving';
}

function stop(kept: Kept<Loader>): void {
  if (kept.state !== 'stopped') kept.loader?.stop();
  kept.state = 'stopped';
}

/**
 * Runs one loader for each `key`, and returns the way to get the present one. React also runs clean-ups when Suspense
 * or Activity hides a component, so the loader is only stopped then, and goes on when the effect runs again.
 * `update` follows each render that keeps the key.
 */
export function useLoader<T extends Loader>(
  key: readonly unknown[],
  create: (earlier?: T) => T | undefined,
  update: (loader: T) => void,
): () => T | undefined {
  const last = useRef<Kept<T>>(undefined);
  useCommitEffect(() => {
    const kept = last.current;
    if (kept?.loader && isSameList(kept.key, key)) update(kept.loader);
  });
  useCommitEffect(() => {
    if (!last.current || !isSameList(last.current.key, key)) {
      const earlier = last.current;
      if (earlier) stop(earlier);
      earlier?.loader?.dispose?.();
      last.current = { key, loader: create(earlier?.loader), state: 'stopped' };
    }
    const kept = last.current;
    if (kept.state === 'stopped') kept.loader?.start();
    kept.state = 'started';
    return () => {
      kept.state = 'leaving';
      queueMicrotask(() => {
        if (kept.state === 'leaving') stop(kept);
      });
    };
  }, key);
  return () => last.current?.loader;
}
