// Keeps the cached boxes of a long page up to date while measuring only a few of them.
import type { Cleanup } from '../dom/cleanup';
import { NOT_LAID_OUT, type Box } from './geometry';
import type { BoxMeasurer, TrackedElement } from './tracker';

export interface LayoutChanges {
  /** Elements that changed since the last call, and so may have moved independently of their neighbours. */
  takeChangedElements(): Set<Element>;
  /** Whether anything that can move elements has happened since that call. */
  hasChanges(): boolean;
  stop: Cleanup;
}

/** The browser APIs that the cache uses. */
export interface Page {
  measureBox(element: Element): Box;
  /** Calls `check` regularly, and after each long scroll. */
  watchLayoutChanges(check: () => void): LayoutChanges;
}

interface Shift {
  y: number;
  x: number;
}

const GROUP_SIZE = 100;
const PROBES_AT_REST = 6;

export class BoxCache implements BoxMeasurer {
  readonly #page: Page;
  readonly #changes: LayoutChanges;
  /** The items that were laid out at the last update. Undefined once any item has been removed. */
  #laidOut?: TrackedElement[];
  /** False at first, because we cannot know what moved before we started watching. */
  #trustsBoxes = false;
  #round = 0;

  constructor(page: Page, refresh: () => void) {
    this.#page = page;
    this.#changes = page.watchLayoutChanges(() => {
      if (this.#changes.hasChanges() || this.#hasMovedWithoutEvent()) refresh();
    });
  }

  updateBoxes(items: TrackedElement[]): void {
    const changedElements = this.#changes.takeChangedElements();
    this.#round++;
    for (let at = 0; at < items.length; at += GROUP_SIZE) {
      this.#updateGroup(items.slice(at, at + GROUP_SIZE), changedElements);
    }
    this.#trustsBoxes = true;
    this.#laidOut = items.filter((item) => item.box?.top !== NOT_LAID_OUT);
  }

  onRemove(): void {
    this.#laidOut = undefined;
  }

  stop(): void {
    this.#changes.stop();
  }

  /** A CSSOM edit fires no event. So even an idle page measures a few boxes: the last one, and others in rotation. */
  #hasMovedWithoutEvent(): boolean {
    const laidOut = this.#laidOut;
    if (!laidOut) return true;
    this.#round++;
    const stride = Math.ceil(laidOut.length / PROBES_AT_REST);
    const probes = Array.from(
      { length: PROBES_AT_REST },
      (_, index) => laidOut[index * stride + (this.#round % stride)],
    );
    return [...probes, laidOut.at(-1)].some((probe) => {
      if (!probe?.box) return false;
      const box = this.#page.measureBox(probe.element);
      if (Math.hypot(box.top - probe.box.top, box.left - probe.box.left) < 1) return false;
      // This makes the next update measure its whole group.
      probe.box = undefined;
      return true;
    });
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
    // A group near the viewport is measured in full, as it may hold a small scroller that three samples miss.
    if (!this.#trustsBoxes || group.some((item) => !item.box || item.stopObserving)) return undefined;
    const isLaidOut = (item: TrackedElement): boolean => item.box?.top !== NOT_LAID_OUT;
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
