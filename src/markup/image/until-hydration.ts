// What server HTML draws behind an image that has a script. It stays until hydration, also if the image loads first.
import { getFitStyles, getServerFit } from '../fit';
import { getNaturalSize } from '../natural-size';
import { cssUrl, getColorStyles, getPlaceholderUrl, type Styles } from '../placeholder';
import type { Alternate } from './alternates';
import { getImageRatio } from './entry-ratio';
import type { ResolvedProps } from './image-props';
import { isEager } from './image-tags';
import { getOpacity, getPreloadedPreviews, wantsPreloadedPreview, type PreloadedPreviews } from './preloaded-previews';
import { getServerPlaceholder, isPlainColor } from './server-styles';

/** A thumbnail of a transparent image would show around its shape. */
export function getImagePlaceholder(props: ResolvedProps): Styles {
  if (typeof document !== 'undefined' || (props.thumbnail && getOpacity(props) === 'transparent')) return {};
  const urgency = { isEager: isEager(props), mayBeLargest: wantsPreloadedPreview(props) };
  return getServerPlaceholder(props, getServerFit(props, getImageRatio(props)), urgency);
}

/** A transparent image gets none, for the same reason. */
export function getPreviews(props: ResolvedProps, isServerRender: boolean): PreloadedPreviews {
  return getPreloadedPreviews(props, (crop) => {
    const isTransparent = getOpacity(crop.thumbnail ? crop : props) === 'transparent';
    const fit = isServerRender && !isTransparent && getServerFit(props, undefined);
    return fit ? getFitStyles(fit) : undefined;
  });
}

export function getAlternatePlaceholder(alternate: Alternate): Styles {
  const { color } = alternate;
  const { ratio } = getNaturalSize(alternate);
  const url = getPlaceholderUrl(alternate, ratio);
  if (url) return { backgroundImage: cssUrl(url) };
  return color && isPlainColor(color) ? getColorStyles(color, { ratio, objectFit: 'contain' }) : {};
}
