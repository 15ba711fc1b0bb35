// From a gallery's props to the place of each tile, for both entries.
import type { HTMLAttributes } from 'react';
import { boxFromProps } from '../markup/box';
import { resolveProps, type AcceptedImageProps } from '../markup/image-props';
import { developmentWarnings } from '../markup/warn';
import type { Arrangement, LayoutStyles } from './arrangement';
import { tileFieldsOf } from './item';
import type { GalleryLabels } from './labels';
import { LAYOUTS, type Layout } from './layouts';

export interface GalleryOptions<T> {
  /** Manifest entries with `alt`, or any LazyImage props. Each may have a `caption` and an `href`, or be a clip. */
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
  /** `overlay` lays captions over the foot of their pictures. `none` keeps them for screen readers and the lightbox. */
  captions?: 'below' | 'overlay' | 'none';
  /** The gallery's own texts, for other languages than English. */
  labels?: Partial<GalleryLabels>;
  /** How many of the first pictures load at once, at high priority. */
  priority?: number;
}

export type ContainerProps = Omit<HTMLAttributes<HTMLDivElement>, 'onSelect' | 'children'>;

/** A number is the height in pixels, where the layout has no room for more. */
export type CaptionRoom = number | 'overlay' | 'none' | 'few lines' | 'any';

export interface TilePlan {
  key: string;
  place: LayoutStyles;
  /** Of the tile's box. */
  ratio: number;
  /** Of its picture, which the box may crop. */
  pictureRatio: number;
  captionRoom: CaptionRoom;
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
  if (!ratio) developmentWarnings()?.ofUnknownTileSize();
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
  const { images, layout, gap, rowHeight, columnWidth, captionHeight, captions, labels, priority, ...attributes } =
    props;
  return attributes;
}

function captionRoomIn({ layout = 'rows', captions }: GalleryOptions<unknown>, height: number): CaptionRoom {
  if (captions === 'overlay' || captions === 'none') return captions;
  if (layout === 'masonry') return height;
  // In a row, a portrait's tile may be too narrow for more than a word on each line.
  return layout === 'rows' ? 'few lines' : 'any';
}

/** `columns` is masonry's number of them, once that is measured. */
export function planGallery(
  options: GalleryOptions<AcceptedImageProps>,
  hasOwnCaptions: boolean,
  columns?: number,
): GalleryPlan {
  const {
    images,
    layout = 'rows',
    gap = DEFAULT_GAP,
    rowHeight,
    columnWidth,
    captionHeight,
    captions = 'below',
  } = options;
  if (!Object.hasOwn(LAYOUTS, layout)) {
    throw new RangeError(`lazylens: LazyGallery's layout is "${layout}", not rows, masonry or grid.`);
  }
  if (!['below', 'overlay', 'none'].includes(captions)) {
    throw new RangeError(`lazylens: LazyGallery's captions is "${String(captions)}", not below, overlay or none.`);
  }
  const ratios = images.map(ratioOf);
  const hasCaptionsBelow = hasOwnCaptions && captions === 'below';
  const hasCaption = (image: object): boolean => hasCaptionsBelow && tileFieldsOf(image).caption !== undefined;
  const captionHeights = images.map((image) => captionHeight ?? (hasCaption(image) ? CAPTION_HEIGHT : 0));
  const arrangement = LAYOUTS[layout](ratios, { gap, rowHeight, columnWidth, captionHeights, columns });
  const tiles = keysOf(images).map((key, index) => ({
    key,
    place: arrangement.tiles[index]!,
    ratio: layout === 'grid' ? 1 : ratios[index]!,
    pictureRatio: ratios[index]!,
    captionRoom: captionRoomIn(options, captionHeights[index]!),
  }));
  return { ...arrangement, tiles };
}
