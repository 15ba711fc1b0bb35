// IntersectionObserver costs time for every observed element in every scrolled frame. So on a long page only the
// elements within a few screens are awake (observed). The rest have a cached box, which a survey keeps true.
import type { Undo } from '../dom/undo';
import { gapToScreen, type Box, type Size } from './geometry';

export interface Sleeper {
  /** How many pixels from the screen it needs to be observed. */
  reach: number;
  /** Starts observing. */
  wake(): Undo;
  /** It was awake, and is far away now. */
  onSleep(): void;
}

export interface Tracked {
  element: Element;
  sleeper: Sleeper;
  /** There while it is awake. */
  stopObserving?: Undo;
  box?: Box;
}

export interface Survey {
  updateBoxes(items: Tracked[]): void;
  /** An item is no longer tracked. */
  onLoss(): void;
  stop: Undo;
}

/** What the tracker needs of a browser. */
export interface Page {
  screen(): Size;
  hasLayout(): boolean;
  /** Calls `audit` whenever things may have moved. */
  startSurvey(audit: () => void): Survey;
}

/** Up to this many elements, all stay awake. */
const SHORT_PAGE = 200;
/** Well below that, so that a page near the limit does not start and stop its survey over and over. */
const SHORT_AGAIN = 100;
/** An element wakes this far outside its reach, to cover the scrolling between two audits. */
export const SLACK_PX = 1000;
export const AUDIT_MS = 150;

export class Tracker {
  readonly #page: Page;
  readonly #tracked = new Set<Tracked>();
  #survey?: Survey;
  #extraReach = 0;
  #isAuditDue = false;

  constructor(page: Page) {
    this.#page = page;
  }

  track(element: Element, sleeper: Sleeper): Undo {
    const item: Tracked = { element, sleeper, stopObserving: undefined, box: undefined };
    this.#tracked.add(item);
    this.#auditSoon();
    return () => {
      if (!this.#tracked.delete(item)) return;
      item.stopObserving?.();
      this.#survey?.onLoss();
      if (this.#survey && this.#tracked.size <= SHORT_AGAIN) this.#auditSoon();
    };
  }

  /** Widens every sleeper's reach, for as long as previews are wanted further ahead. A scroll or an arrival brings the next audit. */
  reachFurther(pixels: number): void {
    this.#extraReach = pixels;
  }

  /** One audit serves all that a commit adds, and comes before its paint. */
  #auditSoon(): void {
    if (this.#isAuditDue) return;
    this.#isAuditDue = true;
    queueMicrotask(() => this.#audit());
  }

  #audit(): void {
    this.#isAuditDue = false;
    const items = [...this.#tracked];
    if (items.length > SHORT_PAGE && this.#page.hasLayout()) {
      this.#survey ??= this.#page.startSurvey(() => this.#audit());
    } else if (items.length <= SHORT_AGAIN) {
      this.#survey?.stop();
      this.#survey = undefined;
    }
    this.#survey?.updateBoxes(items);

    const screen = this.#page.screen();
    for (const item of items) {
      const reach = Math.max(0, item.sleeper.reach) + this.#extraReach + SLACK_PX;
      const isNear = !this.#survey || !item.box || gapToScreen(item.box, screen) < reach;
      // An earlier element's callback may have ended its tracking.
      if (isNear === Boolean(item.stopObserving) || !this.#tracked.has(item)) continue;
      if (isNear) item.stopObserving = item.sleeper.wake();
      else this.#putToSleep(item);
    }
  }

  #putToSleep(item: Tracked): void {
    item.stopObserving?.();
    item.stopObserving = undefined;
    item.sleeper.onSleep();
  }
}
