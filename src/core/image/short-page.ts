// Without the scheduler, the browser times the downloads. An image then needs to know only what to show, and when.
import { noop, type Cleanup } from '../dom/cleanup';
import { canObserve } from '../dom/preferences';
import { BROWSER_LOOK_AHEAD_PX, isUnrequested, type ScheduledImage } from '../loading/scheduled-image';
import type { Tracker } from '../visibility/tracker';

export interface BrowserImage extends ScheduledImage {
  /** Lets a new image be a lazy one, with the file that suits its box. */
  leaveToBrowser(): void;
}

function observe(element: Element, pixels: number, callback: (isInside: boolean) => void): IntersectionObserver {
  // scrollMargin also extends nested scrollers.
  const margin = pixels > 0 && 'scrollMargin' in IntersectionObserver.prototype ? 'scrollMargin' : 'rootMargin';
  const observer = new IntersectionObserver((entries) => callback(entries.at(-1)!.isIntersecting), {
    [margin]: `${pixels}px`,
  });
  observer.observe(element);
  return observer;
}

interface Situation {
  isInViewport: boolean;
  /** Keeps it from the browser until it is in the viewport, as the scheduler is on its way. */
  mustWait: boolean;
  /** A long page has this, and observes only what is within a few viewports. */
  track?: Tracker['track'];
}

export function loadInBrowser(image: BrowserImage, { isInViewport, mustWait, track }: Situation): Cleanup {
  const { element, phase } = image;
  if (image.isEager) image.release();
  else if (isUnrequested(image)) {
    // The browser would wait for the next frame. But an iframe of the page may itself be far from the viewport.
    if (isInViewport && element.ownerDocument === document) image.release('high');
    // Once an element has loaded anything, even the blank, `loading="lazy"` no longer delays it.
    else if (mustWait || phase === 'held') image.hold();
    else image.leaveToBrowser();
  }
  if (isInViewport || !canObserve()) image.prepare(true);
  if (!canObserve()) return noop;

  function onNear(isNear: boolean): void {
    if (!isNear) return;
    if (image.phase === 'held' && !mustWait) image.release();
    image.prepare(isInViewport);
  }
  function onViewport(isInside: boolean): void {
    if (isInside === isInViewport) return;
    isInViewport = isInside;
    if (isInside) image.preview?.start();
    if (isInside && image.phase === 'held') image.release('high');
    image.prepare(isInside);
  }
  function startObserving(): Cleanup {
    // A box that only touches the viewport's edge would count as inside.
    const observers = [observe(element, -1, onViewport), observe(element, BROWSER_LOOK_AHEAD_PX, onNear)];
    return () => observers.forEach((observer) => observer.disconnect());
  }
  const control = { overscan: BROWSER_LOOK_AHEAD_PX, observe: startObserving, onUnobserve: () => onViewport(false) };
  return track ? track(element, control) : startObserving();
}
