// IntersectionObserver costs time for every observed element in every scrolled frame. So on a long page only the
// elements within a few screens are awake (observed). The rest have a cached box, which a cheap audit keeps true.
import { doNothing, type Undo } from '../dom/undo';
import { gapToScreen, NOWHERE, type Box, type Size } from './geometry';

export interface Sleeper {
  /** How many pixels from the screen it needs to be observed. */
  reach: number;
  /** Starts observing. */
  wake(): Undo;
  /** It was awake, and is far away now. */
  onSleep(): void;
}

export interface Audits {
  /** Elements that changed since the last call, and so may have moved by themselves. */
  takeSuspects(): Set<Element>;
  /** Whether something has happened since then that can move things. */
  hasNews(): boolean;
  stop: Undo;
}

/** What the tracker needs of a browser. */
export interface Page {
  boxOf(element: Element): Box;
  screen(): Size;
  hasLayout(): boolean;
  /** Calls `check` regularly, and after each long scroll. */
  startAudits(check: () => void): Audits;
}

interface Tracked {
  element: Element;
  sleeper: Sleeper;
  state: 'asleep' | 'awake';
  stopObserving: Undo;
  box?: Box;
}

interface Shift {
  down: number;
  right: number;
}

/** Up to this many elements, all stay awake. */
const SHORT_PAGE = 200;
const GROUP_SIZE = 100;
const PROBES_AT_REST = 6;
/** An element wakes this far outside its reach, to cover the scrolling between two audits. */
export const SLACK_PX = 1000;

export class LongPageTracker {
  private readonly tracked = new Set<Tracked>();
  private audits?: Audits;
  /** What the last audit found laid out. Missing once one of them has gone. */
  private laidOut?: Tracked[];
  private round = 0;
  private isAuditDue = false;

  constructor(private readonly page: Page) {}

  track(element: Element, sleeper: Sleeper): Undo {
    const item: Tracked = { element, sleeper, state: 'asleep', stopObserving: doNothing, box: undefined };
    this.tracked.add(item);
    this.#auditSoon();
    return () => {
      if (!this.tracked.delete(item)) return;
      this.laidOut = undefined;
      if (item.state === 'awake') item.stopObserving();
      if (this.tracked.size > 0) return;
      this.audits?.stop();
      this.audits = undefined;
    };
  }

  /** One audit serves all that a commit adds, and comes before its paint. */
  #auditSoon(): void {
    if (this.isAuditDue) return;
    this.isAuditDue = true;
    queueMicrotask(() => this.#audit());
  }

  #check(): void {
    if (this.audits?.hasNews() || this.#hasMovedUnannounced()) this.#audit();
  }

  /** An edit of the CSSOM fires no event, so even a page at rest gets a few probes: its last box, and others in turn. */
  #hasMovedUnannounced(): boolean {
    const { laidOut } = this;
    if (!laidOut) return true;
    this.round++;
    const stride = Math.ceil(laidOut.length / PROBES_AT_REST);
    const probes = Array.from(
      { length: PROBES_AT_REST },
      (_, index) => laidOut[index * stride + (this.round % stride)],
    );
    return [...probes, laidOut.at(-1)].some((probe) => {
      if (!probe?.box) return false;
      const box = this.page.boxOf(probe.element);
      if (Math.hypot(box.top - probe.box.top, box.left - probe.box.left) < 1) return false;
      // Its group is then measured anew.
      probe.box = undefined;
      return true;
    });
  }

  #audit(): void {
    this.isAuditDue = false;
    const items = [...this.tracked];
    if (items.length > SHORT_PAGE && this.page.hasLayout()) this.audits ??= this.page.startAudits(() => this.#check());
    if (this.audits) {
      const suspects = this.audits.takeSuspects();
      this.round++;
      for (let at = 0; at < items.length; at += GROUP_SIZE) {
        this.#updateBoxes(items.slice(at, at + GROUP_SIZE), suspects);
      }
      this.laidOut = items.filter((item) => item.box?.top !== NOWHERE);
    }
    const screen = this.page.screen();
    for (const item of items) {
      const isNear = !item.box || gapToScreen(item.box, screen) < item.sleeper.reach + SLACK_PX;
      if (isNear && item.state === 'asleep') this.#wake(item);
      if (!isNear && item.state === 'awake') this.#putToSleep(item);
    }
  }

  #wake(item: Tracked): void {
    // An earlier element's callback may have ended its tracking.
    if (!this.tracked.has(item)) return;
    item.state = 'awake';
    item.stopObserving = item.sleeper.wake();
  }

  #putToSleep(item: Tracked): void {
    if (!this.tracked.has(item)) return;
    item.state = 'asleep';
    item.stopObserving();
    item.sleeper.onSleep();
  }

  #updateBoxes(group: Tracked[], suspects: Set<Element>): void {
    const shift = this.#commonShift(group);
    for (const item of group) {
      if (!shift || !item.box || suspects.has(item.element)) {
        item.box = this.page.boxOf(item.element);
      } else if (item.box.top !== NOWHERE) {
        item.box.top += shift.down;
        item.box.left += shift.right;
      }
    }
  }

  /** Neighbours move together, so three probes tell how a whole group moved. Nothing if they disagree. */
  #commonShift(group: Tracked[]): Shift | undefined {
    // A group near the screen may hold a small scroller that the probes miss.
    if (group.some((item) => !item.box || item.state === 'awake')) return undefined;
    const isLaidOut = (item: Tracked): boolean => item.box?.top !== NOWHERE;
    const probes = [group.find(isLaidOut), group.findLast(isLaidOut), group[this.round % group.length]];
    let shift: Shift | undefined;
    for (const probe of probes) {
      if (!probe?.box) continue;
      const box = this.page.boxOf(probe.element);
      if ((box.top === NOWHERE) !== (probe.box.top === NOWHERE)) return undefined;
      if (box.top === NOWHERE) continue;
      const moved = { down: box.top - probe.box.top, right: box.left - probe.box.left };
      shift ??= moved;
      if (Math.hypot(moved.down - shift.down, moved.right - shift.right) >= 1) return undefined;
    }
    return shift ?? { down: 0, right: 0 };
  }
}
