// Measures where an image is drawn in the viewport, and which part of it is visible.
import { measureBox, type Box, type Size } from '../../core/visibility/geometry';
import { walkAncestors } from '../../core/visibility/scrollers';

export type MediaElement = HTMLImageElement | HTMLVideoElement;

export interface Placement {
  /** The whole photo's box, including the parts that are cropped. */
  photo: Box;
  /** The part that is not cropped. */
  visible: Box;
  /** The corner radii of `visible`, clockwise from the top left. */
  radii: number[];
}

/** A resized file's ratio differs a little, because its sides are rounded. */
export const RATIO_TOLERANCE = 0.02;
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'] as const;
/** A wrapper's border may lie between its corner and the image's. */
const SAME_CORNER_PX = 4;
/** Anything smaller is an icon. */
const MIN_MEDIA_PX = 32;

function measureArea(element: Element): number {
  const { width, height } = measureBox(element);
  return Math.max(width, height) < MIN_MEDIA_PX ? 0 : width * height;
}

/** The largest image or video in a tile, a trigger or a slide. */
export function findLargestMedia(element?: Element | null): MediaElement | undefined {
  const candidates = [...(element?.querySelectorAll<MediaElement>('img,video') ?? [])];
  return candidates.filter(measureArea).sort((a, b) => measureArea(b) - measureArea(a))[0];
}

/** Undefined until it has loaded. A lazy image holds the blank until then. */
export function readNaturalSize(media: MediaElement): Size | undefined {
  if ('videoWidth' in media) {
    const hasFrame = media.readyState >= media.HAVE_CURRENT_DATA && media.videoWidth > 0;
    return hasFrame ? { width: media.videoWidth, height: media.videoHeight } : undefined;
  }
  const { complete, naturalWidth: width, naturalHeight: height, dataset } = media;
  return complete && width > 0 && (dataset.status ?? 'loaded') === 'loaded' ? { width, height } : undefined;
}

/** Resolves a computed length to pixels. It may be a sum such as `calc(100% - 10px)`. */
function resolveLength(length: string, whole: number): number {
  let sum = 0;
  for (const [, amount, unit] of length.replaceAll(' ', '').matchAll(/(-?[\d.]+(?:e[+-]?\d+)?)(px|%)/g)) {
    sum += Number(amount) * (unit === '%' ? whole / 100 : 1);
  }
  return sum;
}

/** The box with this ratio that covers `bounds` or fits inside it, centred. */
export function fitBox(bounds: Box, ratio: number, fit: 'cover' | 'contain'): Box {
  const width = Math[fit === 'cover' ? 'max' : 'min'](bounds.width, bounds.height * ratio);
  const height = width / ratio;
  return {
    left: bounds.left + (bounds.width - width) / 2,
    top: bounds.top + (bounds.height - height) / 2,
    width,
    height,
  };
}

function intersect(a: Box, b: Box): Box {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const width = Math.min(a.left + a.width, b.left + b.width) - left;
  const height = Math.min(a.top + a.height, b.top + b.height) - top;
  return { left, top, width, height };
}

/** The scale from transforms, such as a hover effect. */
function measureScale(element: HTMLElement): number {
  const { width } = measureBox(element);
  // `offsetWidth` is rounded.
  return Math.abs(width - element.offsetWidth) < 1 ? 1 : width / element.offsetWidth;
}

function measureInnerBox(element: HTMLElement, layers: string[]): Box {
  const style = getComputedStyle(element);
  const scale = measureScale(element);
  const [top = 0, right = 0, bottom = 0, left = 0] = ['top', 'right', 'bottom', 'left'].map((side) =>
    layers.reduce((sum, layer) => sum + scale * resolveLength(style.getPropertyValue(layer.replace('*', side)), 0), 0),
  );
  const box = measureBox(element);
  return {
    left: box.left + left,
    top: box.top + top,
    width: box.width - left - right,
    height: box.height - top - bottom,
  };
}

function measureDrawnSize(media: MediaElement, content: Box, ratio: number): Size {
  const { objectFit } = getComputedStyle(media);
  if (objectFit === 'fill') return content;
  const natural = readNaturalSize(media);
  const ownRatio = natural ? natural.width / natural.height : ratio;
  let { width } = fitBox(content, ownRatio, objectFit === 'cover' ? 'cover' : 'contain');
  if (natural && objectFit === 'none') width = natural.width * measureScale(media);
  if (natural && objectFit === 'scale-down') width = Math.min(width, natural.width * measureScale(media));
  return { width, height: width / ownRatio };
}

/** Where `object-fit` and `object-position` put the pixels. */
function measureDrawnBox(media: MediaElement, content: Box, ratio: number): Box {
  const { width, height } = measureDrawnSize(media, content, ratio);
  const { objectPosition } = getComputedStyle(media);
  const [x = '50%', y = '50%'] = objectPosition.match(/calc\(.*?\)|\S+/g) ?? [];
  const scale = measureScale(media);
  const left = content.left + scale * resolveLength(x, (content.width - width) / scale);
  return { left, top: content.top + scale * resolveLength(y, (content.height - height) / scale), width, height };
}

function getCorner({ left, top, width, height }: Box, corner: string): [number, number] {
  return [corner.endsWith('Left') ? left : left + width, corner.startsWith('Top') ? top : top + height];
}

/** Each corner gets the largest radius among the clipping elements that share that corner. */
function measureRadii(visible: Box, frames: Element[]): number[] {
  return CORNERS.map((corner) => {
    const [x, y] = getCorner(visible, corner);
    const radii = frames.map((frame) => {
      const box = measureBox(frame);
      const [frameX, frameY] = getCorner(box, corner);
      if (Math.max(Math.abs(x - frameX), Math.abs(y - frameY)) > SAME_CORNER_PX) return 0;
      const side = Math.min(box.width, box.height);
      const [radius = ''] = getComputedStyle(frame)[`border${corner}Radius`].split(' ');
      return Math.min(resolveLength(radius, side), side / 2);
    });
    return Math.max(...radii);
  });
}

/** An absolutely positioned box is not clipped by the ancestors below its containing block. */
function findClippingAncestors(media: MediaElement): Element[] {
  const clipping: Element[] = [];
  let inner = getComputedStyle(media).position;
  for (const ancestor of walkAncestors(media)) {
    if (inner === 'fixed') break;
    const { overflow, display, position } = getComputedStyle(ancestor);
    if (inner === 'absolute' && position === 'static') continue;
    if (overflow !== 'visible' && display !== 'inline' && display !== 'contents') clipping.push(ancestor);
    inner = position;
  }
  return clipping;
}

/** `ratio` is the whole photo's. A file with another ratio is assumed to be a centre crop. */
export function measurePlacement(media: MediaElement, ratio: number): Placement {
  const content = measureInnerBox(media, ['border-*-width', 'padding-*']);
  const drawn = measureDrawnBox(media, content, ratio);
  const clipping = findClippingAncestors(media);
  const clips = clipping.map((ancestor) => measureInnerBox(ancestor as HTMLElement, ['border-*-width']));

  const natural = readNaturalSize(media);
  const missing = natural ? ratio / (natural.width / natural.height) : 1;
  // The parts that the cropped file lacks must start out hidden.
  if (Math.abs(missing - 1) > RATIO_TOLERANCE) clips.push(drawn);
  const visible = clips.reduce(intersect, content);
  const [width, height] = [drawn.width * Math.max(1, missing), drawn.height / Math.min(1, missing)];
  const photo = {
    left: drawn.left - (width - drawn.width) / 2,
    top: drawn.top - (height - drawn.height) / 2,
    width,
    height,
  };
  return { photo, visible, radii: measureRadii(visible, [media, ...clipping]) };
}

export function unclipped(photo: Box): Placement {
  return { photo, visible: photo, radii: [0, 0, 0, 0] };
}
