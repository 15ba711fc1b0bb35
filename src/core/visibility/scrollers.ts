import { measureBox, gapToViewport, isRendered, measureViewport, type Box } from './geometry';

/** Rounding can make content seem a pixel larger than its box. */
const ROUNDING_PX = 1;

/** The ancestors that may clip or scroll by themselves, nearest first. */
export function* walkAncestors(element: Element): Generator<Element> {
  const { body, documentElement: html } = element.ownerDocument;
  for (let parent = element.parentElement; parent && parent !== html; parent = parent.parentElement) {
    // The body's `overflow` applies to the viewport, unless <html> sets its own.
    if (parent !== body || clipsOverflow(html)) yield parent;
  }
}

function clipsOverflow(element: Element): boolean {
  return /auto|scroll|hidden|clip/.test(getComputedStyle(element).overflow);
}

// Also checks that content overflows: `overflow-x: hidden` makes `overflow-y` compute to `auto` on any box.
function scrollsVertically(element: Element): boolean {
  const mayScroll = /auto|scroll/.test(getComputedStyle(element).overflowY);
  return mayScroll && element.scrollHeight > element.clientHeight + ROUNDING_PX;
}

function scrollsHorizontally(element: Element): boolean {
  const mayScroll = /auto|scroll/.test(getComputedStyle(element).overflowX);
  return mayScroll && element.scrollWidth > element.clientWidth + ROUNDING_PX;
}

/** The ancestors that scroll vertically right now, nearest first. */
export function findVerticalScrollers(element: Element): Element[] {
  return [...walkAncestors(element)].filter(scrollsVertically);
}

/** The nearest ancestor that scrolls, and so acts as a viewport for the element. */
export function findScroller(element: Element): Element | undefined {
  for (const ancestor of walkAncestors(element)) {
    if (!scrollsVertically(ancestor) && !scrollsHorizontally(ancestor)) continue;
    // Skips a wrapper of the whole page that overflows a little. Being inside that does not mean being in view.
    if (ancestor.clientHeight <= 2 * measureViewport(element).height) return ancestor;
  }
  return undefined;
}

/** The ancestor that cuts the element off with `overflow: clip`, as a marquee does. scrollMargin does not extend it. */
export function findClipper(element: Element): Element | undefined {
  const box = measureBox(element);
  for (const ancestor of walkAncestors(element)) {
    const clip = measureBox(ancestor);
    if (!isOutside(box, clip) || !clipsOverflow(ancestor)) continue;
    // A wrapper of the whole page may clip too. Being inside that does not mean being near the viewport.
    const isSmall = clip.height <= 2 * measureViewport(element).height;
    return isSmall && getComputedStyle(ancestor).overflow.includes('clip') ? ancestor : undefined;
  }
  return undefined;
}

function isOutside(box: Box, clip: Box): boolean {
  return gapToViewport({ ...box, top: box.top - clip.top, left: box.left - clip.left }, clip) >= 0;
}

/** True only if the boxes prove it. When in doubt it is false, and an observer reports a frame later. */
export function measureIsInViewport(element: Element): boolean {
  const laidOut = measureBox(element);
  // An image with `width: auto` has no size until its first bytes arrive, but is still in the viewport.
  const box = { ...laidOut, width: laidOut.width || 1, height: laidOut.height || 1 };
  if (gapToViewport(box, measureViewport(element)) >= 0 || !isRendered(element)) return false;
  for (const ancestor of walkAncestors(element)) {
    if (clipsOverflow(ancestor) && isOutside(box, measureBox(ancestor))) return false;
  }
  return true;
}
