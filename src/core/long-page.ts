// IntersectionObserver costs time for every observed element in every scrolled frame. So on a long page only the
// elements within a few screens are awake (observed); the rest have a cached box, which a cheap audit keeps true.
import { boxOf, gapToScreen, NOWHERE, type Box } from './geometry';
import { listenTo } from './listen-to';
import type { Undo } from './observer-pool';

interface Tracked {
  element: Element;
  reach: number;
  wake: () => Undo;
  sleep?: Undo;
  box?: Box;
}

const SHORT_PAGE = 200;
const GROUP_SIZE = 100;
const AUDIT_MS = 150;
/** An element wakes this far outside its zone, and a scroll of half as much brings the next audit forward. */
const SLACK_PX = 1000;

const tracked = new Set<Tracked>();
/** Elements that changed since the last audit, and so may have moved by themselves. */
const suspects = new Set<Element>();
let stopAudits: Undo | undefined;
let scrolledTo = 0;
let scrolledSinceAudit = 0;
let round = 0;
let queued = false;

/** Neighbours move together, so three probes tell how a whole group moved, or that it must be measured again. */
function update(group: Tracked[], changed: Set<Element>): void {
  const shown = group.filter((item) => item.box?.top != NOWHERE);
  let down: number, right: number;
  const together =
    // A group near the screen may hold a small scroller that the probes miss.
    group.every((item) => item.box && !item.sleep) &&
    [shown[0], shown.pop(), group[round % group.length]].every((item) => {
      if (!item) return true;
      const { top, left } = boxOf(item.element);
      const box = item.box!;
      if (top == NOWHERE || box.top == NOWHERE) return top == box.top;
      return Math.hypot(top - box.top - (down ??= top - box.top), left - box.left - (right ??= left - box.left)) < 1;
    });
  for (const item of group) {
    const { box, element } = item;
    if (!together || changed.has(element)) item.box = boxOf(element);
    else if (box!.top != NOWHERE) {
      box!.top += down!;
      box!.left += right!;
    }
  }
}

function audit(): void {
  queued = false;
  scrolledSinceAudit = 0;
  const items = [...tracked];
  // A document without layout, such as jsdom's, has no boxes to cache.
  if (items.length > SHORT_PAGE && document.documentElement.clientHeight) stopAudits ??= startAudits();
  if (stopAudits) {
    const changed = new Set([...suspects].flatMap((suspect) => [suspect, ...suspect.querySelectorAll('*')]));
    suspects.clear();
    round++;
    for (let at = 0; at < items.length; at += GROUP_SIZE) update(items.slice(at, at + GROUP_SIZE), changed);
  }
  const [width, height] = [innerWidth, innerHeight];
  for (const item of items) {
    if (!item.box || gapToScreen(item.box, width, height) < item.reach + SLACK_PX) item.sleep ??= item.wake();
    else item.sleep &&= void item.sleep();
  }
}

function startAudits(): Undo {
  const suspect = ({ target }: { target: unknown }): void => {
    // A new stylesheet can move anything.
    if ((target as Node).nodeType == 1)
      suspects.add((target as HTMLStyleElement).sheet ? document.body : (target as Element));
  };
  const mutations = new MutationObserver((records) => {
    for (const record of records) {
      if (record.attributeName || (record.target as HTMLStyleElement).sheet) suspect(record);
      record.addedNodes.forEach((target) => suspect({ target }));
    }
  });
  mutations.observe(document, { subtree: true, childList: true, attributes: true });
  const timer = setInterval(audit, AUDIT_MS);
  const unlisten = listenTo(window, {
    transitionend: suspect,
    animationend: suspect,
    scroll({ target }) {
      const { scrollTop = scrollY, scrollLeft = scrollX } = target as Partial<Element>;
      scrolledSinceAudit += Math.abs(scrollTop + scrollLeft - scrolledTo);
      scrolledTo = scrollTop + scrollLeft;
      if (scrolledSinceAudit > SLACK_PX / 2) audit();
    },
  });
  return () => {
    mutations.disconnect();
    clearInterval(timer);
    unlisten();
    suspects.clear();
  };
}

/** Calls `wake` when the element may be within `reach` pixels of the screen, and its undo when it is far again. */
export function track(element: Element, reach: number, wake: () => Undo): Undo {
  // A box in another frame's document says nothing of where it is on this screen.
  const item: Tracked = {
    element,
    wake,
    reach: element.ownerDocument == document ? reach : Infinity,
    sleep: undefined,
    box: undefined,
  };
  tracked.add(item);
  // One audit for all that a commit adds, and before its paint.
  if (!queued) queueMicrotask(audit);
  queued = true;
  return () => {
    tracked.delete(item);
    item.sleep &&= void item.sleep();
    if (!tracked.size) stopAudits &&= void stopAudits();
  };
}
