// A copy of what a picture shows now. Making it needs no request.
import { measureBox, type Size } from '../../core/visibility/geometry';
import { resolveProps, type AcceptedImageProps } from '../../markup/image/image-props';
import { hasMedia } from '../../markup/image/slots';
import { cssUrl } from '../../markup/placeholder';
import { getNaturalSize } from '../../markup/shape';
import { fitted, naturalSizeOf, SAME_RATIO, type Picture } from './pose';

/** A sharper copy would not be noticed on its way. */
const HIGHEST_DENSITY = 2;

/** The whole photo's, though its picture on the page may be a crop. */
export function ratioOf(item: AcceptedImageProps, picture: Picture): number {
  const props = resolveProps(item);
  // An alternate has a shape of its own, in the lightbox too.
  const stated = props.alternates || hasMedia(props) ? undefined : getNaturalSize(props).ratio;
  const { width, height } = naturalSizeOf(picture) ?? measureBox(picture);
  return stated ?? width / height;
}

/** What shows where there are no pixels: the placeholder of a picture that is still loading, or else the item's. */
function backgroundOf(item: AcceptedImageProps, picture: Picture, isWhole: boolean): Partial<CSSStyleDeclaration> {
  if (isWhole) return {};
  const { backgroundImage, backgroundColor } = getComputedStyle(picture);
  if (backgroundImage !== 'none' && !naturalSizeOf(picture)) return { backgroundImage, backgroundColor };
  const { thumbnail, color } = resolveProps(item);
  const url = ('poster' in picture && picture.poster) || thumbnail;
  return { backgroundImage: typeof url === 'string' ? cssUrl(url) : '', backgroundColor: color ?? '' };
}

/** `size` is the whole photo's, as large as it will be shown. */
export function likenessOf(item: AcceptedImageProps, picture: Picture, size: Size): HTMLCanvasElement {
  const natural = naturalSizeOf(picture);
  const density = Math.min(devicePixelRatio, HIGHEST_DENSITY);
  const ratio = size.width / size.height;
  // The natural width of a `srcset`'s file is in CSS pixels, and may be far below its own.
  const shown = fitted(measureBox(picture), ratio, 'cover').width;
  const width = natural ? Math.min(size.width, 2 * Math.max(natural.width, shown)) * density : 1;
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(width));
  canvas.height = Math.max(1, Math.round(width / ratio));

  const ownRatio = natural ? natural.width / natural.height : 0;
  const isWhole = Math.abs(ownRatio / ratio - 1) <= SAME_RATIO;
  const all = { left: 0, top: 0, width: canvas.width, height: canvas.height };
  const part = isWhole ? all : fitted(all, ownRatio, 'contain');
  if (natural) canvas.getContext('2d')?.drawImage(picture, part.left, part.top, part.width, part.height);
  Object.assign(canvas.style, backgroundOf(item, picture, isWhole), { backgroundSize: '100% 100%' });
  return canvas;
}
