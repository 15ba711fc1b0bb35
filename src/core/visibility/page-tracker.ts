// The page's single tracker, wired to the real browser APIs.
import { hasLayout } from '../dom/preferences';
import { noop, type Cleanup } from '../dom/cleanup';
import { measureBox } from './geometry';
import { REFRESH_MS, Tracker, type ObserverControl, type BoxMeasurer } from './tracker';

/** Only a long page fetches the code of `BoxCache`. Until it arrives, or if it fails, every box is measured. */
function startMeasuring(refresh: () => void): BoxMeasurer {
  const timer = setInterval(refresh, REFRESH_MS);
  let cache: BoxMeasurer | undefined;
  let isStopped = false;

  import('./layout-changes').then(({ startBoxCache }) => {
    if (isStopped) return;
    clearInterval(timer);
    cache = startBoxCache(refresh);
  }, noop);

  return {
    updateBoxes(items) {
      if (cache) return cache.updateBoxes(items);
      for (const item of items) item.box = measureBox(item.element);
    },
    stop() {
      isStopped = true;
      clearInterval(timer);
      cache?.stop();
    },
  };
}

let tracker: Tracker | undefined;

/** Starts observing when the element may be within `overscan` of the viewport, and stops when it is far again. */
export function track(element: Element, control: ObserverControl): Cleanup {
  tracker ??= new Tracker({ hasLayout, startMeasuring, viewport: () => ({ width: innerWidth, height: innerHeight }) });
  // A box inside an iframe is relative to that iframe, not to this viewport. So it is always observed.
  return tracker.track(element, element.ownerDocument === document ? control : { ...control, overscan: Infinity });
}

export function setExtraOverscan(pixels: number): void {
  tracker?.setExtraOverscan(pixels);
}
