'use client';

import { useEffect, useState } from 'react';
import { InViewWatcher, type InViewCallback, type InViewOptions } from './in-view-watcher';

export type InViewRef = (element: Element | null) => void;

/** Calls back when the element enters or leaves the view. Never re-renders. */
export function useOnInView(callback: InViewCallback, options: InViewOptions = {}): InViewRef {
  const [watcher] = useState(() => new InViewWatcher(options.initialInView));
  useEffect(() => watcher.update(callback, options));
  useEffect(() => () => watcher.update(undefined, { skip: true }), [watcher]);
  return watcher.attach;
}
