// The source attributes of an image and its <source> elements in each state.
import { hasWidthDescriptors } from '../candidates';
import { getNaturalSize, type Dimensions, type NaturalSize } from '../natural-size';

export interface SourceSet {
  srcSet?: string;
  sizes?: string;
}

export interface Markup extends SourceSet {
  src?: string;
  /** One for each `<source>` of the `<picture>` around the image. */
  sources: SourceSet[];
}

export interface SourceElementProps extends SourceSet, Dimensions {
  type?: string;
  media?: string;
  preview?: string;
}

/** The picture, as the user gave it. */
export interface ImageSource extends SourceSet {
  src?: string;
  preview?: string;
  sources?: readonly SourceElementProps[];
  crossOrigin?: string;
  referrerPolicy?: string;
  /** The highest pixel density to fetch for, where we choose the size. */
  maxDensity?: number;
}

const AUTO = /^\s*auto\s*(,|$)/i;

/** Holds all that makes a plain image load again. */
export function sourceKey({ src, srcSet, sizes, sources, crossOrigin, referrerPolicy }: ImageSource): string {
  const sourceSets = sources?.map(({ preview, ...sourceSet }) => sourceSet);
  return JSON.stringify([src, srcSet, sizes, sourceSets, crossOrigin, referrerPolicy]);
}

/** Holds all but the URLs. If any of it changes, a browser loads the picture that an element has again. */
export function requestKey({ sources, crossOrigin, referrerPolicy }: ImageSource): string {
  return JSON.stringify([sources?.map(({ type, media }) => [type, media]), crossOrigin, referrerPolicy]);
}

export function hasSource({ src, srcSet, sources }: ImageSource): boolean {
  return Boolean(src || srcSet || sources?.length);
}

export function hasMedia({ sources }: ImageSource): boolean {
  return sources?.some(({ media }) => media) ?? false;
}

/** The user's `sizes` for a slot. `auto` asks for what we do anyway. */
export function givenSizes(sourceSet: SourceSet, source: ImageSource): string | undefined {
  const sizes = sourceSet.sizes || source.sizes;
  return sizes && !AUTO.test(sizes) ? sizes : undefined;
}

export function isChosenByLayout(sourceSet: SourceSet, source: ImageSource): boolean {
  return hasWidthDescriptors(sourceSet.srcSet) && !givenSizes(sourceSet, source);
}

/** Whether any candidate is chosen by the laid-out width, for want of `sizes`. */
export function dependsOnLayout(source: ImageSource): boolean {
  return [source, ...(source.sources ?? [])].some((sourceSet) => isChosenByLayout(sourceSet, source));
}

/** A `<source>` with a size of its own is another crop, with another shape. */
export function mapSourceSets(
  source: ImageSource,
  naturalSize: NaturalSize,
  convert: (sourceSet: SourceSet, naturalSize: NaturalSize) => SourceSet,
): Markup {
  const sources = (source.sources ?? []).map((sourceSet) =>
    convert(sourceSet, sourceSet.width ? getNaturalSize(sourceSet, naturalSize.ratio) : naturalSize),
  );
  return { ...convert(source, naturalSize), src: source.src || undefined, sources };
}

/** Lets the browser choose. `sizes` is for the slots to which the user gave none. */
export function getResponsiveMarkup(source: ImageSource, sizes: string | undefined): Markup {
  return mapSourceSets(source, {}, (sourceSet) => ({
    srcSet: sourceSet.srcSet || undefined,
    sizes: isChosenByLayout(sourceSet, source) ? sizes : givenSizes(sourceSet, source),
  }));
}

export interface BrowserTiming {
  isLazy: boolean;
  /** The box does not depend on the picture. Under `sizes="auto"` one that does would be 300×150. */
  isBoxKnown?: boolean;
}

/** For an image that the browser loads by itself, before we can measure it. */
export function getUnmeasuredMarkup(
  source: ImageSource,
  { width }: NaturalSize,
  { isLazy, isBoxKnown }: BrowserTiming,
): Markup {
  const asksForAuto = AUTO.test(source.sizes ?? '');
  const userGuess = asksForAuto ? source.sizes?.replace(AUTO, '').trim() : undefined;
  const guess = userGuess || (width ? `(min-width:${width}px) ${width}px,100vw` : '100vw');
  if (!isLazy || !(isBoxKnown || asksForAuto) || !dependsOnLayout(source)) return getResponsiveMarkup(source, guess);
  const sizes = `auto,${guess}`;
  // A <source> may say `auto` only if its image does, also one that has no candidates of its own.
  return { ...getResponsiveMarkup(source, sizes), sizes };
}
