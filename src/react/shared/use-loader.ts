import { useRef } from 'react';
import type { Loader } from '../../core/loading/loader';
import { isSameList } from '../../core/visibility/observer-pool';
import { useIsomorphicLayoutEffect } from './use-latest';

interface LoaderState<T> {
  loader?: T;
  key: readonly unknown[];
  /** `leaving` lasts one microtask, so that Strict Mode's simulated unmount and remount does not stop the loader. */
  state: 'stopped' | 'started' | 'leaving';
}

function stop(current: LoaderState<Loader>): void {
  if (current.state !== 'stopped') current.loader?.stop();
  current.state = 'stopped';
}

/**
 * Runs one loader for each `key`, and returns a getter for the current one. React also runs clean-ups when Suspense or
 * Activity hides a component, so a clean-up only stops the loader, and the next effect resumes it. `update` runs after
 * each render that keeps the key.
 */
export function useLoader<T extends Loader>(
  key: readonly unknown[],
  create: (earlier?: T) => T | undefined,
  update: (loader: T) => void,
): () => T | undefined {
  const last = useRef<LoaderState<T>>(undefined);
  useIsomorphicLayoutEffect(() => {
    const current = last.current;
    if (current?.loader && isSameList(current.key, key)) update(current.loader);
  });
  useIsomorphicLayoutEffect(() => {
    if (!last.current || !isSameList(last.current.key, key)) {
      const earlier = last.current;
      if (earlier) stop(earlier);
      earlier?.loader?.dispose?.();
      last.current = { key, loader: create(earlier?.loader), state: 'stopped' };
    }
    const current = last.current;
    if (current.state === 'stopped') current.loader?.start();
    current.state = 'started';
    return () => {
      current.state = 'leaving';
      queueMicrotask(() => {
        if (current.state === 'leaving') stop(current);
      });
    };
  }, key);
  return () => last.current?.loader;
}
