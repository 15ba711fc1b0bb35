// What server HTML draws behind an image that has a script. It stays until hydration, also if the image loads first.
import { getPlaceholderUrl, getServerPlaceholder } from '../choose-placeholder';
import { fillsBox, getServerFit } from '../fit';
import { getNaturalSize } from '../natural-size';
import { getColorStyles, type Styles } from '../placeholder';
import type { Alternate } from './alternates';
import { getImageRatio, readThumbnailSize } from './entry-ratio';
import type { ResolvedProps } from './image-props';
import { isEager } from './image-tags';
import { getOpacity, wantsPreloadedPreview } from './preloaded-previews';
import { getServerBackground, isPlainColor } from './server-styles';

/** Nothing may show through a loaded image or beside it. `boxRatio` may be that of `aspectRatio`. */
export function getImagePlaceholder(props: ResolvedProps, boxRatio: number | undefined): Styles {
  if (typeof document !== 'undefined' || (props.thumbnail && getOpacity(props) === 'transparent')) return {};
  const fit = getServerFit(props, getImageRatio(props));
  if (!fit) return {};
  // A box with another ratio than its image's is all but always given a fit.
  if (fillsBox(fit) || (fit.isUnknown && !props.className)) fit.ratio ??= boxRatio;
  // A blurhash and a colour have no shape of their own.
  const placeholder = fit.ratio || fillsBox(fit) ? props : { thumbnail: props.thumbnail };
  // Most such images have a box of their own ratio, and a page may have hundreds.
  const isOrdinary = fit.isUnknown && !props.fill && !isEager(props);
  return getServerPlaceholder(placeholder, fit, {
    isEager: isEager(props),
    mayBeLargest: wantsPreloadedPreview(props),
    hasRightRatio: isOrdinary && readThumbnailSize(props) !== undefined,
  });
}

/** Its rule takes only the background's image, which therefore has the alternate's exact ratio. */
export function getAlternatePlaceholder(alternate: Alternate): Styles {
  const { color, thumbnail } = alternate;
  if (thumbnail && getOpacity(alternate) === 'transparent') return {};
  const fit = { ratio: getNaturalSize(alternate).ratio, objectFit: 'contain', isUnknown: true };
  const image = getServerBackground(getPlaceholderUrl(alternate, fit.ratio), fit, { isEager: true });
  return image ?? (color && isPlainColor(color) ? getColorStyles(color, fit) : {});
}
