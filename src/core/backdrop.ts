import { blurhashToDataURL } from '../placeholder/blurhash';
import type { Overlay, Styles } from './overlay';

/** What shows in a box until its picture arrives. `thumbnail` wins over `blurhash`, which wins over `color`. */
export interface Placeholder {
  /** A small picture: a data URL, or a URL that is fetched when the box is near. */
  thumbnail?: string;
  blurhash?: string;
  color?: string;
}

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

/** Shows the placeholder in an element's box. */
export function showBackdrop(
  element: HTMLElement,
  styles: Overlay,
  placeholder: Placeholder & { ratio?: number },
): void {
  const { objectFit, objectPosition } = getComputedStyle(element);
  styles.set({
    backgroundColor: placeholder.color,
    ...backdropStyles(placeholder, placeholder.ratio, element.matches('img,video') ? objectFit : '', objectPosition),
  });
}
