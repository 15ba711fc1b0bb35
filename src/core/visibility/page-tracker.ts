// The one tracker of this page, joined to the browser.
import { hasLayout } from '../dom/preferences';
import { doNothing, type Undo } from '../dom/undo';
import { boxOf } from './geometry';
import { AUDIT_MS, Tracker, type Sleeper, type Survey } from './tracker';

/** Only a long page fetches the code of the thrifty survey. Until that is here, or if it fails, every box is measured. */
function startSurvey(audit: () => void): Survey {
  const timer = setInterval(audit, AUDIT_MS);
  let thrifty: Survey | undefined;
  let isStopped = false;

  import('./page-news').then(({ startThriftySurvey }) => {
    if (isStopped) return;
    clearInterval(timer);
    thrifty = startThriftySurvey(audit);
  }, doNothing);

  return {
    updateBoxes(items) {
      if (thrifty) return thrifty.updateBoxes(items);
      for (const item of items) item.box = boxOf(item.element);
    },
    onLoss: () => thrifty?.onLoss(),
    stop() {
      isStopped = true;
      clearInterval(timer);
      thrifty?.stop();
    },
  };
}

let tracker: Tracker | undefined;

/** Wakes the sleeper when its element may be within reach of the screen, and puts it to sleep when it is far again. */
export function track(element: Element, sleeper: Sleeper): Undo {
  tracker ??= new Tracker({ hasLayout, startSurvey, screen: () => ({ width: innerWidth, height: innerHeight }) });
  // A box in another frame's document says nothing of where it is on this screen.
  return tracker.track(element, element.ownerDocument === document ? sleeper : { ...sleeper, reach: Infinity });
}

export function reachFurther(pixels: number): void {
  tracker?.reachFurther(pixels);
}
