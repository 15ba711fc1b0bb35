import type { Status } from '../../core/loading/loader';
import type { Sizing } from '../../markup/box';
import type { ResolvedProps } from '../../markup/image/image-props';
import { isBoxKnown } from '../../markup/image/image-tags';
import { warnOnce } from '../../markup/warn';

function warnOfLayoutShift(component: string): void {
  warnOnce(`${component} needs width and height, or aspectRatio, or the page jumps when it loads.`);
}

const boxesBefore = /* @__PURE__ */ new WeakMap<Element, string>();

/** For an element of unknown size. Its CSS may size it, so this warns only if loading really changes its box. */
function checkForLayoutShift(component: string, element: HTMLElement, status: Status): void {
  const box = `${element.offsetWidth}×${element.offsetHeight}`;
  if (status === 'loading') boxesBefore.set(element, box);
  if (status === 'loaded' && (boxesBefore.get(element) ?? box) !== box) warnOfLayoutShift(component);
}

/** `aspectRatio` sets only the box, as on a plain image, so the image is stretched unless `object-fit` is set. */
function checkForDistortion(image: HTMLImageElement, boxRatio = 0): void {
  const stretch = (boxRatio * image.naturalHeight) / image.naturalWidth;
  if (Math.abs(stretch - 1) > 0.02 && getComputedStyle(image).objectFit === 'fill') {
    warnOnce("LazyImage's aspectRatio squashes the picture. Set object-fit: cover, or build it with --crop.");
  }
}

function checkImage(image: HTMLImageElement | null, props: ResolvedProps, sizing: Sizing, status: Status): void {
  if (!image) return;
  if (!isBoxKnown(props, sizing)) checkForLayoutShift('LazyImage', image, status);
  if (status === 'loaded' && sizing.style && !props.alternates) checkForDistortion(image, sizing.ratio);
}

/** An iframe with the browser's default height has no size set. */
function checkFrameHeight(element: HTMLElement, defaultHeight: number): void {
  if (element.offsetHeight === defaultHeight) warnOfLayoutShift('LazyIframe');
}

const CHECKS = { checkForLayoutShift, checkImage, checkFrameHeight };

/** Undefined in production. The check is repeated from `developmentWarnings`, so that a bundler can drop `CHECKS`. */
export function developmentChecks(): typeof CHECKS | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') return CHECKS;
  } catch {
    // Without a bundler, there is no `process`.
  }
  return undefined;
}
