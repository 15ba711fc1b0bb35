import { canObserve, listen, type Undo } from './observer-pool';

/** Pixels around the screen that count as in view. `[a, b]` is a below and to the right, b above and to the left. */
export type Offset = number | readonly number[];

export interface ObserveOptions {
  /** The scroller to measure against. The default is the screen. */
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

export function offsetPair(offset: Offset = 0): [after: number, before: number] {
  const [after = 0, before = after] = [offset].flat();
  return [after, before];
}

export const hasScrollMargin = (): boolean => 'scrollMargin' in IntersectionObserver.prototype;

/** Calls back with the element's first state and with every change. Returns its undo. */
export function observe(element: Element, callback: ObserveCallback, options: ObserveOptions = {}): Undo {
  if (!canObserve()) {
    callback(true);
    return () => {};
  }
  const { root, rootMargin, offset, threshold = 0, once } = options;
  const [after, before] = offsetPair(offset);
  // scrollMargin also reaches into nested scrollers, but a negative one would empty every small clipped box.
  const reachesInside = !root && !rootMargin && after >= 0 && before >= 0 && hasScrollMargin();
  const margin = rootMargin ?? [before, Math.max(after, 0), after, Math.max(before, 0)].join('px ') + 'px';
  const capped = (limit: number): number[] => [threshold].flat().map((step) => Math.min(step, limit));
  let reported: number;
  let stop: Undo;

  const start = (steps: number[]): void => {
    const init = { [reachesInside ? 'scrollMargin' : 'rootMargin']: margin, threshold: [0, ...steps] };
    stop = listen(element, root, init, (entry) => {
      const { boundingClientRect: box, rootBounds: screen } = entry;
      // An element larger than the screen cannot reach a high threshold, so filling the screen is enough.
      const fits =
        Math.min(1, (screen?.height ?? innerHeight) / box.height) *
        Math.min(1, (screen?.width ?? innerWidth) / box.width);
      const reachable = capped(fits > 0 && fits < 1 ? fits * 0.99 : 1);
      if (`${reachable}` != `${steps}`) {
        stop();
        return start(reachable);
      }
      // Browsers keep thresholds as 32-bit floats.
      const passed = steps.filter((step) => entry.isIntersecting && entry.intersectionRatio > step - 1e-6).length;
      if (passed === reported) return;
      reported = passed;
      if (passed && once) stop();
      callback(passed > 0, entry);
    });
  };
  start(capped(Infinity));
  return () => stop();
}
