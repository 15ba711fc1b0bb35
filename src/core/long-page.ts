// IntersectionObserver costs time for every observed element in every scrolled frame. So on a long page only the
// elements within a few screens are awake (observed); the rest have a cached box, which a cheap audit keeps true.
import { boxOf, gapToScreen, NOWHERE, type Box } from './geometry';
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
const AUDIT_MS = 100;
/** Further than a fast scroll travels between two audits. */
const SLACK_PX = 1000;
const EVENTS = ['scroll', 'transitionend', 'animationend'];

const tracked = new Set<Tracked>();
/** Nodes that changed since the last audit, so that anything in them may have moved by itself. */
const suspects = new Set<Node>();
let mutations: MutationObserver | undefined;
let timer: ReturnType<typeof setTimeout>;
let auditedAt = 0;
let round = 0;
let queued = false;

const isShown = (item: Tracked): boolean => item.box?.top != NOWHERE;

/** Neighbours move together, so three probes tell how a whole group moved, or that it must be measured again. */
function update(group: Tracked[], changed: Set<Node>): void {
  const shown = group.filter(isShown);
  let shift: [down: number, right: number] | undefined;
  const together =
    // A group near the screen may hold a small scroller that the probes miss.
    group.every((item) => item.box && !item.sleep) &&
    [shown[0], shown.pop(), group[round % group.length]].every((item) => {
      if (!item) return true;
      const { top, left } = boxOf(item.element);
      if (!isShown(item)) return top == NOWHERE;
      const [down, right] = [top - item.box!.top, left - item.box!.left];
      shift ??= [down, right];
      return top != NOWHERE && Math.hypot(down - shift[0], right - shift[1]) < 1;
    });
  for (const item of group) {
    if (!together || changed.has(item.element)) item.box = boxOf(item.element);
    else if (isShown(item)) {
      item.box!.top += shift![0];
      item.box!.left += shift![1];
    }
  }
}

function audit(): void {
  const items = [...tracked];
  const changed = new Set<Node>();
  for (const node of suspects) {
    const scope = (node as HTMLStyleElement).sheet ? document.body : (node as Element);
    changed.add(scope);
    scope.querySelectorAll?.('*').forEach((inner) => changed.add(inner));
  }
  suspects.clear();
  round++;
  for (let at = 0; at < items.length; at += GROUP_SIZE) update(items.slice(at, at + GROUP_SIZE), changed);
  const [width, height] = [innerWidth, innerHeight];
  clearTimeout(timer);
  timer = setTimeout(audit, AUDIT_MS);
  for (const item of items) {
    if (gapToScreen(item.box!, width, height) < item.reach + SLACK_PX) {
      if (tracked.has(item)) item.sleep ??= item.wake();
    } else if (item.sleep) {
      item.sleep();
      item.sleep = undefined;
    }
  }
  auditedAt = performance.now();
}

function onEvent({ type, target }: Event): void {
  if (type != 'scroll') suspects.add(target as Node);
  // A jump should not wait for the timer.
  else if (performance.now() - auditedAt > 40) audit();
}

function auditSoon(): void {
  if (queued) return;
  queued = true;
  queueMicrotask(() => {
    queued = false;
    if (mutations) audit();
  });
}

function startAudits(): void {
  mutations = new MutationObserver((records) => {
    for (const record of records) {
      (record.type == 'childList' ? record.addedNodes : [record.target]).forEach((node) => suspects.add(node));
    }
  });
  mutations.observe(document, { subtree: true, childList: true, attributes: true });
  for (const type of EVENTS) addEventListener(type, onEvent, true);
}

function stopAudits(): void {
  mutations?.disconnect();
  mutations = undefined;
  suspects.clear();
  clearTimeout(timer);
  for (const type of EVENTS) removeEventListener(type, onEvent, true);
}

/** Calls `wake` when the element may be within `reach` pixels of the screen, and its undo when it is far again. */
export function track(element: Element, reach: number, wake: () => Undo): Undo {
  // A box in another frame's document says nothing of where it is on this screen.
  const item: Tracked = { element, wake, reach: element.ownerDocument == document ? reach : Infinity };
  tracked.add(item);
  // A document without layout, such as jsdom's, has no boxes to cache.
  if (!mutations && (tracked.size <= SHORT_PAGE || !document.documentElement.clientHeight)) item.sleep = wake();
  else {
    if (!mutations) startAudits();
    auditSoon();
  }
  return () => {
    if (!tracked.delete(item)) return;
    item.sleep?.();
    item.sleep = undefined;
    if (!tracked.size) stopAudits();
  };
}
