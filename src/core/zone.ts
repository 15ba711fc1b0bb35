import { boxOf, scrollerOf, type Box } from './geometry';
import { hasScrollMargin, observe, offsetPair, type ObserveOptions } from './observe';
import { canObserve, type Undo } from './observer-pool';
import { track } from './long-page';

export type ZoneOptions = Pick<ObserveOptions, 'offset' | 'threshold'> & { root?: Element | null };

/** As `observe`, but the offset holds inside nested scrollers where scrollMargin is missing or of no use. */
export function observeZone(element: Element, callback: (inside: boolean) => void, options: ZoneOptions): Undo {
  const [after, before] = offsetPair(options.offset);
  const needsRoot = after < 0 || before < 0 || ((after || before) && !hasScrollMargin());
  const root = needsRoot && (options.root ?? scrollerOf(element));
  // A same-origin frame is a scroller too.
  const scroller = needsRoot && (root || element.ownerDocument.defaultView?.frameElement);
  if (!scroller) return observe(element, callback, { ...options, root: null });
  let inScroller = false;
  let scrollerNear = false;
  const stops = [
    observe(element, (inside) => callback((inScroller = inside) && scrollerNear), {
      ...options,
      root: root || element.ownerDocument,
    }),
    observeZone(scroller, (inside) => callback((scrollerNear = inside) && inScroller), {
      offset: Math.max(after, before, 0),
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

/** Measures now what an observer would report after the next frame. Reads the layout and writes nothing. */
export function isInZone(element: Element, { offset, threshold = 0 }: ZoneOptions): boolean {
  const [after, before] = offsetPair(offset);
  const box = boxOf(element);
  const { innerWidth: width, innerHeight: height } = element.ownerDocument.defaultView ?? window;
  const needed = Math.min(...[threshold].flat()) * box.height;
  const overlaps = (clip: Box): boolean => {
    const [top, bottom] = [clip.top - before, clip.top + clip.height + after];
    return (
      Math.min(bottom, box.top + box.height) - Math.max(top, box.top) >= Math.min(needed, Math.abs(bottom - top)) &&
      box.left <= clip.left + clip.width + Math.max(after, 0) &&
      box.left + box.width >= clip.left - Math.max(before, 0)
    );
  };
  let inside = overlaps({ top: 0, left: 0, width, height });
  for (let scroller: Element | undefined = element; inside && (scroller = scrollerOf(scroller));) {
    inside = overlaps(boxOf(scroller));
  }
  return inside;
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
