export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  top: number;
  left: number;
}

/** The `top` of an element that is not laid out. */
export const NOT_LAID_OUT = 1e9;

export function measureBox(element: Element): Box {
  const { top, left, width, height } = element.getBoundingClientRect();
  // An element that is not laid out reports all zeros, which would look like the viewport's corner.
  const isLaidOut = top || left || width || height || element.getClientRects().length;
  return { top: isLaidOut ? top : NOT_LAID_OUT, left, width, height };
}

/** The viewport of the element's own document, which may be an iframe's. */
export function measureViewport(element: Element): Size {
  const { innerWidth, innerHeight } = element.ownerDocument.defaultView ?? window;
  return { width: innerWidth, height: innerHeight };
}

/** Pixels between the box and the viewport: zero when they touch, and less when they overlap. */
export function gapToViewport({ top, left, width, height }: Box, viewport: Size): number {
  return Math.max(top - viewport.height, -top - height, left - viewport.width, -left - width);
}

/** The same for an element. One that is not drawn is far away. */
export function measureGap(element: Element): number {
  const gap = gapToViewport(measureBox(element), measureViewport(element));
  return gap < 0 && !isRendered(element) ? NOT_LAID_OUT : gap;
}

/** Content of a closed `<details>` reports a box, though it is not drawn. */
export function isRendered(element: Element): boolean {
  return element.checkVisibility?.() ?? true;
}
