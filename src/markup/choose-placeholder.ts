// Chooses between a thumbnail, a blurhash and a colour. Only this brings the blurhash decoder.
import { blurhashToDataURL } from '../placeholder/blurhash';
import type { ServerFit } from './fit';
import { getServerBackground, isPlainColor, type ServerOptions } from './image/server-styles';
import { getColorStyles, type Placeholder, type Styles } from './placeholder';

export function getPlaceholderUrl({ thumbnail, blurhash }: Placeholder, ratio?: number): string | undefined {
  return thumbnail || (blurhash && blurhashToDataURL(blurhash, ratio));
}

/** In a browser this returns no styles: hydration keeps the server's, and decoding every blurhash would be slow. */
export function getServerPlaceholder(
  { thumbnail, blurhash, color }: Placeholder,
  fit: ServerFit | undefined,
  options: ServerOptions = {},
): Styles {
  if (typeof document !== 'undefined' || !fit) return {};
  const image =
    getServerBackground(thumbnail, fit, options) ??
    getServerBackground(getPlaceholderUrl({ blurhash }, fit.ratio), fit, options);
  return image ?? (color && isPlainColor(color) ? getColorStyles(color, fit) : {});
}
