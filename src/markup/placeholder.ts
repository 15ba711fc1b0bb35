import { blurhashToDataURL } from '../placeholder/blurhash';

/** Inline styles by their camel-case names. */
export type Styles = Record<string, string | undefined>;

/** What shows in a box until its picture arrives. `thumbnail` wins over `blurhash`, which wins over `color`. */
export interface Placeholder {
  /** A small picture: a data URL, or a URL that is fetched when the box is near. */
  thumbnail?: string;
  blurhash?: string;
  color?: string;
}

/** How a picture lies in its box. */
export interface Framing {
  /** The picture's width ÷ height. */
  ratio?: number;
  objectFit?: string;
  objectPosition?: string;
}

const BACKGROUND_SIZES: Record<string, string> = { fill: '100% 100%', contain: 'contain', 'scale-down': 'contain' };

/** A CSS url() that nothing in the URL can end, also inside a `<style>` element. */
export function cssUrl(url: string): string {
  const escaped = url.replace(/["\\<\n\r\f]/g, (mark) => `\\${mark.charCodeAt(0).toString(16)} `);
  return `url("${escaped}")`;
}

/** A picture as a background that lies where the element's own will. */
export function backgroundStyles(url: string, { objectFit = '', objectPosition }: Framing): Styles {
  return {
    backgroundImage: cssUrl(url),
    backgroundSize: BACKGROUND_SIZES[objectFit] ?? 'cover',
    backgroundPosition: objectPosition || '50%',
    backgroundRepeat: 'no-repeat',
  };
}

export function backdropStyles({ thumbnail, blurhash }: Placeholder, framing: Framing): Styles {
  const url = thumbnail || (blurhash && blurhashToDataURL(blurhash, framing.ratio));
  return url ? backgroundStyles(url, framing) : {};
}
