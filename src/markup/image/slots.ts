// The source attributes of an image and its <source> elements in each state.
import { hasWidths } from '../candidates';
import { shapeOf, type Dimensions, type Shape } from '../shape';

export interface Slot {
  srcSet?: string;
  sizes?: string;
}

export interface Markup extends Slot {
  src?: string;
  /** One for each `<source>` of the `<picture>` around the image. */
  sources: Slot[];
}

export interface SourceSlot extends Slot, Dimensions {
  type?: string;
  media?: string;
  preview?: string;
}

/** The picture, as the user gave it. */
export interface ImageSource extends Slot {
  src?: string;
  preview?: string;
  sources?: readonly SourceSlot[];
  crossOrigin?: string;
  referrerPolicy?: string;
  /** The highest pixel density to fetch for, where we choose the size. */
  maxDensity?: number;
}

const AUTO = /^\s*auto\s*(,|$)/i;

/** Holds all that makes a plain image load again. */
export function sourceKey({ src, srcSet, sizes, sources, crossOrigin, referrerPolicy }: ImageSource): string {
  const slots = sources?.map(({ preview, ...slot }) => slot);
  return JSON.stringify([src, srcSet, sizes, slots, crossOrigin, referrerPolicy]);
}

/** Holds all but the URLs. If any of it changes, a browser loads the picture that an element has again. */
export function frameKey({ sources, crossOrigin, referrerPolicy }: ImageSource): string {
  return JSON.stringify([sources?.map(({ type, media }) => [type, media]), crossOrigin, referrerPolicy]);
}

export function hasPicture({ src, srcSet, sources }: ImageSource): boolean {
  return Boolean(src || srcSet || sources?.length);
}

export function hasMedia({ sources }: ImageSource): boolean {
  return sources?.some(({ media }) => media) ?? false;
}

/** The user's `sizes` for a slot. `auto` asks for what we do anyway. */
export function givenSizes(slot: Slot, source: ImageSource): string | undefined {
  const sizes = slot.sizes || source.sizes;
  return sizes && !AUTO.test(sizes) ? sizes : undefined;
}

export function isChosenByLayout(slot: Slot, source: ImageSource): boolean {
  return hasWidths(slot.srcSet) && !givenSizes(slot, source);
}

/** Whether any candidate is chosen by the laid-out width, for want of `sizes`. */
export function dependsOnLayout(source: ImageSource): boolean {
  return [source, ...(source.sources ?? [])].some((slot) => isChosenByLayout(slot, source));
}

/** A `<source>` with a size of its own is another crop, with another shape. */
export function mapSlots(source: ImageSource, shape: Shape, convert: (slot: Slot, shape: Shape) => Slot): Markup {
  const sources = (source.sources ?? []).map((slot) => convert(slot, slot.width ? shapeOf(slot, shape.ratio) : shape));
  return { ...convert(source, shape), src: source.src || undefined, sources };
}

/** Lets the browser choose. `sizes` is for the slots to which the user gave none. */
export function choosingMarkup(source: ImageSource, sizes: string | undefined): Markup {
  return mapSlots(source, {}, (slot) => ({
    srcSet: slot.srcSet || undefined,
    sizes: isChosenByLayout(slot, source) ? sizes : givenSizes(slot, source),
  }));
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
