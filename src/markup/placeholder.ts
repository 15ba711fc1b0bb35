import { blurhashToDataURL } from '../placeholder/blurhash';

/** Inline styles by their camel-case names. */
export type Styles = Record<string, string | undefined>;

/** What shows in a box until its image arrives. `thumbnail` wins over `blurhash`, which wins over `color`. */
export interface Placeholder {
  /** A small image: a data URL, or a URL that is fetched when the box is near. */
  thumbnail?: string;
  blurhash?: string;
  color?: string;
}

/** How an image is fitted into its box. */
export interface ImageFit {
  /** The image's width ÷ height. */
  ratio?: number;
  objectFit?: string;
  objectPosition?: string;
}

const BACKGROUND_SIZES: Record<string, string> = { fill: '100% 100%', contain: 'contain', 'scale-down': 'contain' };

/** A CSS url() with the URL escaped, so that it can end neither the url() nor a `<style>` element. */
export function cssUrl(url: string, modifiers = ''): string {
  const escaped = url.replace(/["\\<\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `);
  return `url("${escaped}"${modifiers})`;
}

/** Positions a background as `object-fit` and `object-position` will position the image. */
function getFitStyles({ objectFit = '', objectPosition }: ImageFit): Styles {
  return {
    backgroundSize: BACKGROUND_SIZES[objectFit] ?? 'cover',
    backgroundPosition: objectPosition || '50%',
    backgroundRepeat: 'no-repeat',
  };
}

/** For previews, where even a small offset shows. Pass `unscaledWidth` if `object-fit` does not scale the image. */
export function getExactFitStyles(fit: ImageFit, unscaledWidth?: number): Styles {
  const styles = { ...getFitStyles(fit), backgroundOrigin: 'content-box', backgroundClip: 'content-box' };
  return unscaledWidth ? { ...styles, backgroundSize: `${unscaledWidth}px` } : styles;
}

export function getPlaceholderStyles({ thumbnail, blurhash }: Placeholder, fit: ImageFit): Styles {
  const url = thumbnail || (blurhash && blurhashToDataURL(blurhash, fit.ratio));
  return url ? { backgroundImage: cssUrl(url), ...getFitStyles(fit) } : {};
}
