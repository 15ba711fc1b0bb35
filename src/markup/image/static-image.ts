// An image for which no script will ever run. Nothing removes its placeholder, so the picture must hide all of it.
import { placeholderRules } from './alternates';
import { sizingOf } from '../box';
import { resolveProps, type AcceptedImageProps, type LazyImageProps } from './image-props';
import { imageTags, servedContent, type ImageTags } from './image-tags';
import { cssUrl, exactFraming, type Styles } from '../placeholder';
import { opacityOf, servedPreviews, type Crop } from './served-preview';
import { framingOf, inSvg, isPlainColor, svgStartOf } from './served-styles';
import { shapeOf } from '../shape';

function likenessOf({ thumbnail, color }: Crop, ratio: number): string | undefined {
  const plain =
    color && isPlainColor(color) && `${svgStartOf(ratio)} style='background:${encodeURIComponent(color)}'/>`;
  return inSvg(thumbnail, ratio) ?? (plain || undefined);
}

/** A class may set any `object-fit`, and only `contain` lies under the picture for all of them. */
function hiddenFraming(crop: Crop, { style }: LazyImageProps): Styles | undefined {
  const framing = framingOf(style, shapeOf(crop).ratio, 'contain');
  const isHidden = framing.ratio && opacityOf(crop) === 'opaque' && /cover|fill|contain/.test(framing.objectFit!);
  return isHidden ? exactFraming(framing) : undefined;
}

function lastingPlaceholder(crop: Crop, props: LazyImageProps): Styles {
  const framing = hiddenFraming(crop, props);
  const url = framing && likenessOf(crop, shapeOf(crop).ratio!);
  return url ? { backgroundImage: cssUrl(url), ...framing } : {};
}

export function staticImageTags(given: AcceptedImageProps): ImageTags {
  const props = resolveProps(given);
  const sizing = sizingOf('LazyImage', props);
  const previews = servedPreviews(props, (crop) => hiddenFraming(crop, props));
  const backgroundOf = (crop: Crop): Styles => previews.drawOver(crop, lastingPlaceholder(crop, props));
  const content = { ...servedContent(props, sizing, backgroundOf(props)), previews: previews.preloads };
  return imageTags(props, sizing, content, placeholderRules(props, backgroundOf));
}
