// Keeps the cached boxes of a long page true, while it measures only a few of them.
import type { Undo } from '../dom/undo';
import { NOWHERE, type Box } from './geometry';
import type { Survey, Tracked } from './tracker';

export interface Audits {
  /** Elements that changed since the last call, and so may have moved by themselves. */
  takeSuspects(): Set<Element>;
  /** Whether something has happened since then that can move things. */
  hasNews(): boolean;
  stop: Undo;
}

/** What the survey needs of a browser. */
export interface Page {
  boxOf(element: Element): Box;
  /** Calls `check` regularly, and after each long scroll. */
  startAudits(check: () => void): Audits;
}

interface Shift {
  down: number;
  right: number;
}

const GROUP_SIZE = 100;
const PROBES_AT_REST = 6;

export class ThriftySurvey implements Survey {
  readonly #page: Page;
  readonly #audits: Audits;
  /** What the last audit found laid out. Missing once one of them has gone. */
  #laidOut?: Tracked[];
  /** Nothing says what has moved before the survey began. */
  #trustsBoxes = false;
  #round = 0;

  constructor(page: Page, audit: () => void) {
    this.#page = page;
    this.#audits = page.startAudits(() => {
      if (this.#audits.hasNews() || this.#hasMovedUnannounced()) audit();
    });
  }

  updateBoxes(items: Tracked[]): void {
    const suspects = this.#audits.takeSuspects();
    this.#round++;
    for (let at = 0; at < items.length; at += GROUP_SIZE) this.#updateGroup(items.slice(at, at + GROUP_SIZE), suspects);
    this.#trustsBoxes = true;
    this.#laidOut = items.filter((item) => item.box?.top !== NOWHERE);
  }

  onLoss(): void {
    this.#laidOut = undefined;
  }

  stop(): void {
    this.#audits.stop();
  }

  /** An edit of the CSSOM fires no event, so even a page at rest gets a few probes: its last box, and others in turn. */
  #hasMovedUnannounced(): boolean {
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
      const box = this.#page.boxOf(probe.element);
      if (Math.hypot(box.top - probe.box.top, box.left - probe.box.left) < 1) return false;
      // Its group is then measured anew.
      probe.box = undefined;
      return true;
    });
  }

  #updateGroup(group: Tracked[], suspects: Set<Element>): void {
    const shift = this.#commonShift(group);
    for (const item of group) {
      if (!shift || !item.box || suspects.has(item.element)) {
        item.box = this.#page.boxOf(item.element);
      } else if (item.box.top !== NOWHERE) {
        item.box.top += shift.down;
        item.box.left += shift.right;
      }
    }
  }

  /** Neighbours move together, so three probes tell how a whole group moved. Nothing if they disagree. */
  #commonShift(group: Tracked[]): Shift | undefined {
    // A group near the screen may hold a small scroller that the probes miss.
    if (!this.#trustsBoxes || group.some((item) => !item.box || item.stopObserving)) return undefined;
    const isLaidOut = (item: Tracked): boolean => item.box?.top !== NOWHERE;
    const probes = [group.find(isLaidOut), group.findLast(isLaidOut), group[this.#round % group.length]];
    let shift: Shift | undefined;
    for (const probe of probes) {
      if (!probe?.box) continue;
      const box = this.#page.boxOf(probe.element);
      if ((box.top === NOWHERE) !== (probe.box.top === NOWHERE)) return undefined;
      if (box.top === NOWHERE) continue;
      const moved = { down: box.top - probe.box.top, right: box.left - probe.box.left };
      shift ??= moved;
      if (Math.hypot(moved.down - shift.down, moved.right - shift.right) >= 1) return undefined;
    }
    return shift ?? { down: 0, right: 0 };
  }
}
