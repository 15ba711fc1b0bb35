// The one queue of this page, joined to the browser.
import { after, onNextFrame } from '../dom/events';
import { savesData } from '../dom/preferences';
import { undoAll, type Undo } from '../dom/undo';
import { boxOf, screenOf } from '../visibility/geometry';
import { observePresence } from '../visibility/observe';
import { drainObservers } from '../visibility/observer-pool';
import { reachFurther, track } from '../visibility/page-tracker';
import { isSurelyOnScreen } from '../visibility/scrollers';
import { observeZone } from '../visibility/zone';
import { Queue, type Watcher } from './queue';

/** Browsers count a box that ends exactly where the screen begins as intersecting, though no pixel of it shows. */
const AT_LEAST_ONE_PIXEL = { offset: -1 };

function observeProximity(element: Element, offset: number, watcher: Watcher): Undo {
  let isNear = false;
  let isVisible: boolean | undefined;
  const report = (): void => {
    // The polyfill's observers report one by one, and "near" alone would pass the screen off as look-ahead.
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
  watcher.onWake();
  return undoAll(observeZone(element, onNear, { offset }), observePresence(element, onVisible, AT_LEAST_ONE_PIXEL));
}

function watch(element: Element, offset: number, watcher: Watcher): Undo {
  return track(element, {
    reach: offset,
    wake: () => observeProximity(element, offset, watcher),
    onSleep: watcher.onSleep,
  });
}

/** The screen of a frame may itself be off the page's screen, so each frame around the element must be on it too. */
function isOnTopScreen(element: Element): boolean {
  if (!isSurelyOnScreen(element)) return false;
  if (element.ownerDocument === document) return true;
  const frame = element.ownerDocument.defaultView?.frameElement;
  return frame ? isOnTopScreen(frame) : false;
}

let queue: Queue | undefined;

export function pageQueue(): Queue {
  queue ??= new Queue({
    now: () => performance.now(),
    boxOf,
    screenOf: (element = document.documentElement) => screenOf(element),
    isSurelyOnScreen: isOnTopScreen,
    savesData,
    watch,
    reachFurther,
    flushReports: drainObservers,
    onNextFrame,
    afterPaint: (callback) => onNextFrame(() => after(0, callback)),
    after,
  });
  return queue;
}
