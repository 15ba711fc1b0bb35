import { useImperativeHandle, useRef, useSyncExternalStore, type ForwardedRef, type RefObject } from 'react';
import { noop, type Cleanup } from '../../core/dom/cleanup';

export const subscribeToNothing = (): Cleanup => noop;
const noSnapshot = (): undefined => undefined;

/** True on the server and during hydration. Both snapshots are equal, so no second render follows. */
export function useIsServerRender(): boolean {
  let isServerRender = false;
  useSyncExternalStore(subscribeToNothing, noSnapshot, () => {
    isServerRender = true;
    return undefined;
  });
  return isServerRender;
}

/** Returns our own ref to an element, and passes the element to the user's ref, again whenever `key` changes. */
export function useForwardedRef<T>(forwarded: ForwardedRef<T>, key?: unknown): RefObject<T | null> {
  const ref = useRef<T>(null);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new key stands for a new element
  useImperativeHandle(forwarded, () => ref.current!, [key]);
  return ref;
}
