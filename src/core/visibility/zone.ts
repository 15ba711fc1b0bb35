import { listenTo } from '../dom/events';
import { noop, combineCleanups, type Cleanup } from '../dom/cleanup';
import { measureBox, isRendered, measureViewport, type Box } from './geometry';
import { hasScrollMargin, observe, observeIntersection, normalizeOffset, type ObserveOptions } from './observe';
import { canObserve } from '../dom/preferences';
import { track } from './page-tracker';
import { findScroller } from './scrollers';

export interface ZoneOptions extends Pick<ObserveOptions, 'offset' | 'threshold'> {
  /** The scroll container, if the user has named one. */
  root?: Element | null;
}

interface ObservedZone extends ZoneOptions {
  /** Pass `observe` if there is a `threshold`. */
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

/** Calls back when a different element scrolls than last time. It may be one that has only just become scrollable. */
function onOtherScroller(listener: () => void): Cleanup {
  if (scrollListeners.size === 0) stopListening = listenTo(window, { scroll: onScroll });
  scrollListeners.add(listener);
  return () => {
    if (scrollListeners.delete(listener) && scrollListeners.size === 0) stopListening();
  };
}

/** Reports true while the element is in the scroller's zone and the scroller itself is near the viewport. */
export function observeThrough(
  element: Element,
  scroller: Element | undefined,
  callback: ZoneCallback,
  options: ObservedZone,
): Cleanup {
  const { observeWith = observeIntersection } = options;
  // A same-origin iframe is a scroller too.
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

/** Observes with the nearest scroller as the root, and starts again when that is a different ancestor. */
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

/** Like `observe`, but the offset also applies in nested scrollers if it is negative or scrollMargin is unsupported. */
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
  if (!overlapsZone({ top: 0, left: 0, ...measureViewport(element) }, box, options) || !isRendered(element)) {
    return false;
  }
  for (let scroller = findScroller(element); scroller; scroller = findScroller(scroller)) {
    if (!overlapsZone(measureBox(scroller), box, options)) return false;
  }
  return true;
}

/** Reports entering and leaving the zone. On a long page, far elements are not observed. */
export function watchZone(element: Element, callback: ZoneCallback, options: ZoneOptions): Cleanup {
  if (!canObserve()) return observe(element, callback);
  return track(element, {
    overscan: Math.max(...normalizeOffset(options.offset)),
    observe: () => observeZone(element, callback, { ...options, observeWith: observe }),
    onUnobserve: () => callback(false),
  });
}
