// Keeps the cached boxes of a long page up to date while measuring only a few of them.
import type { Cleanup } from '../dom/cleanup';
import { NOT_LAID_OUT, type Box } from './geometry';
import type { BoxMeasurer, TrackedElement } from './tracker';

export interface LayoutChanges {
  /** Elements that changed since the last call, and so may have moved independently of their neighbours. */
  takeChangedElements(): Set<Element>;
  stop: Cleanup;
}

/** The browser APIs that the cache uses. */
export interface Page {
  measureBox(element: Element): Box;
  /** Calls `refresh` soon after anything that can move elements, and at once after a long scroll. */
  watchLayoutChanges(refresh: () => void): LayoutChanges;
}

interface Shift {
  y: number;
  x: number;
}

const GROUP_SIZE = 100;

export class BoxCache implements BoxMeasurer {
  readonly #page: Page;
  readonly #changes: LayoutChanges;
  /** False at first, because we cannot know what moved before we started watching. */
  #trustsBoxes = false;
  #round = 0;

  constructor(page: Page, refresh: () => void) {
    this.#page = page;
    this.#changes = page.watchLayoutChanges(refresh);
  }

  updateBoxes(items: TrackedElement[]): void {
    const changedElements = this.#changes.takeChangedElements();
    this.#round++;
    for (let at = 0; at < items.length; at += GROUP_SIZE) {
      this.#updateGroup(items.slice(at, at + GROUP_SIZE), changedElements);
    }
    this.#trustsBoxes = true;
  }

  stop(): void {
    this.#changes.stop();
  }

  #updateGroup(group: TrackedElement[], changedElements: Set<Element>): void {
    const shift = this.#measureCommonShift(group);
    for (const item of group) {
      if (!shift || !item.box || changedElements.has(item.element)) {
        item.box = this.#page.measureBox(item.element);
      } else if (item.box.top !== NOT_LAID_OUT) {
        item.box.top += shift.y;
        item.box.left += shift.x;
      }
    }
  }

  /** Neighbours move together, so measuring three tells how a group moved. Undefined if the three disagree. */
  #measureCommonShift(group: TrackedElement[]): Shift | undefined {
    const isLaidOut = (item: TrackedElement): boolean => item.box?.top !== NOT_LAID_OUT;
    // A group near the viewport is measured in full, as it may hold a small scroller that three samples miss.
    const isNear = group.some((item) => item.stopObserving && isLaidOut(item));
    if (!this.#trustsBoxes || isNear) return undefined;
    const probes = [group.find(isLaidOut), group.findLast(isLaidOut), group[this.#round % group.length]];
    let shift: Shift | undefined;
    for (const probe of probes) {
      if (!probe?.box) continue;
      const box = this.#page.measureBox(probe.element);
      if ((box.top === NOT_LAID_OUT) !== (probe.box.top === NOT_LAID_OUT)) return undefined;
      if (box.top === NOT_LAID_OUT) continue;
      const moved = { y: box.top - probe.box.top, x: box.left - probe.box.left };
      shift ??= moved;
      if (Math.hypot(moved.y - shift.y, moved.x - shift.x) >= 1) return undefined;
    }
    return shift ?? { y: 0, x: 0 };
  }
}
