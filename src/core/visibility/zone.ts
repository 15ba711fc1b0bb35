import { listenTo } from '../dom/events';
import { noop, combineCleanups, type Cleanup } from '../dom/cleanup';
import { measureBox, isRendered, measureViewport, type Box } from './geometry';
import { hasScrollMargin, observe, observeIntersection, normalizeOffset, type ObserveOptions } from './observe';
import { canObserve } from './observer-pool';
import { track } from './page-tracker';
import { findScroller } from './scrollers';

export interface ZoneOptions extends Pick<ObserveOptions, 'offset' | 'threshold'> {
  /** The scroller, where the user has named it. */
  root?: Element | null;
}

interface ObservedZone extends ZoneOptions {
  /** A `threshold` needs `observe`. */
  observeWith?: typeof observeIntersection;
}

type ZoneCallback = (inside: boolean) => void;

const scrollListeners = new Set<() => void>();
let lastScrolled: WeakRef<EventTarget> | undefined;
let stopListening = noop;

function onScroll({ target }: Event): void {
  if (!target || target === lastScrolled?.deref()) return;
  lastScrolled = new WeakRef(target);
  for (const listener of [...scrollListeners]) listener();
}

/** Calls back when something else than before is scrolled, as that may be a box that has only now begun to scroll. */
function onOtherScroller(listener: () => void): Cleanup {
  if (scrollListeners.size === 0) stopListening = listenTo(window, { scroll: onScroll });
  scrollListeners.add(listener);
  return () => {
    if (scrollListeners.delete(listener) && scrollListeners.size === 0) stopListening();
  };
}

/** Inside means inside the scroller's zone, while the scroller itself is near the screen. */
function observeThrough(
  element: Element,
  scroller: Element | undefined,
  callback: ZoneCallback,
  options: ObservedZone,
): Cleanup {
  const { observeWith = observeIntersection } = options;
  // A same-origin frame is a scroller too.
  const outer = scroller ?? element.ownerDocument.defaultView?.frameElement;
  if (!outer) return observeWith(element, callback, { ...options, root: null });
  let inScroller = false;
  let scrollerIsNear = false;
  const onElement = (inside: boolean): void => {
    inScroller = inside;
    callback(inScroller && scrollerIsNear);
  };
  const onScroller = (inside: boolean): void => {
    scrollerIsNear = inside;
    callback(inScroller && scrollerIsNear);
  };
  return combineCleanups(
    observeWith(element, onElement, { ...options, root: scroller ?? element.ownerDocument }),
    observeZone(outer, onScroller, { offset: Math.max(...normalizeOffset(options.offset), 0) }),
  );
}

/** Observes through the nearest scroller, and starts over when an ancestor begins or ceases to scroll. */
function observeThroughNearest(element: Element, callback: ZoneCallback, options: ObservedZone): Cleanup {
  let scroller = findScroller(element);
  let stop = observeThrough(element, scroller, onReport, options);

  function startOverIfChanged(): boolean {
    const current = findScroller(element);
    if (current === scroller) return false;
    scroller = current;
    stop();
    stop = observeThrough(element, scroller, onReport, options);
    return true;
  }
  function onReport(inside: boolean): void {
    if (!startOverIfChanged()) callback(inside);
  }
  return combineCleanups(onOtherScroller(startOverIfChanged), () => stop());
}

/** As `observe`, but the offset also holds inside nested scrollers where scrollMargin is missing or of no use. */
export function observeZone(element: Element, callback: ZoneCallback, options: ObservedZone): Cleanup {
  const { observeWith = observeIntersection } = options;
  const sides = normalizeOffset(options.offset);
  const needsScroller = sides.some((side) => side < 0 || (side > 0 && !hasScrollMargin()));
  if (!needsScroller) return observeWith(element, callback, { ...options, root: null });
  if (options.root) return observeThrough(element, options.root, callback, options);
  return observeThroughNearest(element, callback, options);
}

function overlapsZone(view: Box, box: Box, { offset, threshold = 0 }: ZoneOptions): boolean {
  const [after, before] = normalizeOffset(offset);
  const top = view.top - before;
  const bottom = view.top + view.height + after;
  const overlap = Math.min(bottom, box.top + box.height) - Math.max(top, box.top);
  const needed = Math.min(Math.min(...[threshold].flat()) * box.height, Math.abs(bottom - top));
  const left = view.left - Math.max(before, 0);
  const right = view.left + view.width + Math.max(after, 0);
  return overlap >= needed && box.left <= right && box.left + box.width >= left;
}

/** Measures now what an observer would report after the next frame. Reads the layout and writes nothing. */
export function measureIsInZone(element: Element, options: ZoneOptions): boolean {
  const box = measureBox(element);
  if (!overlapsZone({ top: 0, left: 0, ...measureViewport(element) }, box, options) || !isRendered(element))
    return false;
  for (let scroller = findScroller(element); scroller; scroller = findScroller(scroller)) {
    if (!overlapsZone(measureBox(scroller), box, options)) return false;
  }
  return true;
}

/** Reports entering and leaving the zone, at a cost that does not grow with the length of the page. */
export function watchZone(element: Element, callback: ZoneCallback, options: ZoneOptions): Cleanup {
  if (!canObserve()) return observe(element, callback);
  return track(element, {
    overscan: Math.max(...normalizeOffset(options.offset)),
    observe: () => observeZone(element, callback, { ...options, observeWith: observe }),
    onUnobserve: () => callback(false),
  });
}
