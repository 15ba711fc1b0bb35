import { scrollerOf } from './geometry';
import { hasScrollMargin, observe, offsetPair, type ObserveOptions } from './observe';
import { canObserve, type Undo } from './observer-pool';
import { track } from './long-page';

export type ZoneOptions = Pick<ObserveOptions, 'offset' | 'threshold'> & { root?: Element | null };

/** As `observe`, but the offset holds inside nested scrollers where scrollMargin is missing or of no use. */
export function observeZone(element: Element, callback: (inside: boolean) => void, options: ZoneOptions): Undo {
  const [after, before] = offsetPair(options.offset);
  const scroller =
    (after < 0 || before < 0 || ((after || before) && !hasScrollMargin())) && (options.root ?? scrollerOf(element));
  if (!scroller) return observe(element, callback, { ...options, root: null });
  let inScroller = false;
  let scrollerNear = false;
  const stops = [
    observe(element, (inside) => callback((inScroller = inside) && scrollerNear), { ...options, root: scroller }),
    observeZone(scroller, (inside) => callback((scrollerNear = inside) && inScroller), {
      offset: Math.max(after, before, 0),
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

/** Reports entering and leaving the zone, at a cost that does not grow with the length of the page. */
export function watchZone(element: Element, callback: (inside: boolean) => void, options: ZoneOptions): Undo {
  if (!canObserve()) return observe(element, callback);
  let watching = true;
  const untrack = track(element, Math.max(0, ...offsetPair(options.offset)), () => {
    const stop = observeZone(element, callback, options);
    return () => {
      stop();
      if (watching) callback(false);
    };
  });
  return () => {
    watching = false;
    untrack();
  };
}
