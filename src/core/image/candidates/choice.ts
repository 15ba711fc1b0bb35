// Which candidate an image needs, and which one it got.
import { findCandidate, parseSrcSet, type Candidate } from '../../../markup/candidates';
import type { NaturalSize } from '../../../markup/natural-size';
import { givenSizes, isChosenByLayout, mapSourceSets } from '../../../markup/image/source-sets';
import type { ImageSource, Markup, SourceElementProps } from '../../../markup/image/source-sets';
import { measurePinchScale, measureZoom } from '../../dom/zoom';
import { remember } from '../../loading/recent';

/** Few eyes tell a denser image from this one. */
const DEFAULT_MAX_DENSITY = 2;

export function checkMaxDensity(owner: string, value: number | undefined): void {
  if (value === undefined || value > 0) return;
  throw new RangeError(`lazylens: ${owner}'s maxDensity is ${value}, not a number above 0.`);
}

/** The width at which the image is drawn, which exceeds its box when it is cropped to cover it. */
function measureDrawnWidth(image: HTMLImageElement, ratio = 0): number {
  const style = getComputedStyle(image);
  const width = image.clientWidth - (parseFloat(style.paddingLeft) + parseFloat(style.paddingRight) || 0);
  const height = image.clientHeight - (parseFloat(style.paddingTop) + parseFloat(style.paddingBottom) || 0);
  // Both sides come rounded to pixels, which must not pass for a crop.
  const covering = style.objectFit === 'cover' ? (height - 1) * ratio : 0;
  return Math.round(Math.max(width, covering) * measureZoom(image));
}

/** How many pixels across the image should have. */
export function measureNeededPixels(image: HTMLImageElement, source: ImageSource, ratio?: number): number {
  const density = Math.min(devicePixelRatio, source.maxDensity ?? DEFAULT_MAX_DENSITY);
  const width = measureDrawnWidth(image, ratio);
  // A box of one pixel has no size but the blank's. The plain element then takes the viewport's width.
  return (width > 1 ? width : innerWidth) * density * measurePinchScale(image);
}

/** Those whose `media` matches, in the order in which the browser tries them. The image's own is the last. */
export function getMatchingSourceSets(source: ImageSource): SourceElementProps[] {
  const sourceSets: SourceElementProps[] = [...(source.sources ?? []), source];
  return sourceSets.filter(({ media }) => !media || globalThis.matchMedia?.(media).matches);
}

/** The preview of the crop that is in use. An image that the page has loaded before is a better likeness. */
export function choosePreview(source: ImageSource): string | undefined {
  if (wasLoadedBefore(source)) return undefined;
  return (getMatchingSourceSets(source).find(({ media }) => media) ?? source).preview;
}

/** `upgrade-insecure-requests` changes the scheme of what is loaded. */
export function withoutScheme(url: string, base: string): string {
  try {
    return new URL(url, base).href.replace(/^https?:/, '');
  } catch {
    return url;
  }
}

/** The candidate that the image has loaded, if it has a width descriptor. */
export function findLoadedCandidate(
  { currentSrc, baseURI }: HTMLImageElement,
  source: ImageSource,
): { sourceSet: SourceElementProps; url: string; width: number } | undefined {
  return getMatchingSourceSets(source)
    .flatMap((sourceSet) => parseSrcSet(sourceSet.srcSet).map((candidate) => ({ ...candidate, sourceSet })))
    .find(({ url }) => withoutScheme(url, baseURI) === withoutScheme(currentSrc, baseURI));
}

/**
 * Leaves each format one file: the one that suits the box, or the one of `fileWidth`. `sizes` also sets an image's
 * natural width, on which flex rows, tables and `width: auto` depend. So it stays the image's width.
 */
export function chosenMarkup(
  image: HTMLImageElement,
  source: ImageSource,
  naturalSize: NaturalSize,
  fileWidth?: number,
): Markup {
  const mediaInUse = getMatchingSourceSets(source)[0]!.media;
  const needed = (): number => measureNeededPixels(image, source, naturalSize.ratio);
  // A larger file that the page already has costs nothing.
  fileWidth ??= Math.max(needed(), findWidestLoaded(source)?.width ?? 0);
  return mapSourceSets(source, naturalSize, (sourceSet: SourceElementProps, { width }) => {
    const { srcSet, media } = sourceSet;
    if (!isChosenByLayout(sourceSet, source)) {
      return { srcSet: srcSet || undefined, sizes: givenSizes(sourceSet, source) };
    }
    // When another query comes to match, the browser chooses at once. A share of the viewport stays right as a phone
    // turns.
    if (media !== mediaInUse) {
      return { srcSet, sizes: `${Math.floor((100 * needed()) / devicePixelRatio / innerWidth)}vw` };
    }
    const file = findCandidate(srcSet, fileWidth)!;
    return { srcSet: `${file.url} ${file.width}w`, sizes: width ? `${width}px` : undefined };
  });
}

const loadedFiles = new Map<string, true>();

/** Asked for in another way, the same URL is another download. */
function getRequestKey(url: string | undefined, { crossOrigin, referrerPolicy }: ImageSource): string {
  return [url, crossOrigin, referrerPolicy].join(' ');
}

export function rememberLoaded(loadedImage: HTMLImageElement, source: ImageSource): void {
  const isLone = !source.srcSet && !source.sources?.length;
  const url = isLone ? source.src : findLoadedCandidate(loadedImage, source)?.url;
  // A data URL is the whole image.
  if (url && !url.startsWith('data:')) remember(loadedFiles, getRequestKey(url, source), true);
}

/** The widest candidate of this image that the page has loaded before. */
export function findWidestLoaded(source: ImageSource): Candidate | undefined {
  if (loadedFiles.size === 0) return undefined;
  const sourceSets = getMatchingSourceSets(source);
  const formats = sourceSets.filter(({ media }) => media === sourceSets[0]?.media);
  const candidates = formats.flatMap(({ srcSet }) => parseSrcSet(srcSet));
  const loaded = candidates.filter(({ url }) => loadedFiles.has(getRequestKey(url, source)));
  return loaded.sort((a, b) => b.width - a.width)[0];
}

function wasLoadedBefore(source: ImageSource): boolean {
  return loadedFiles.has(getRequestKey(source.src, source)) || findWidestLoaded(source) !== undefined;
}
