export interface Box {
  top: number;
  left: number;
  width: number;
  height: number;
}

/** The `top` of an element that is not laid out. */
export const NOWHERE = 1e9;

export const boxOf = (element: Element): Box => {
  const { top, left, width, height } = element.getBoundingClientRect();
  // An element that is not laid out reports zeros, which would pass for the screen's corner.
  return {
    top: top || left || width || height || element.getClientRects().length ? top : NOWHERE,
    left,
    width,
    height,
  };
};

/** Pixels between the box and the screen; zero or less when they touch. */
export const gapToScreen = ({ top, left, width, height }: Box, screenWidth: number, screenHeight: number): number =>
  Math.max(top - screenHeight, -top - height, left - screenWidth, -left - width);

/** The nearest ancestor that clips and scrolls its content, short of the page itself. */
export function scrollerOf(element: Element, overflows = /auto|scroll/): Element | undefined {
  const parent = element.parentElement;
  if (!parent || parent == element.ownerDocument.body) return;
  return overflows.test(getComputedStyle(parent).overflow) ? parent : scrollerOf(parent, overflows);
}
