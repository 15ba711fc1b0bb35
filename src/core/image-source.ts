import type { Undo } from './observer-pool';

export interface ImageSource {
  src?: string;
  srcSet?: string;
  sizes?: string;
  /** One for each `<source>` of the `<picture>` around the image. */
  sources?: readonly { srcSet?: string; sizes?: string }[];
}

/** A waiting image holds this pixel. One with no `src` draws its alt text, and mounts ten times slower in Chromium. */
export const BLANK = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

export const sourceKey = ({ src, srcSet, sizes, sources }: ImageSource): string =>
  JSON.stringify([src, srcSet, sizes, sources]);

/** Whether a candidate is chosen by a width that the user did not give. */
export const needsSizes = ({ srcSet, sizes, sources }: ImageSource): boolean =>
  !sizes &&
  [{ srcSet, sizes }, ...(sources ?? [])].some((source) => !source.sizes && /\dw\s*(,|$)/.test(source.srcSet!));

export function setAttribute(element: Element | undefined, name: string, value?: string): void {
  if (value == null) element?.removeAttribute(name);
  else if (element?.getAttribute(name) != value) element?.setAttribute(name, value);
}

const sourceElements = (image: HTMLImageElement): HTMLCollection | [] => image.parentElement?.children ?? [];

/** Sets attributes in the order in which browsers choose, so that no other candidate is requested on the way. */
export function setSource(
  image: HTMLImageElement,
  { src, srcSet, sizes, sources }: ImageSource,
  laidOut?: string,
): void {
  const fill = (element: Element | undefined, candidates?: string, ownSizes?: string): void => {
    setAttribute(element, 'sizes', ownSizes ?? sizes ?? laidOut);
    setAttribute(element, 'srcset', candidates);
  };
  sources?.forEach((source, index) => fill(sourceElements(image)[index], source.srcSet, source.sizes));
  fill(image, srcSet);
  setAttribute(image, 'src', src);
}

/** Stops the transfer. Each `<source>` keeps a blank, so that the width and height of the matching one still hold. */
export function clearSource(image: HTMLImageElement, { sources }: ImageSource): void {
  setAttribute(image, 'src', BLANK);
  setAttribute(image, 'srcset');
  sources?.forEach((_, index) => setAttribute(sourceElements(image)[index], 'srcset', BLANK));
}

/** The width at which the picture is drawn, which exceeds its box when it is cropped to cover it. */
export const drawnWidth = (image: HTMLImageElement, ratio = 0): number =>
  Math.round(
    Math.max(image.clientWidth, getComputedStyle(image).objectFit == 'cover' ? image.clientHeight * ratio : 0),
  );

const resizeListeners = new Map<Element, () => void>();
let resizeObserver: ResizeObserver | undefined;

export function onResize(element: Element, listener: () => void): Undo {
  if (typeof ResizeObserver == 'undefined') return () => {};
  resizeObserver ??= new ResizeObserver((entries) => entries.forEach(({ target }) => resizeListeners.get(target)?.()));
  resizeListeners.set(element, listener);
  resizeObserver.observe(element);
  return () => {
    resizeListeners.delete(element);
    resizeObserver!.unobserve(element);
  };
}
