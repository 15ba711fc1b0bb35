// An image that no script will ever touch. Its placeholder is never removed, so the image must cover all of it.
import { placeholderRules } from './alternates';
import { getSizing } from '../box';
import { getImageRatio } from './entry-ratio';
import { fillsBox, getFitStyles, getServerFit, type ServerFit } from '../fit';
import { resolveProps, type LazyImageProps } from './image-props';
import { imageTags, getServerMarkup, type ImageTags } from './image-tags';
import { getBackgroundStyles, openSvgTag, type Styles } from '../placeholder';
import { getOpacity, getPreloadedPreviews, type Crop } from './preloaded-previews';
import { drawThumbnail, isPlainColor } from './server-styles';
import { getNaturalSize } from '../natural-size';

/** Undefined if anything that we draw could show through the image or beside it. */
function getCoveredFit(crop: Crop, props: LazyImageProps): ServerFit | undefined {
  const fit = getServerFit(props, getImageRatio(crop));
  return fit && (fit.ratio || fillsBox(fit)) && getOpacity(crop) === 'opaque' ? fit : undefined;
}

function drawPlaceholder({ thumbnail, color }: Crop, fit: ServerFit): string | undefined {
  const plain = color && isPlainColor(color) && `<rect width='100%25' height='1' fill='${encodeURIComponent(color)}'/>`;
  return drawThumbnail(thumbnail, fit) ?? (plain || undefined);
}

/**
 * Keeps only the part that the image covers under every fit and position: all of a box with the image's ratio, and
 * less the more the two differ. An SVG with no `viewBox` takes the size of the box, which `vw` and `vh` then measure.
 */
function clipToCoveredPart(drawing: string, crop: Crop, ratio: number): string {
  // With a `srcset`, the natural width follows the box.
  const width = !crop.srcSet && getNaturalSize(crop).width;
  const drawnWidth = `min(100vw,100vh*${ratio}${width ? `,${width}px` : ''})`;
  const inset = `max(0px,100vh - ${drawnWidth}/${ratio}) max(0px,100vw - ${drawnWidth})`;
  const start = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' style='clip-path:inset(${inset})'>`;
  return `${start}<svg viewBox='0 0 ${ratio} 1'>${drawing}</svg></svg>`;
}

function getPermanentPlaceholder(crop: Crop, props: LazyImageProps): Styles {
  const fit = getCoveredFit(crop, props);
  const drawing = fit && drawPlaceholder(crop, fit);
  if (!drawing) return {};
  const { ratio = 1, isUnknown } = fit;
  const url = isUnknown ? clipToCoveredPart(drawing, crop, ratio) : `${openSvgTag(ratio)}>${drawing}</svg>`;
  return getBackgroundStyles(url, fit);
}

/** An SVG cannot load a preview, so nothing clips it. It is left out where a class of the app's may move the image. */
function getPreviewFitStyles(crop: Crop, props: LazyImageProps): Styles | undefined {
  const fit = getCoveredFit(crop, props);
  return fit && !(fit.isUnknown && (props.className || props.fill)) ? getFitStyles(fit) : undefined;
}

export function staticImageTags(given: LazyImageProps): ImageTags {
  const props = resolveProps(given);
  const sizing = getSizing('LazyImage', props);
  const previews = getPreloadedPreviews(props, (crop) => getPreviewFitStyles(crop, props));
  const getBackground = (crop: Crop): Styles => previews.drawOver(crop, getPermanentPlaceholder(crop, props));
  const initialMarkup = { ...getServerMarkup(props, sizing, getBackground(props)), previews: previews.preloads };
  return imageTags(props, sizing, initialMarkup, placeholderRules(props, getBackground));
}
