'use client';

import { useState } from 'react';
import type { InViewCallback, InViewOptions } from './in-view-watcher';
import { useOnInView, type InViewRef } from './use-on-in-view';

export interface UseInViewOptions extends InViewOptions {
  onChange?: InViewCallback;
}

export interface InViewResult {
  ref: InViewRef;
  inView: boolean;
  /** The IntersectionObserverEntry of the last change. */
  entry?: IntersectionObserverEntry;
}

/** Whether an element is in view, as state. */
export function useInView(options: UseInViewOptions = {}): InViewResult {
  const [state, setState] = useState<Omit<InViewResult, 'ref'>>({ inView: options.initialInView ?? false });
  const ref = useOnInView((inView, entry) => {
    setState({ inView, entry });
    options.onChange?.(inView, entry);
  }, options);
  return { ref, ...state };
}
