import { blurhashToDataURL } from '../placeholder/blurhash';

/** What shows in a box until its picture arrives. `thumbnail` wins over `blurhash`, which wins over `color`. */
export interface Placeholder {
  /** A small picture: a data URL, or a URL that is fetched when the box is near. */
  thumbnail?: string;
  blurhash?: string;
  color?: string;
}

export type Styles = Record<string, string | undefined>;

/** A CSS url() that nothing in the URL can end. */
export const cssUrl = (url: string): string =>
  `url("${url.replace(/["\\\n\r\f]/g, (mark) => `\\${mark.charCodeAt(0).toString(16)} `)}")`;

/** The placeholder as a background that lies where a picture with this object-fit and object-position will. */
export function backdropStyles(
  { thumbnail, blurhash }: Placeholder,
  ratio?: number,
  fit?: string,
  position?: string,
): Styles {
  const url = thumbnail || (blurhash && blurhashToDataURL(blurhash, ratio));
  if (!url) return {};
  return {
    backgroundImage: cssUrl(url),
    backgroundSize: fit == 'fill' ? '100% 100%' : /contain|scale/.test(fit!) ? 'contain' : 'cover',
    backgroundPosition: position || '50%',
    backgroundRepeat: 'no-repeat',
  };
}

export interface Overlay {
  set(styles: Styles): void;
  /** Puts back what the element had. */
  clear(): void;
}

/** Inline styles for the time of loading. `reset` undoes those that were there before it. */
export function overlay({ style }: ElementCSSInlineStyle, reset?: Styles): Overlay {
  const original: Styles = {};
  const current = style as unknown as Styles;
  return {
    set(styles) {
      for (const name in styles) {
        if (!styles[name]) continue;
        original[name] ??= current[name];
        current[name] = styles[name];
      }
    },
    clear: () => void Object.assign(style, original, reset),
  };
}
