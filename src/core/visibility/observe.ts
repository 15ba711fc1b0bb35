import { noop, type Cleanup } from '../dom/cleanup';
import { canObserve } from '../dom/preferences';
import { isSameList, listen, type ObserverSettings } from './observer-pool';

/** Pixels around the viewport that count as in view. `[a, b]` is a below and to the right, b above and to the left. */
export type Offset = number | readonly number[];

export interface ObserveOptions {
  /** The scroll container to measure against. The default is the viewport. */
  root?: Element | Document | null;
  /** Passed to IntersectionObserver as it is. Replaces `offset`. */
  rootMargin?: string;
  offset?: Offset;
  /** The share of the element, 0 to 1, that must be in view. With a list, each crossing is reported. */
  threshold?: number | readonly number[];
  /** Stop after the first time in view. */
  once?: boolean;
}

/** `entry` is missing where there is no IntersectionObserver. */
export type ObserveCallback = (inView: boolean, entry?: IntersectionObserverEntry) => void;

/** Browsers store thresholds as 32-bit floats, so a reported ratio may be just below the threshold that it crossed. */
const FLOAT_ERROR = 1e-6;

export function normalizeOffset(offset: Offset = 0): [after: number, before: number] {
  const [after = 0, before = after] = [offset].flat();
  return [after, before];
}

export function hasScrollMargin(): boolean {
  return 'scrollMargin' in IntersectionObserver.prototype;
}

function getObserverMargin({ root = null, rootMargin, offset }: ObserveOptions): Omit<ObserverSettings, 'thresholds'> {
  if (rootMargin) return { root, marginKind: 'rootMargin', margin: rootMargin };
  const [after, before] = normalizeOffset(offset);
  const margin = `${before}px ${Math.max(after, 0)}px ${after}px ${Math.max(before, 0)}px`;
  // scrollMargin also extends nested scrollers. A negative one would shrink each small clipped box to nothing.
  const reachesInside = !root && after >= 0 && before >= 0 && hasScrollMargin();
  return { root, marginKind: reachesInside ? 'scrollMargin' : 'rootMargin', margin };
}

/** `observe` without thresholds. Images need no more, so their bundle can leave that code out. */
export function observeIntersection(element: Element, callback: ObserveCallback, options: ObserveOptions): Cleanup {
  return listen(element, { ...getObserverMargin(options), thresholds: [0, 0] }, (entry) =>
    callback(entry.isIntersecting),
  );
}

/** The highest ratio that the element can reach. One larger than the viewport meets any threshold by filling it. */
function getMaxRatio({ boundingClientRect: box, rootBounds: viewport }: IntersectionObserverEntry): number {
  const vertical = Math.min(1, (viewport?.height ?? innerHeight) / box.height);
  const horizontal = Math.min(1, (viewport?.width ?? innerWidth) / box.width);
  const ratio = vertical * horizontal;
  return ratio > 0 && ratio < 1 ? ratio * 0.99 : 1;
}

/** Calls back with whether the element is in view, at the start and at every change. Returns a function that stops it. */
export function observe(element: Element, callback: ObserveCallback, options: ObserveOptions = {}): Cleanup {
  if (!canObserve()) {
    callback(true);
    return noop;
  }
  const zone = getObserverMargin(options);
  const asked = [options.threshold ?? 0].flat();
  let lastPassed: number | undefined;
  let stop = listenFor(asked);

  function listenFor(steps: number[]): Cleanup {
    return listen(element, { ...zone, thresholds: [0, ...steps] }, (entry) => {
      const reachable = asked.map((step) => Math.min(step, getMaxRatio(entry)));
      if (!isSameList(reachable, steps)) {
        stop();
        stop = listenFor(reachable);
        return;
      }
      const passed = steps.filter((step) => entry.isIntersecting && entry.intersectionRatio > step - FLOAT_ERROR);
      if (passed.length === lastPassed) return;
      lastPassed = passed.length;
      if (lastPassed > 0 && options.once) stop();
      callback(lastPassed > 0, entry);
    });
  }
  return () => stop();
}
