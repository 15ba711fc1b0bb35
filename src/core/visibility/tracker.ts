// IntersectionObserver costs time for every observed element in every scrolled frame. So a long page observes only the
// elements within a few viewports, and keeps a cached box for the rest.
import type { Cleanup } from '../dom/cleanup';
import { gapToViewport, NOT_LAID_OUT, type Box, type Size } from './geometry';

export interface ObserverControl {
  /** It must be observed within this many pixels of the viewport. */
  overscan: number;
  /** Starts observing. */
  observe(): Cleanup;
  /** Called when it is far away again, after observing has stopped. */
  onUnobserve(): void;
}

export interface TrackedElement {
  element: Element;
  control: ObserverControl;
  /** Set while it is observed. */
  stopObserving?: Cleanup;
  box?: Box;
}

export interface BoxMeasurer {
  updateBoxes(items: TrackedElement[]): void;
  stop: Cleanup;
}

/** The browser APIs that the tracker uses. */
export interface Page {
  viewport(): Size;
  hasLayout(): boolean;
  /** Calls `refresh` whenever things may have moved. */
  startMeasuring(refresh: () => void): BoxMeasurer;
}

/** With up to this many elements, all are observed. */
const START_CACHING_ABOVE = 200;
/** Much lower, so that a page near the limit does not switch back and forth. */
const STOP_CACHING_AT = 100;
const MAX_OBSERVED_HIDDEN = 200;
/** Observing starts this far outside the overscan, to cover the scrolling between two refreshes. */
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
      if (this.#measurer && this.#tracked.size <= STOP_CACHING_AT) this.#refreshSoon();
    };
  }

  /** Adds to every element's overscan while previews are needed further ahead. It takes effect at the next refresh. */
  setExtraOverscan(pixels: number): void {
    this.#extraOverscan = pixels;
  }

  /** One refresh covers all elements that a commit adds, and runs before the paint. */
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
    let hiddenCount = 0;
    for (const item of items) {
      // A class on any ancestor may show a single hidden element, which samples would miss.
      const mayAppear = item.box?.top === NOT_LAID_OUT && hiddenCount++ < MAX_OBSERVED_HIDDEN;
      const overscan = Math.max(0, item.control.overscan) + this.#extraOverscan + SLACK_PX;
      const isNear = !this.#measurer || !item.box || mayAppear || gapToViewport(item.box, viewport) < overscan;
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
