// A preview that server HTML preloads and draws by itself, as a background layer over the placeholder.
import { cssUrl, type Styles } from '../placeholder';
import type { Alternate } from './alternates';
import type { LazyImageProps } from './image-props';
import { createPreloads, type Preload } from './preloads';
import type { ImageSource } from './source-sets';

/** An image's own entry, or one of its alternates. */
export type Crop = Partial<Omit<Alternate, 'width' | 'height'>> & Pick<LazyImageProps, 'width' | 'height'>;

export interface PreloadedPreviews {
  preloads: Preload[];
  /** Adds the crop's preview, if it gets one, to the styles of its placeholder. */
  drawOver(crop: Crop, placeholder: Styles): Styles;
}

/** A thumbnail has an alpha channel if its picture needs one. A WebP without one says `VP8 ` from its twelfth byte on. */
export function getOpacity(crop: Crop): 'opaque' | 'transparent' | 'unknown' {
  const src = crop.src ?? '';
  const thumbnail = crop.thumbnail ?? '';
  if (thumbnail.startsWith('data:image/webp')) return /base64,.{16}VlA4I/.test(thumbnail) ? 'opaque' : 'transparent';
  return thumbnail.startsWith('data:image/jpeg') || /\.jpe?g($|[?#&])/i.test(src) ? 'opaque' : 'unknown';
}

/** What makes a url() ask as the picture does, and so share its download. Chromium knows these from 149, Safari from 26.2. */
export function getRequestModifiers({ crossOrigin, referrerPolicy = '' }: ImageSource): string {
  const mode = crossOrigin === 'use-credentials' ? crossOrigin : 'anonymous';
  const cors = typeof crossOrigin === 'string' ? ` cross-origin(${mode})` : '';
  return /^[a-z-]+$/.test(referrerPolicy) ? `${cors} referrer-policy(${referrerPolicy})` : cors;
}

/** A background of the user's own would hide it. */
export function wantsPreloadedPreview({ preloadPreview, priority, style }: LazyImageProps): boolean {
  return Boolean(preloadPreview ?? priority) && style?.background === undefined && style?.backgroundImage === undefined;
}

/** No rule hides the image's own preview while one of these shows another picture. */
function hasCropsInSources({ sources = [], alternates }: LazyImageProps): boolean {
  return sources.some(({ media }) => media && !alternates?.some((alternate) => alternate.media === media));
}

/** `getFitStyles` gives the styles that put a crop's preview in its place, or nothing if it may not lie behind the picture. */
export function getPreloadedPreviews(
  props: LazyImageProps,
  getFitStyles: (crop: Crop) => Styles | undefined,
): PreloadedPreviews {
  const isWanted = wantsPreloadedPreview(props);
  const getPreviewUrl = (crop: Crop): string | undefined => {
    if (!isWanted || typeof crop.preview !== 'string' || !getFitStyles(crop)) return undefined;
    return crop === props && hasCropsInSources(props) ? undefined : crop.preview;
  };
  const crops: Crop[] = isWanted ? [...(props.alternates ?? []), props] : [];

  return {
    preloads: createPreloads(
      props,
      crops.map((crop) => ({ href: getPreviewUrl(crop), media: crop.media, fetchPriority: 'high' })),
    ),
    drawOver(crop, placeholder) {
      const url = getPreviewUrl(crop);
      if (!url) return placeholder;
      const below = placeholder.backgroundImage;
      const modifiers = getRequestModifiers(props);
      return {
        // A browser that does not know the modifiers drops both layers, and keeps this.
        ...(modifiers && below && { background: below }),
        ...placeholder,
        ...getFitStyles(crop),
        backgroundImage: below ? `${cssUrl(url, modifiers)},${below}` : cssUrl(url, modifiers),
      };
    },
  };
}
