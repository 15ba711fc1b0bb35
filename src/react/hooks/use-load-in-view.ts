'use client';

import { useLoad, type Load } from '../shared/use-load';
import type { InViewOptions } from './in-view-watcher';
import { useOnInView, type InViewRef } from './use-on-in-view';

export type LoadInViewOptions = Omit<InViewOptions, 'once' | 'initialInView'>;

export interface LoadInViewResult<T> extends Load<T> {
  ref: InViewRef;
}

const LOOK_AHEAD_PX = 300;

/** Runs `load` once, when the element comes near. The signal aborts on unmount. */
export function useLoadInView<T>(
  load: (signal: AbortSignal) => T | PromiseLike<T>,
  options?: LoadInViewOptions,
): LoadInViewResult<T> {
  const state = useLoad(load);
  const onChange = (inView: boolean): void => {
    if (inView) state.retry();
  };
  const ref = useOnInView(onChange, { offset: LOOK_AHEAD_PX, ...options, once: true });
  return { ref, ...state };
}
