import { measureBox, gapToViewport, isRendered, measureViewport } from './geometry';

/** Rounding can make content seem a pixel larger than its box. */
const ROUNDING_PX = 1;

/** The ancestors that may clip or scroll by themselves, nearest first. */
export function* walkAncestors(element: Element): Generator<Element> {
  const { body, documentElement: html } = element.ownerDocument;
  for (let parent = element.parentElement; parent && parent !== html; parent = parent.parentElement) {
    // The body's overflow belongs to the viewport, unless the root has one of its own.
    if (parent !== body || clipsOverflow(html)) yield parent;
  }
}

function clipsOverflow(element: Element): boolean {
  return /auto|scroll|hidden|clip/.test(getComputedStyle(element).overflow);
}

// Both ask for content to scroll: `overflow-x: hidden` computes to `overflow-y: auto` on boxes that never scroll.
function scrollsVertically(element: Element): boolean {
  const mayScroll = /auto|scroll/.test(getComputedStyle(element).overflowY);
  return mayScroll && element.scrollHeight > element.clientHeight + ROUNDING_PX;
}

function scrollsHorizontally(element: Element): boolean {
  const mayScroll = /auto|scroll/.test(getComputedStyle(element).overflowX);
  return mayScroll && element.scrollWidth > element.clientWidth + ROUNDING_PX;
}

/** The ancestors that scroll up and down at this moment, nearest first. */
export function findVerticalScrollers(element: Element): Element[] {
  return [...walkAncestors(element)].filter(scrollsVertically);
}

/** The nearest ancestor through which the reader looks at the element, as through a small screen. */
export function findScroller(element: Element): Element | undefined {
  for (const ancestor of walkAncestors(element)) {
    if (!scrollsVertically(ancestor) && !scrollsHorizontally(ancestor)) continue;
    // A wrapper of the whole page may overflow a little. Being inside it says nothing of being in view.
    if (ancestor.clientHeight <= 2 * measureViewport(element).height) return ancestor;
  }
  return undefined;
}

/** True only where plain geometry proves it. Otherwise an observer says so a frame later. */
export function measureIsInViewport(element: Element): boolean {
  const laidOut = measureBox(element);
  // A picture of automatic width is empty until its first bytes arrive, and is on the screen all the same.
  const box = { ...laidOut, width: laidOut.width || 1, height: laidOut.height || 1 };
  if (gapToViewport(box, measureViewport(element)) >= 0 || !isRendered(element)) return false;
  for (const ancestor of walkAncestors(element)) {
    if (!clipsOverflow(ancestor)) continue;
    const clip = measureBox(ancestor);
    if (gapToViewport({ ...box, top: box.top - clip.top, left: box.left - clip.left }, clip) >= 0) return false;
  }
  return true;
}
