// Lets Tab enter a long gallery where the reader is. The browser would go to its first tile, or on from one long passed.
import { setTimer, listenTo, onNextFrame } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/cleanup';
import { measureIsInViewport, findScroller, findVerticalScrollers } from '../../../core/visibility/scrollers';

const CONTROL = ':is(a[href],button,input,select,textarea,video[controls],[tabindex]):not([tabindex="-1"],:disabled)';
/** For so long, a page that scrolls smoothly may still be on its way to the tile that Tab has reached. */
const SMOOTH_SCROLL_MS = 1000;

interface TabPress {
  from: Element;
  isBackwards: boolean;
  scrollBack: Cleanup;
}

/** Its middle can be seen, so it is not under a header either. */
function isUnobscured(control: Element): boolean {
  const { left, top, width, height } = control.getBoundingClientRect();
  const root = control.getRootNode() as Document;
  const seen = root.elementFromPoint(left + width / 2, top + height / 2);
  return control.closest('[data-tile]')!.contains(seen);
}

/** Puts the focus on the first tile that the reader sees, or the last. Returns whether one could take it. */
export function focusVisibleTile(gallery: Element, isBackwards = false): boolean {
  const controls = [...gallery.querySelectorAll<HTMLElement>(`[data-tile]${CONTROL}, [data-tile] ${CONTROL}`)];
  const control = (isBackwards ? controls.reverse() : controls).find(isUnobscured);
  control?.focus({ preventScroll: true });
  return control !== undefined;
}

/** Gives the way back to where these elements are scrolled now. It also ends a smooth scroll. */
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

  // Only now is it known where Tab leads, and the browser may have scrolled there already.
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
    // Firefox scrolls to the target after this event.
    undoScroll = scrollBack;
    onNextFrame(() => {
      undoScroll = noop;
    });
  }

  return listenTo(defaultView!, { keydown: onKeyDown, focusin: onFocusIn, scroll: () => undoScroll() });
}
