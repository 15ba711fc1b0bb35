// Copies what an image or video shows now onto a canvas, with no request.
import { measureBox, type Size } from '../../core/visibility/geometry';
import { resolveProps, type LazyImageProps } from '../../markup/image/image-props';
import { hasMedia } from '../../markup/image/source-sets';
import { cssUrl } from '../../markup/placeholder';
import { getNaturalSize } from '../../markup/natural-size';
import { fitBox, readNaturalSize, RATIO_TOLERANCE, type MediaElement } from './placement';

/** A sharper copy would not be noticed during the animation. */
const MAX_DENSITY = 2;

/** The whole photo's ratio, even if the page shows a crop. */
export function measurePhotoRatio(item: LazyImageProps, media: MediaElement): number {
  const props = resolveProps(item);
  // With alternates, the props' ratio may not be the one that is showing.
  const stated = props.alternates || hasMedia(props) ? undefined : getNaturalSize(props).ratio;
  const { width, height } = readNaturalSize(media) ?? measureBox(media);
  return stated ?? width / height;
}

/** Fills in where the canvas has no pixels: with the placeholder of a loading image, or else with the item's. */
function readBackground(item: LazyImageProps, media: MediaElement, isWhole: boolean): Partial<CSSStyleDeclaration> {
  if (isWhole) return {};
  const { backgroundImage, backgroundColor } = getComputedStyle(media);
  if (backgroundImage !== 'none' && !readNaturalSize(media)) return { backgroundImage, backgroundColor };
  const { thumbnail, color } = resolveProps(item);
  const url = ('poster' in media && media.poster) || thumbnail;
  return { backgroundImage: typeof url === 'string' ? cssUrl(url) : '', backgroundColor: color ?? '' };
}

/** `size` is the whole photo's, as large as it will be shown. */
export function captureSnapshot(item: LazyImageProps, media: MediaElement, size: Size): HTMLCanvasElement {
  const natural = readNaturalSize(media);
  const density = Math.min(devicePixelRatio, MAX_DENSITY);
  const ratio = size.width / size.height;
  // With a `srcset`, the natural width is in CSS pixels, and may be far less than the file's width.
  const shown = fitBox(measureBox(media), ratio, 'cover').width;
  const width = natural ? Math.min(size.width, 2 * Math.max(natural.width, shown)) * density : 1;
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(width));
  canvas.height = Math.max(1, Math.round(width / ratio));

  const ownRatio = natural ? natural.width / natural.height : 0;
  const isWhole = Math.abs(ownRatio / ratio - 1) <= RATIO_TOLERANCE;
  const all = { left: 0, top: 0, width: canvas.width, height: canvas.height };
  const part = isWhole ? all : fitBox(all, ownRatio, 'contain');
  if (natural) canvas.getContext('2d')?.drawImage(media, part.left, part.top, part.width, part.height);
  Object.assign(canvas.style, readBackground(item, media, isWhole), { backgroundSize: '100% 100%' });
  return canvas;
}
