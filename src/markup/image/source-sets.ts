// Computes `src`, `srcset` and `sizes` for an image and its <source> elements.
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

/** The image's sources, as the user gave them. */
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

/** Changes whenever a plain `<img>` would load again. */
export function sourceKey({ src, srcSet, sizes, sources, crossOrigin, referrerPolicy }: ImageSource): string {
  const sourceSets = sources?.map(({ preview, ...sourceSet }) => sourceSet);
  return JSON.stringify([src, srcSet, sizes, sourceSets, crossOrigin, referrerPolicy]);
}

/** Like `sourceKey`, without the URLs. If it changes, a browser reloads the image that the element already shows. */
export function requestKey({ sources, crossOrigin, referrerPolicy }: ImageSource): string {
  return JSON.stringify([sources?.map(({ type, media }) => [type, media]), crossOrigin, referrerPolicy]);
}

export function hasSource({ src, srcSet, sources }: ImageSource): boolean {
  return Boolean(src || srcSet || sources?.length);
}

export function hasMedia({ sources }: ImageSource): boolean {
  return sources?.some(({ media }) => media) ?? false;
}

/** The user's `sizes`. `auto` counts as none, because we then use the laid-out width anyway. */
export function givenSizes(sourceSet: SourceSet, source: ImageSource): string | undefined {
  const sizes = sourceSet.sizes || source.sizes;
  return sizes && !AUTO.test(sizes) ? sizes : undefined;
}

export function isChosenByLayout(sourceSet: SourceSet, source: ImageSource): boolean {
  return hasWidthDescriptors(sourceSet.srcSet) && !givenSizes(sourceSet, source);
}

/** Whether any `srcset` lacks `sizes`, so that the laid-out width chooses its file. */
export function dependsOnLayout(source: ImageSource): boolean {
  return [source, ...(source.sources ?? [])].some((sourceSet) => isChosenByLayout(sourceSet, source));
}

/** Converts the image's source set and that of each `<source>`. One with its own size is a different crop. */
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

/** Markup that lets the browser choose a file. `sizes` is used wherever the user gave none. */
function getResponsiveMarkup(source: ImageSource, sizes: string | undefined): Markup {
  return mapSourceSets(source, {}, (sourceSet) => ({
    srcSet: sourceSet.srcSet || undefined,
    sizes: isChosenByLayout(sourceSet, source) ? sizes : givenSizes(sourceSet, source),
  }));
}

export interface BrowserTiming {
  isLazy: boolean;
  /** The box has a size without the image. Otherwise `sizes="auto"` would make it 300×150. */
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
  // A <source> may say `auto` only if its <img> does, even when the <img> has no `srcset`.
  return { ...getResponsiveMarkup(source, sizes), sizes };
}
