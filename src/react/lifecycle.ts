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

interface KeyedTask {
  key: unknown;
  element: unknown;
  stop?: Undo;
  wanted?: boolean;
  ended?: boolean;
}

function end(task: KeyedTask): void {
  if (!task.ended) task.stop?.();
  task.ended = true;
}

/**
 * A layout effect that runs once for each `key` and `element`. StrictMode's rehearsed unmount does not end it, as
 * that would abort a download only to start it again. `first` is true for the component's first run.
 */
export function useKeyedTask(key: unknown, start: (first: boolean) => Undo | undefined, element?: unknown): void {
  const kept = useRef<KeyedTask>(undefined);
  useCommitEffect(() => {
    const last = kept.current;
    if (!last || last.ended || last.key != key || last.element != element) {
      if (last) end(last);
      kept.current = { key, element, stop: start(!last) };
    }
    const task = kept.current!;
    task.wanted = true;
    return () => {
      task.wanted = false;
      queueMicrotask(() => task.wanted || end(task));
    };
  }, [key, element]);
}
