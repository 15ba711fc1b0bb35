import { useImperativeHandle, useRef, useSyncExternalStore, type ForwardedRef, type RefObject } from 'react';
import { noop, type Cleanup } from '../../core/dom/cleanup';

export const subscribeToNothing = (): Cleanup => noop;
const noSnapshot = (): undefined => undefined;

/** Whether this render is on the server or hydrates. Both snapshots are equal, so no second render follows. */
export function useIsServerRender(): boolean {
  let isServerRender = false;
  useSyncExternalStore(subscribeToNothing, noSnapshot, () => {
    isServerRender = true;
    return undefined;
  });
  return isServerRender;
}

/** A ref of our own to an element that the user's ref gets too. It is handed over again when `key` changes. */
export function useForwardedRef<T>(forwarded: ForwardedRef<T>, key?: unknown): RefObject<T | null> {
  const ref = useRef<T>(null);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new key stands for a new element
  useImperativeHandle(forwarded, () => ref.current!, [key]);
  return ref;
}
