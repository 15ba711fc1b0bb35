// An image that no script will ever touch. Its placeholder is never removed, so the image must cover all of it.
import { placeholderRules } from './alternates';
import { getSizing } from '../box';
import { resolveProps, type LazyImageProps } from './image-props';
import { imageTags, getServerMarkup, type ImageTags } from './image-tags';
import { cssUrl, getExactFitStyles, type Styles } from '../placeholder';
import { getOpacity, getPreloadedPreviews, type Crop } from './preloaded-previews';
import { getImageFit, wrapInSvg, isPlainColor, openSvgTag } from './server-styles';
import { getNaturalSize } from '../natural-size';

function getPlaceholderUrl({ thumbnail, color }: Crop, ratio: number): string | undefined {
  const plain =
    color && isPlainColor(color) && `${openSvgTag(ratio)} style='background:${encodeURIComponent(color)}'/>`;
  return wrapInSvg(thumbnail, ratio) ?? (plain || undefined);
}

/** A class may set any `object-fit`. Only `contain` stays hidden behind the image for all of them. */
function getCoveredFitStyles(crop: Crop, { style }: LazyImageProps): Styles | undefined {
  const fit = getImageFit(style, getNaturalSize(crop).ratio, 'contain');
  const isHidden = fit.ratio && getOpacity(crop) === 'opaque' && /cover|fill|contain/.test(fit.objectFit!);
  return isHidden ? getExactFitStyles(fit) : undefined;
}

function getPermanentPlaceholder(crop: Crop, props: LazyImageProps): Styles {
  const fit = getCoveredFitStyles(crop, props);
  const url = fit && getPlaceholderUrl(crop, getNaturalSize(crop).ratio!);
  return url ? { backgroundImage: cssUrl(url), ...fit } : {};
}

export function staticImageTags(given: LazyImageProps): ImageTags {
  const props = resolveProps(given);
  const sizing = getSizing('LazyImage', props);
  const previews = getPreloadedPreviews(props, (crop) => getCoveredFitStyles(crop, props));
  const getBackground = (crop: Crop): Styles => previews.drawOver(crop, getPermanentPlaceholder(crop, props));
  const initialMarkup = { ...getServerMarkup(props, sizing, getBackground(props)), previews: previews.preloads };
  return imageTags(props, sizing, initialMarkup, placeholderRules(props, getBackground));
}
