// IntersectionObserver costs time for every observed element in every scrolled frame. So on a long page only the
// elements within a few screens are awake (observed). The rest have a cached box, which a survey keeps true.
import type { Cleanup } from '../dom/cleanup';
import { gapToViewport, type Box, type Size } from './geometry';

export interface ObserverControl {
  /** How many pixels from the screen it needs to be observed. */
  overscan: number;
  /** Starts observing. */
  observe(): Cleanup;
  /** It was awake, and is far away now. */
  onUnobserve(): void;
}

export interface TrackedElement {
  element: Element;
  control: ObserverControl;
  /** There while it is awake. */
  stopObserving?: Cleanup;
  box?: Box;
}

export interface BoxMeasurer {
  updateBoxes(items: TrackedElement[]): void;
  /** An item is no longer tracked. */
  onRemove(): void;
  stop: Cleanup;
}

/** What the tracker needs of a browser. */
export interface Page {
  viewport(): Size;
  hasLayout(): boolean;
  /** Calls `refresh` whenever things may have moved. */
  startMeasuring(refresh: () => void): BoxMeasurer;
}

/** Up to this many elements, all stay awake. */
const START_CACHING_ABOVE = 200;
/** Well below that, so that a page near the limit does not start and stop its survey over and over. */
const STOP_CACHING_AT = 100;
/** An element wakes this far outside its reach, to cover the scrolling between two audits. */
export const SLACK_PX = 1000;
export const REFRESH_MS = 150;

export class Tracker {
  readonly #page: Page;
  readonly #tracked = new Set<TrackedElement>();
  #measurer?: BoxMeasurer;
  #extraOverscan = 0;
  #isRefreshDue = false;

  constructor(page: Page) {
    this.#page = page;
  }

  track(element: Element, control: ObserverControl): Cleanup {
    const item: TrackedElement = { element, control, stopObserving: undefined, box: undefined };
    this.#tracked.add(item);
    this.#refreshSoon();
    return () => {
      if (!this.#tracked.delete(item)) return;
      item.stopObserving?.();
      this.#measurer?.onRemove();
      if (this.#measurer && this.#tracked.size <= STOP_CACHING_AT) this.#refreshSoon();
    };
  }

  /** Widens every sleeper's reach, for as long as previews are wanted further ahead. A scroll or an arrival brings the next audit. */
  setExtraOverscan(pixels: number): void {
    this.#extraOverscan = pixels;
  }

  /** One audit serves all that a commit adds, and comes before its paint. */
  #refreshSoon(): void {
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    queueMicrotask(() => this.#refresh());
  }

  #refresh(): void {
    this.#isRefreshDue = false;
    const items = [...this.#tracked];
    if (items.length > START_CACHING_ABOVE && this.#page.hasLayout()) {
      this.#measurer ??= this.#page.startMeasuring(() => this.#refresh());
    } else if (items.length <= STOP_CACHING_AT) {
      this.#measurer?.stop();
      this.#measurer = undefined;
    }
    this.#measurer?.updateBoxes(items);

    const viewport = this.#page.viewport();
    for (const item of items) {
      const overscan = Math.max(0, item.control.overscan) + this.#extraOverscan + SLACK_PX;
      const isNear = !this.#measurer || !item.box || gapToViewport(item.box, viewport) < overscan;
      // An earlier element's callback may have ended its tracking.
      if (isNear === Boolean(item.stopObserving) || !this.#tracked.has(item)) continue;
      if (isNear) item.stopObserving = item.control.observe();
      else this.#unobserve(item);
    }
  }

  #unobserve(item: TrackedElement): void {
    item.stopObserving?.();
    item.stopObserving = undefined;
    item.control.onUnobserve();
  }
}
