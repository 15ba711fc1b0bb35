import { useImperativeHandle, useRef, useSyncExternalStore, type ForwardedRef, type RefObject } from 'react';
import type { Undo } from '../core/observer-pool';
import { useCommitEffect } from './use-latest';

const subscribeToNothing = (): Undo => () => {};
const nothing = (): number => 0;

/** Whether this render is on the server or hydrates. Both snapshots are equal, so no second render follows. */
export function useIsServed(): boolean {
  let served = false;
  useSyncExternalStore(subscribeToNothing, nothing, () => ((served = true), 0));
  return served;
}

/** A ref of our own to an element that the user's ref gets too. It is handed over again when `key` changes. */
export function useSharedRef<T>(forwarded: ForwardedRef<T>, key?: unknown): RefObject<T | null> {
  const ref = useRef<T>(null);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new key stands for a new element
  useImperativeHandle(forwarded, () => ref.current!, [key]);
  return ref;
}

/**
 * A layout effect that runs once for each `key`. StrictMode's rehearsed unmount does not end it, as that would
 * abort a download only to start it again. `first` is true for the component's first run.
 */
export function useKeyedTask(key: string, start: (first: boolean) => Undo | undefined): void {
  const task = useRef<{ key?: string; stop?: Undo; wanted?: boolean }>(undefined);
  useCommitEffect(() => {
    if (task.current?.key !== key) {
      task.current?.stop?.();
      if (task.current) task.current.stop = undefined;
      task.current = { key, stop: start(!task.current) };
    }
    const current = task.current;
    current.wanted = true;
    return () => {
      current.wanted = false;
      queueMicrotask(() => {
        if (current.wanted) return;
        current.stop?.();
        current.key = current.stop = undefined;
      });
    };
  }, [key]);
}
