// The page's single queue, wired to the real browser APIs.
import { setTimer, onNextFrame } from '../dom/events';
import { prefersSaveData } from '../dom/preferences';
import { combineCleanups, type Cleanup } from '../dom/cleanup';
import { measureBox, measureViewport } from '../visibility/geometry';
import { observeIntersection } from '../visibility/observe';
import { flushObservers } from '../visibility/observer-pool';
import { setExtraOverscan, track } from '../visibility/page-tracker';
import { findClipper, measureIsInViewport } from '../visibility/scrollers';
import { observeThrough, observeZone } from '../visibility/zone';
import { Queue, type Watcher } from './queue';
import { observeTransfers, takeTransfer } from './transfer';

/** IntersectionObserver counts a box that only touches the viewport's edge as intersecting, though none of it shows. */
const AT_LEAST_ONE_PIXEL = { offset: -1 };

function observeProximity(element: Element, offset: number, watcher: Watcher): Cleanup {
  let isNear = false;
  let isVisible: boolean | undefined;
  const report = (): void => {
    // Waits for both observers. The polyfill reports them separately, and a visible image would count as only near.
    if (isVisible === undefined) return;
    if (isVisible) watcher.onProximity('visible');
    else watcher.onProximity(isNear ? 'near' : 'far');
  };
  const onNear = (inside: boolean): void => {
    isNear = inside;
    report();
  };
  const onVisible = (inside: boolean): void => {
    isVisible = inside;
    report();
  };
  const clipper = findClipper(element);
  watcher.onObserve();
  return combineCleanups(
    clipper ? observeThrough(element, clipper, onNear, { offset }) : observeZone(element, onNear, { offset }),
    observeIntersection(element, onVisible, AT_LEAST_ONE_PIXEL),
  );
}

function watch(element: Element, offset: number, watcher: Watcher): Cleanup {
  return track(element, {
    overscan: offset,
    observe: () => observeProximity(element, offset, watcher),
    onUnobserve: watcher.onUnobserve,
  });
}

/** Inside an iframe, each enclosing iframe must be in its own viewport too. */
function isInTopViewport(element: Element): boolean {
  if (!measureIsInViewport(element)) return false;
  if (element.ownerDocument === document) return true;
  const frame = element.ownerDocument.defaultView?.frameElement;
  return frame ? isInTopViewport(frame) : false;
}

let queue: Queue | undefined;

export function pageQueue(): Queue {
  if (!queue) observeTransfers();
  queue ??= new Queue({
    now: () => performance.now(),
    measureBox,
    measureViewport: (element = document.documentElement) => measureViewport(element),
    measureIsInViewport: isInTopViewport,
    prefersSaveData,
    takeTransfer,
    watch,
    setExtraOverscan,
    flushObservers,
    onNextFrame,
    afterPaint: (callback) => onNextFrame(() => setTimer(0, callback)),
    setTimer,
  });
  return queue;
}
