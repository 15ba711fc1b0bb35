import { useLoad, type Load } from './use-load';
import { useOnInView, type InViewOptions, type InViewRef } from './use-on-in-view';

export type LoadInViewOptions = Omit<InViewOptions, 'once' | 'initialInView'>;

export interface LoadInViewResult<T> extends Load<T> {
  ref: InViewRef;
}

/** Runs `load` once, when the element comes near. The signal aborts on unmount. */
export function useLoadInView<T>(
  load: (signal: AbortSignal) => T | PromiseLike<T>,
  options?: LoadInViewOptions,
): LoadInViewResult<T> {
  const state = useLoad(load);
  const ref = useOnInView((inView) => inView && state.retry(), { offset: 300, ...options, once: true });
  return { ref, ...state };
}
