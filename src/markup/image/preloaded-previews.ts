// A preview that server HTML preloads and draws by itself, as a background layer over the placeholder.
import { getFitStyles, getServerFit } from '../fit';
import { cssUrl, type Styles } from '../placeholder';
import type { Alternate } from './alternates';
import type { ResolvedProps } from './image-props';
import { createPreloads, type Preload } from './preloads';
import type { ImageSource } from './source-sets';

/** An image's own entry, or one of its alternates. */
export type Crop = Partial<Omit<Alternate, 'width' | 'height'>> & Pick<ResolvedProps, 'width' | 'height'>;

export interface PreloadedPreviews {
  preloads: Preload[];
  /** Adds the crop's preview, if it gets one, to the styles of its placeholder. */
  drawOver(crop: Crop, placeholder: Styles): Styles;
}

/** Judged by an inline thumbnail, which has alpha only if its image does, or else by the format. */
export function getOpacity(crop: Crop): 'opaque' | 'transparent' | 'unknown' {
  const src = crop.src ?? '';
  const thumbnail = crop.thumbnail ?? '';
  // An opaque WebP has `VP8 ` at byte 12.
  if (thumbnail.startsWith('data:image/webp')) return /base64,.{16}VlA4I/.test(thumbnail) ? 'opaque' : 'transparent';
  if (thumbnail.startsWith('data:image/jpeg') || /\.jpe?g($|[?#&])/i.test(src)) return 'opaque';
  return !thumbnail.startsWith('data:') && /\.(png|gif|svg)($|[?#&])/i.test(src) ? 'transparent' : 'unknown';
}

/** Makes a CSS url() send the same request as the image, so that they share a download. Chromium 149, Safari 26.2. */
export function getRequestModifiers({ crossOrigin, referrerPolicy = '' }: ImageSource): string {
  const mode = crossOrigin === 'use-credentials' ? crossOrigin : 'anonymous';
  const cors = typeof crossOrigin === 'string' ? ` cross-origin(${mode})` : '';
  return /^[a-z-]+$/.test(referrerPolicy) ? `${cors} referrer-policy(${referrerPolicy})` : cors;
}

/** False if the user has set a background, which would hide the preview. */
export function wantsPreloadedPreview({ preloadPreview, priority, style }: ResolvedProps): boolean {
  return Boolean(preloadPreview ?? priority) && style?.background === undefined && style?.backgroundImage === undefined;
}

/** With such a <source> the image's preview may be the wrong crop, and only alternates get a rule to replace it. */
function hasCropsInSources({ sources = [], alternates }: ResolvedProps): boolean {
  return sources.some(({ media }) => media && !alternates?.some((alternate) => alternate.media === media));
}

/** `getStyles` returns the styles that position a crop's preview, or undefined if that crop should have none. */
export function getPreloadedPreviews(
  props: ResolvedProps,
  getStyles: (crop: Crop) => Styles | undefined,
): PreloadedPreviews {
  const isWanted = wantsPreloadedPreview(props);
  const getPreviewUrl = (crop: Crop): string | undefined => {
    if (!isWanted || typeof crop.preview !== 'string' || !getStyles(crop)) return undefined;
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
        // A browser that cannot parse the modifiers drops `backgroundImage`, and falls back to this.
        ...(modifiers && below && { background: below }),
        ...placeholder,
        ...getStyles(crop),
        backgroundImage: below ? `${cssUrl(url, modifiers)},${below}` : cssUrl(url, modifiers),
      };
    },
  };
}

/** For an image with a script. A transparent one gets none, as the preview would show through it until hydration. */
export function getPreviewsUntilHydration(props: ResolvedProps, isServerRender: boolean): PreloadedPreviews {
  return getPreloadedPreviews(props, (crop) => {
    const isTransparent = getOpacity(crop.thumbnail ? crop : props) === 'transparent';
    const fit = isServerRender && !isTransparent && getServerFit(props, undefined);
    return fit ? getFitStyles(fit) : undefined;
  });
}
