// From a gallery's props to the place of each tile, for both entries.
import type { HTMLAttributes } from 'react';
import { boxFromProps } from '../markup/box';
import { resolveProps, type AcceptedImageProps } from '../markup/image-props';
import { warnOnce } from '../markup/warn';
import type { Arrangement, LayoutStyles } from './arrangement';
import { tileFieldsOf } from './item';
import { LAYOUTS, type Layout } from './layouts';

export interface GalleryOptions<T> {
  /** Manifest entries with `alt`, or any LazyImage props. Each may have a `caption` and an `href`. */
  images: readonly T[];
  layout?: Layout;
  /** Pixels between tiles. */
  gap?: number;
  /** For `rows`: the height to aim at. By default 240, and less on a phone. */
  rowHeight?: number;
  /** For `masonry` and `grid`: the least width of a column. By default 240, with two columns on a phone. */
  columnWidth?: number;
  /** For `masonry`: the pixels below each picture, for its caption or for what `renderItem` adds. */
  captionHeight?: number;
  /** How many of the first pictures load at once, at high priority. */
  priority?: number;
}

export type ContainerProps = Omit<HTMLAttributes<HTMLDivElement>, 'onSelect' | 'children'>;

export interface TilePlan {
  key: string;
  place: LayoutStyles;
  /** Of the tile's box. */
  ratio: number;
  /** Of its picture, which the box may crop. */
  pictureRatio: number;
  /** Set where the layout has no room for more. */
  captionHeight?: number;
}

export interface GalleryPlan extends Omit<Arrangement, 'tiles'> {
  tiles: TilePlan[];
}

export const DEFAULT_GAP = 8;
/** What masonry gives a caption by default: one line. */
export const CAPTION_HEIGHT = 28;
const ASSUMED_RATIO = 3 / 2;

function ratioOf(image: AcceptedImageProps): number {
  const { ratio } = boxFromProps('LazyGallery', resolveProps(image));
  if (!ratio) {
    warnOnce(() => 'LazyGallery needs width and height, or aspectRatio, for each image. It crops the others to 3:2.');
  }
  return ratio ?? ASSUMED_RATIO;
}

/** A key for each image that stays with it when the list is reordered, also if a picture is there twice. */
function keysOf(images: readonly AcceptedImageProps[]): string[] {
  const repeats = new Map<string | undefined, number>();
  return images.map((image) => {
    const { src } = resolveProps(image);
    const repeat = repeats.get(src) ?? 0;
    repeats.set(src, repeat + 1);
    return JSON.stringify([src, repeat]);
  });
}

/** The props that are left for the gallery's element. */
export function containerPropsOf<T>(props: GalleryOptions<T> & ContainerProps): ContainerProps {
  const { images, layout, gap, rowHeight, columnWidth, captionHeight, priority, ...attributes } = props;
  return attributes;
}

/** `columns` is masonry's number of them, once that is measured. */
export function planGallery(
  options: GalleryOptions<AcceptedImageProps>,
  hasCaptionsBelow: boolean,
  columns?: number,
): GalleryPlan {
  const { images, layout = 'rows', gap = DEFAULT_GAP, rowHeight, columnWidth, captionHeight } = options;
  if (!Object.hasOwn(LAYOUTS, layout)) {
    throw new RangeError(`lazylens: LazyGallery's layout is "${layout}", not rows, masonry or grid.`);
  }
  const ratios = images.map(ratioOf);
  const hasCaption = (image: object): boolean => hasCaptionsBelow && tileFieldsOf(image).caption !== undefined;
  const captionHeights = images.map((image) => captionHeight ?? (hasCaption(image) ? CAPTION_HEIGHT : 0));
  const arrangement = LAYOUTS[layout](ratios, { gap, rowHeight, columnWidth, captionHeights, columns });
  const tiles = keysOf(images).map((key, index) => ({
    key,
    place: arrangement.tiles[index]!,
    ratio: layout === 'grid' ? 1 : ratios[index]!,
    pictureRatio: ratios[index]!,
    captionHeight: layout === 'masonry' ? captionHeights[index] : undefined,
  }));
  return { ...arrangement, tiles };
}
