// Makes Tab enter a long gallery at the visible tiles. The browser would jump to the first tile, or the last focused.
import { setTimer, listenTo, onNextFrame } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/cleanup';
import { measureIsInViewport, findScroller, findVerticalScrollers } from '../../../core/visibility/scrollers';

const CONTROL = ':is(a[href],button,input,select,textarea,video[controls],[tabindex]):not([tabindex="-1"],:disabled)';
/** With smooth scrolling, the page may take this long to reach the tile that Tab has focused. */
const SMOOTH_SCROLL_MS = 1000;

interface TabPress {
  from: Element;
  isBackwards: boolean;
  scrollBack: Cleanup;
}

/** Whether its centre is visible, and not under something like a sticky header. */
function isUnobscured(control: Element): boolean {
  const { left, top, width, height } = control.getBoundingClientRect();
  const root = control.getRootNode() as Document;
  const seen = root.elementFromPoint(left + width / 2, top + height / 2);
  return control.closest('[data-tile]')!.contains(seen);
}

/** Focuses the first visible tile, or the last. Returns whether there was one. */
export function focusVisibleTile(gallery: Element, isBackwards = false): boolean {
  const controls = [...gallery.querySelectorAll<HTMLElement>(`[data-tile]${CONTROL}, [data-tile] ${CONTROL}`)];
  const control = (isBackwards ? controls.reverse() : controls).find(isUnobscured);
  control?.focus({ preventScroll: true });
  return control !== undefined;
}

/** Returns a function that restores the current scroll positions. Calling it also stops a smooth scroll. */
function rememberScroll(scrollers: Element[]): Cleanup {
  const positions = scrollers.map((scroller) => ({
    scroller,
    top: scroller.scrollTop,
    left: scroller.scrollLeft,
  }));
  return () => {
    for (const { scroller, top, left } of positions) scroller.scrollTo({ top, left, behavior: 'instant' });
  };
}

/** An event's target, also inside a shadow root. */
function getEventTarget(event: Event): Element {
  return event.composedPath()[0] as Element;
}

export function redirectTabToViewport(gallery: Element): Cleanup {
  const { body, documentElement, scrollingElement, defaultView } = gallery.ownerDocument;
  const scrollers = (): Element[] => [...findVerticalScrollers(gallery), scrollingElement ?? documentElement];
  const isAmongTiles = (element: Element): boolean => gallery.contains(element.closest('section,[data-tile]'));
  let press: TabPress | undefined;
  let undoScroll = noop;
  let lastPressAt = -Infinity;

  function onKeyDown(event: Event): void {
    const { key, shiftKey, timeStamp } = event as KeyboardEvent;
    undoScroll = noop;
    if (key !== 'Tab') return;
    const from = getEventTarget(event);
    const isSmooth = scrollers().some((scroller) => getComputedStyle(scroller).scrollBehavior === 'smooth');
    const isArriving = isSmooth && timeStamp - lastPressAt < SMOOTH_SCROLL_MS;
    lastPressAt = timeStamp;
    if (isAmongTiles(from) && (isArriving || measureIsInViewport(from))) return;
    press = { from, isBackwards: shiftKey, scrollBack: rememberScroll(scrollers()) };
    setTimer(0, () => {
      press = undefined;
    });
  }

  // Only now do we know where Tab went, and the browser may already have scrolled there.
  function onFocusIn(event: Event): void {
    if (!press) return;
    const { from, isBackwards, scrollBack } = press;
    const target = getEventTarget(event);
    press = undefined;
    if (!isAmongTiles(target) && from !== body) return;
    const scrollToTarget = rememberScroll(scrollers());
    scrollBack();
    const viewportTop = findScroller(gallery)?.getBoundingClientRect().top ?? 0;
    const hasScrolledIn = gallery.getBoundingClientRect().top < viewportTop;
    const isOutOfView = !measureIsInViewport(target) && (isAmongTiles(target) || hasScrolledIn);
    if (!isOutOfView || !focusVisibleTile(gallery, isBackwards)) return scrollToTarget();
    // Firefox scrolls to the target after this event, so the scroll is undone again until the next frame.
    undoScroll = scrollBack;
    onNextFrame(() => {
      undoScroll = noop;
    });
  }

  return listenTo(defaultView!, { keydown: onKeyDown, focusin: onFocusIn, scroll: () => undoScroll() });
}
