import { useEffect, useState } from 'react';
import { observe, type ObserveOptions } from '../core/observe';
import type { Undo } from '../core/observer-pool';

export interface InViewOptions extends ObserveOptions {
  /** Stops observing and keeps the last state. */
  skip?: boolean;
  /** The state before the first report, and on the server. */
  initialInView?: boolean;
  /** An existing ref or element to observe, in place of the returned ref. */
  target?: Element | { readonly current: Element | null } | null;
  /** Milliseconds in view before it counts. The clock stops while the tab is hidden. */
  dwell?: number;
}

export type InViewCallback = (inView: boolean, entry?: IntersectionObserverEntry) => void;
export type InViewRef = (element: Element | null) => void;

/** Calls back once the tab has been visible for this long. */
function afterDwell(remaining: number, callback: () => void): Undo {
  let timer: ReturnType<typeof setTimeout>;
  let since = 0;
  const toggle = (): void => {
    clearTimeout(timer);
    if (since) remaining -= Date.now() - since;
    since = document.hidden ? 0 : Date.now();
    if (since) timer = setTimeout(callback, remaining);
  };
  toggle();
  addEventListener('visibilitychange', toggle);
  return () => {
    clearTimeout(timer);
    removeEventListener('visibilitychange', toggle);
  };
}

const IDLE = { skip: true };

/** Without arguments, it stops. */
type Update = (callback?: InViewCallback, options?: InViewOptions) => void;

function createWatcher(inView?: boolean): [InViewRef, Update] {
  let callback: InViewCallback | undefined;
  let options: InViewOptions = IDLE;
  let attached: Element | null;
  let subscription: unknown[] = [];
  let seen: boolean | undefined;
  let stop: Undo | undefined;
  let stopDwell: Undo | undefined;

  const report: InViewCallback = (next, entry) => {
    stopDwell = void stopDwell?.();
    if (next ? entry || !seen : inView) callback?.((inView = next), entry);
    seen ||= next;
    if (seen && options.once) stop?.();
  };

  const sync = (): void => {
    const { target = attached, root, rootMargin, offset, threshold, dwell, skip, once } = options;
    const element = target && ('current' in target ? target.current : target);
    const idle = skip || (once && seen);
    // Compared by value, so that inline arrays do not subscribe again.
    const wanted = [element, root, `${[rootMargin, offset, 0, threshold, dwell, idle]}`];
    if (wanted.every((part, index) => part == subscription[index])) return;
    const lost = subscription[0] && !element;
    subscription = wanted;
    stop?.();
    stopDwell = void stopDwell?.();
    if (idle) return;
    if (lost) report(false);
    if (!element) return;
    const onReport: InViewCallback = (next, entry) => {
      if (next && dwell && !(inView && seen)) stopDwell ??= afterDwell(dwell, () => report(next, entry));
      else report(next, entry);
    };
    stop = observe(element, onReport, { ...options, once: false });
  };

  return [
    (element) => {
      attached = element;
      // An inline ref is called with null and then with the same element on every render, so wait for both.
      queueMicrotask(sync);
    },
    (nextCallback, nextOptions = IDLE) => {
      callback = nextCallback;
      options = nextOptions;
      sync();
    },
  ];
}

/** Calls back when the element enters or leaves the view. Never re-renders. */
export function useOnInView(callback: InViewCallback, options: InViewOptions = {}): InViewRef {
  const [[ref, update]] = useState(() => createWatcher(options.initialInView));
  useEffect(() => update(callback, options));
  useEffect(() => update, [update]);
  return ref;
}
