// The source attributes of an image and its <source> elements in each state: worked out purely, then applied.
import { attributeOf, setAttribute } from '../dom/attributes';
import { shapeOf, type Dimensions, type Shape } from '../dom/shape';
import { BLANK, blankSrcSet, fullSizeBlank } from './blank';
import { candidatesOf, hasWidths, narrowed } from './candidates';

export interface Slot {
  srcSet?: string;
  sizes?: string;
}

export interface Markup extends Slot {
  src?: string;
  /** One for each `<source>` of the `<picture>` around the image. */
  sources: Slot[];
}

/** The picture, as the user gave it. */
export interface ImageSource extends Slot {
  src?: string;
  sources?: readonly (Slot & Dimensions)[];
}

const AUTO = /^\s*auto\s*(,|$)/i;

export function sourceKey({ src, srcSet, sizes, sources }: ImageSource): string {
  return JSON.stringify([src, srcSet, sizes, sources]);
}

export function hasPicture({ src, srcSet, sources }: ImageSource): boolean {
  return Boolean(src || srcSet || sources?.length);
}

/** The user's `sizes` for a slot. `auto` asks for what we do anyway. */
function givenSizes(slot: Slot, source: ImageSource): string | undefined {
  const sizes = slot.sizes || source.sizes;
  return sizes && !AUTO.test(sizes) ? sizes : undefined;
}

function isChosenByLayout(slot: Slot, source: ImageSource): boolean {
  return hasWidths(slot.srcSet) && !givenSizes(slot, source);
}

/** Whether any candidate is chosen by the laid-out width, for want of `sizes`. */
export function dependsOnLayout(source: ImageSource): boolean {
  return [source, ...(source.sources ?? [])].some((slot) => isChosenByLayout(slot, source));
}

/** A `<source>` with a size of its own is another crop, with another shape. */
function mapSlots(source: ImageSource, shape: Shape, convert: (slot: Slot, shape: Shape) => Slot): Markup {
  const sources = (source.sources ?? []).map((slot) => convert(slot, slot.width ? shapeOf(slot, shape.ratio) : shape));
  return { ...convert(source, shape), src: source.src || undefined, sources };
}

/** Has the natural size that the picture will have. */
export function blankMarkup(source: ImageSource, shape: Shape): Markup {
  // A change of density costs Chromium a layout, even where the natural size stays. A lone `src` can do without one.
  const src = source.srcSet || source.sources ? undefined : fullSizeBlank(shape);
  if (src) return { src, sources: [] };
  const markup = mapSlots(source, shape, (slot, { width = 1, ratio }) => ({
    srcSet: blankSrcSet(ratio),
    sizes: (hasWidths(slot.srcSet) && givenSizes(slot, source)) || `${width}px`,
  }));
  return { ...markup, src: BLANK };
}

/** Lets the browser choose. `sizes` is for the slots to which the user gave none. */
export function choosingMarkup(source: ImageSource, sizes: string | undefined): Markup {
  return mapSlots(source, {}, (slot) => ({
    srcSet: slot.srcSet || undefined,
    sizes: isChosenByLayout(slot, source) ? sizes : givenSizes(slot, source),
  }));
}

/**
 * Shows the candidate that was chosen for the layout. `sizes` also sets an image's natural width, on which flex rows,
 * tables and `width: auto` depend. So it stays the picture's width, and the other candidates are left out.
 */
export function chosenMarkup(source: ImageSource, shape: Shape, pixels: number): Markup {
  return mapSlots(source, shape, (slot, { width }) => {
    if (!isChosenByLayout(slot, source)) return { srcSet: slot.srcSet || undefined, sizes: givenSizes(slot, source) };
    return { srcSet: narrowed(slot.srcSet, pixels), sizes: width ? `${width}px` : undefined };
  });
}

export interface BrowserTiming {
  isLazy: boolean;
  /** The box does not depend on the picture. Under `sizes="auto"` one that does would be 300×150. */
  isBoxKnown?: boolean;
}

/** For an image that the browser loads by itself, before we can measure it. */
export function unmeasuredMarkup(source: ImageSource, { width }: Shape, { isLazy, isBoxKnown }: BrowserTiming): Markup {
  const asksForAuto = AUTO.test(source.sizes ?? '');
  const usersGuess = asksForAuto ? source.sizes?.replace(AUTO, '').trim() : undefined;
  const guess = usersGuess || (width ? `(min-width:${width}px) ${width}px,100vw` : '100vw');
  if (!isLazy || !(isBoxKnown || asksForAuto) || !dependsOnLayout(source)) return choosingMarkup(source, guess);
  const sizes = `auto,${guess}`;
  // A <source> may say `auto` only if its image does, also one that has no candidates of its own.
  return { ...choosingMarkup(source, sizes), sizes };
}

export function sourceElementsOf(image: HTMLImageElement): HTMLSourceElement[] {
  const parent = image.parentElement;
  return parent?.localName === 'picture' ? [...parent.querySelectorAll('source')] : [];
}

/** Chromium 156 goes on scaling `src` by the density of a `srcset` that is gone, so that is made 1 first. */
export function removeSrcSet(element: Element): void {
  if (!element.hasAttribute('srcset')) return;
  element.setAttribute('srcset', `${BLANK} 1x`);
  element.removeAttribute('srcset');
}

function applySlot(element: Element | undefined, { srcSet, sizes }: Slot): void {
  if (!element) return;
  if (attributeOf(element, 'srcset') === srcSet && attributeOf(element, 'sizes') === sizes) return;
  if (!srcSet) removeSrcSet(element);
  // WebKit chooses after every single write. A `srcset` of one candidate leaves it no wrong choice, so that goes first.
  else if (candidatesOf(srcSet).length === 1) setAttribute(element, 'srcset', srcSet);
  setAttribute(element, 'sizes', sizes);
  setAttribute(element, 'srcset', srcSet);
}

/** Writes in the order in which browsers choose, so that no later slot is requested on the way. */
export function applyMarkup(image: HTMLImageElement, markup: Markup): void {
  const elements = sourceElementsOf(image);
  markup.sources.forEach((slot, index) => applySlot(elements[index], slot));
  applySlot(image, markup);
  setAttribute(image, 'src', markup.src);
}
