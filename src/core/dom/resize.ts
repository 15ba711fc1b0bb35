import { noop, type Cleanup } from './cleanup';

const listeners = new Map<Element, Set<() => void>>();
let observer: ResizeObserver | undefined;

function deliver(entries: ResizeObserverEntry[]): void {
  for (const { target } of entries) {
    for (const listener of [...(listeners.get(target) ?? [])]) listener();
  }
}

/** Calls back after the first layout, and whenever the element's size or the pixel density changes. */
export function onResize(element: Element, listener: () => void): Cleanup {
  if (typeof ResizeObserver === 'undefined') return noop;
  observer ??= new ResizeObserver(deliver);
  const own = listeners.get(element) ?? new Set();
  listeners.set(element, own.add(listener));
  try {
    observer.observe(element, { box: 'device-pixel-content-box' });
  } catch {
    // Safari throws for that `box` option.
    observer.observe(element);
  }
  return () => {
    if (!own.delete(listener) || own.size > 0) return;
    listeners.delete(element);
    observer?.unobserve(element);
  };
}
