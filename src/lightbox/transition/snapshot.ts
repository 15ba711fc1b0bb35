// A copy of what a picture shows now. Making it needs no request.
import { measureBox, type Size } from '../../core/visibility/geometry';
import { resolveProps, type AcceptedImageProps } from '../../markup/image/image-props';
import { hasMedia } from '../../markup/image/source-sets';
import { cssUrl } from '../../markup/placeholder';
import { getNaturalSize } from '../../markup/natural-size';
import { fitBox, readNaturalSize, RATIO_TOLERANCE, type MediaElement } from './placement';

/** A sharper copy would not be noticed on its way. */
const MAX_DENSITY = 2;

/** The whole photo's, though its picture on the page may be a crop. */
export function measurePhotoRatio(item: AcceptedImageProps, media: MediaElement): number {
  const props = resolveProps(item);
  // An alternate has a shape of its own, in the lightbox too.
  const stated = props.alternates || hasMedia(props) ? undefined : getNaturalSize(props).ratio;
  const { width, height } = readNaturalSize(media) ?? measureBox(media);
  return stated ?? width / height;
}

/** What shows where there are no pixels: the placeholder of a picture that is still loading, or else the item's. */
function readBackground(item: AcceptedImageProps, media: MediaElement, isWhole: boolean): Partial<CSSStyleDeclaration> {
  if (isWhole) return {};
  const { backgroundImage, backgroundColor } = getComputedStyle(media);
  if (backgroundImage !== 'none' && !readNaturalSize(media)) return { backgroundImage, backgroundColor };
  const { thumbnail, color } = resolveProps(item);
  const url = ('poster' in media && media.poster) || thumbnail;
  return { backgroundImage: typeof url === 'string' ? cssUrl(url) : '', backgroundColor: color ?? '' };
}

/** `size` is the whole photo's, as large as it will be shown. */
export function captureSnapshot(item: AcceptedImageProps, media: MediaElement, size: Size): HTMLCanvasElement {
  const natural = readNaturalSize(media);
  const density = Math.min(devicePixelRatio, MAX_DENSITY);
  const ratio = size.width / size.height;
  // The natural width of a `srcset`'s file is in CSS pixels, and may be far below its own.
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
