// Converts items to the lightbox library's slides.
import type { Slide } from 'yet-another-react-lightbox';
import { getItemVideo } from '../../layout/item';
import { getSizing, pickPlaceholder } from '../../markup/box';
import { parseSrcSet } from '../../markup/candidates';
import { resolveProps, type LazyImageProps, type ResolvedProps } from '../../markup/image/image-props';
import { parsePixels, getNaturalSize } from '../../markup/natural-size';
import { renderCaption } from './caption';
import { pickCustomFields, pickTextFields } from './custom-fields';

/** The library's `srcSet` is an array, so our own image props go in a separate field. */
export type OwnSlide = Slide & { item?: LazyImageProps; lazyImageProps?: ResolvedProps; ratio?: number };

/** Applies the size, `srcSet` and placeholder of the alternate whose media query matches, if any. */
function applyMatchingAlternate(lazyImageProps: ResolvedProps): ResolvedProps {
  const media = lazyImageProps.sources?.find((source) => source.media && matchMedia(source.media).matches)?.media;
  // The last source of a query has the format that every browser knows.
  const source = lazyImageProps.sources?.filter((each) => media && each.media === media).at(-1);
  if (!source) return lazyImageProps;
  const alternate = lazyImageProps.alternates?.find((each) => each.media === media);
  const size = getNaturalSize(source).ratio && { width: source.width, height: source.height };
  return { ...lazyImageProps, ...size, ...(alternate && pickPlaceholder(alternate)), srcSet: source.srcSet };
}

/** The library limits zoom by a slide's size, so we give it the widest file's size and not the original's. */
function createImageSlide(given: ResolvedProps): OwnSlide {
  const shown = applyMatchingAlternate(given);
  const { width: statedWidth, ratio } = getSizing('Lightbox', shown).naturalSize;
  const heightAt = (width: number): number => Math.round(width / (ratio ?? 1));
  const srcSet = parseSrcSet(shown.srcSet).map(({ url, width }) => ({ src: url, width, height: heightAt(width) }));
  const width = srcSet.at(-1)?.width ?? statedWidth;
  return {
    src: given.src ?? srcSet.at(-1)?.src ?? '',
    alt: given.alt,
    ...(srcSet.length > 0 && { srcSet }),
    ...(width && ratio && { width, height: heightAt(width) }),
    ratio,
    lazyImageProps: { ...shown, srcSet: given.srcSet },
  };
}

/** `link` is what the Share plugin shares. */
export function createSlide(item: LazyImageProps, link?: string): OwnSlide {
  const lazyImageProps = resolveProps(item);
  const own = { ...(link && { share: new URL(link, location.href).href }), ...pickCustomFields(item), item };
  const video = getItemVideo(item);
  if (!video) return { ...own, ...createImageSlide(lazyImageProps), description: renderCaption(item) };
  const [width, height] = [parsePixels(lazyImageProps.width), parsePixels(lazyImageProps.height)];
  // The caption goes in `title`, at the top, clear of the controls. With an empty type, the browser tries any file.
  const sources = [{ src: video.src, type: '' }];
  return { download: video.src, ...own, type: 'video', sources, width, height, title: renderCaption(item) };
}

/**
 * Gives the open slide its item's new URLs, by mutation. The library resets the image and the zoom when `src` changes,
 * so `src` stays, and the plugins get the new URL through their own fields.
 */
export function updateSlide(open: OwnSlide, fresh: OwnSlide): OwnSlide {
  if (open.type === 'video' || fresh.type === 'video') return fresh;
  const { src, srcSet, share = src, download = src, ratio = open.ratio } = fresh;
  const thumbnail = srcSet ? undefined : src;
  for (const name in pickCustomFields(open.item!)) Reflect.deleteProperty(open, name);
  return Object.assign(open, fresh, { src: open.src, srcSet, ratio, share, thumbnail, download });
}

/** A slide as the app's render functions get it: with its item's current `src` and all its fields. */
export function toPublicSlide(slide: OwnSlide): OwnSlide {
  const src = slide.type !== 'video' && slide.lazyImageProps?.src;
  return { ...slide, ...pickTextFields(slide.item), ...(src && { src }) };
}

/**
 * Gives a slide of unknown size its loaded image's size, so that it can be zoomed. The slide is mutated, because the
 * library resets when it gets new slides. Returns whether anything changed.
 */
export function adoptNaturalSize(slide: OwnSlide, { naturalWidth, naturalHeight }: HTMLImageElement): boolean {
  const isStated = parsePixels(slide.lazyImageProps?.width) && parsePixels(slide.lazyImageProps?.height);
  if (isStated || slide.type === 'video' || !naturalWidth || !naturalHeight) return false;
  const ratio = naturalWidth / naturalHeight;
  const width = slide.srcSet?.at(-1)?.width ?? naturalWidth;
  const srcSet = slide.srcSet?.map((each) => ({ ...each, height: Math.round(each.width / ratio) }));
  Object.assign(slide, { ratio, width, height: Math.round(width / ratio), srcSet });
  return true;
}
