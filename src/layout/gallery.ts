// From a gallery's props to the place of each tile, for both entries.
import type { HTMLAttributes } from 'react';
import { columnSizes, type LayoutResult, type LayoutOptions, type LayoutStyles } from './shared';
import type { GalleryLabels } from './labels';
import { LAYOUTS, rowSizes, type Layout } from './layouts';
import type { Block, Outline } from './outline';

export interface GalleryOptions<T> {
  /** Manifest entries with `alt`, or any LazyImage props. Each may have a `caption` and an `href`, or be a clip. */
  images: readonly T[];
  layout?: Layout;
  /** Pixels between tiles. */
  gap?: number;
  /** For `rows`: the height to aim at. By default 240, and less on a phone. */
  rowHeight?: number;
  /** For `masonry` and `grid`: the minimum width of a column. By default 240, with two columns on a phone. */
  columnWidth?: number;
  /** For `masonry`, and for a virtual gallery: the pixels below each picture, for its caption or for what `renderItem` adds. */
  captionHeight?: number;
  /** `overlay` lays captions over the bottom of their pictures. `none` keeps them for screen readers and the lightbox. */
  captions?: 'below' | 'overlay' | 'none';
  /** The gallery's own texts, for other languages than English. */
  labels?: Partial<GalleryLabels>;
  /** How many of the first pictures load at once, at high priority. */
  priority?: number;
}

export type ContainerProps = Omit<HTMLAttributes<HTMLDivElement>, 'onSelect' | 'children'>;

/** A number is the height in pixels, where the layout has no room for more. */
export type CaptionSpace = number | 'overlay' | 'none' | 'few lines' | 'any';

export interface TileLayout {
  index: number;
  style: LayoutStyles;
  /** Of the tile's box. */
  ratio: number;
  /** Of its picture, which the box may crop. */
  imageRatio: number;
  captionSpace: CaptionSpace;
}

export interface BlockLayout extends Omit<LayoutResult, 'tiles'> {
  block: Block;
  tiles: TileLayout[];
}

const DEFAULT_GAP = 8;
/** What masonry gives a caption by default: one line. */
export const CAPTION_HEIGHT = 28;

/** The props that shape the layout, checked and with their defaults. */
export interface LayoutSettings extends Pick<GalleryOptions<unknown>, 'rowHeight' | 'columnWidth' | 'captionHeight'> {
  layout: Layout;
  gap: number;
  /** `renderItem` takes the place of the items' captions. */
  captions: 'below' | 'overlay' | 'none' | 'custom';
  /** Whether nothing can be measured, so that every caption is cut to a stated height. */
  hasFixedCaptions: boolean;
  /** Masonry's number of them, where an album needs more than it would get. */
  columns?: number;
}

/** The props that are left for the gallery's element. */
export function getContainerProps<T>(props: Partial<GalleryOptions<T>> & ContainerProps): ContainerProps {
  const { images, layout, gap, rowHeight, columnWidth, captionHeight, captions, labels, priority, ...attributes } =
    props;
  return attributes;
}

export function resolveSettings(props: Omit<GalleryOptions<unknown>, 'images'>, isCustom: boolean): LayoutSettings {
  const { layout = 'rows', gap = DEFAULT_GAP, rowHeight, columnWidth, captionHeight, captions = 'below' } = props;
  if (!Object.hasOwn(LAYOUTS, layout)) {
    throw new RangeError(`lazylens: LazyGallery's layout is "${layout}", not rows, masonry or grid.`);
  }
  if (!['below', 'overlay', 'none'].includes(captions)) {
    throw new RangeError(`lazylens: LazyGallery's captions is "${String(captions)}", not below, overlay or none.`);
  }
  const hasFixedCaptions = layout === 'masonry';
  return {
    layout,
    gap,
    rowHeight,
    columnWidth,
    captionHeight,
    captions: isCustom ? 'custom' : captions,
    hasFixedCaptions,
  };
}

/** The pixels that are set aside below a picture. */
export function getCaptionHeight({ captions, captionHeight }: LayoutSettings, hasCaption: boolean): number {
  return captionHeight ?? (hasCaption && captions === 'below' ? CAPTION_HEIGHT : 0);
}

function getCaptionSpace(settings: LayoutSettings): CaptionSpace {
  const { layout, captions } = settings;
  if (captions === 'overlay' || captions === 'none') return captions;
  if (settings.hasFixedCaptions) return getCaptionHeight(settings, true);
  // In a row, a portrait's tile may be too narrow for more than a word on each line.
  return layout === 'rows' ? 'few lines' : 'any';
}

export function layoutTile(
  settings: LayoutSettings,
  { ratios }: Outline,
  index: number,
  style: LayoutStyles,
): TileLayout {
  const imageRatio = ratios[index]!;
  const ratio = settings.layout === 'grid' ? 1 : imageRatio;
  return { index, style, ratio, imageRatio, captionSpace: getCaptionSpace(settings) };
}

export function getLayoutOptions(settings: LayoutSettings, outline: Outline, { from, to }: Block): LayoutOptions {
  const captionHeights = outline.hasCaptions.slice(from, to).map((has) => getCaptionHeight(settings, has));
  return { ...settings, captionHeights };
}

/** Places a block's tiles in CSS. `columns` is masonry's number of them, once that is measured. */
export function layoutBlock(settings: LayoutSettings, outline: Outline, block: Block, columns?: number): BlockLayout {
  const ratios = outline.ratios.slice(block.from, block.to);
  const result = LAYOUTS[settings.layout](ratios, { ...getLayoutOptions(settings, outline, block), columns });
  const tiles = result.tiles.map((style, tile) => layoutTile(settings, outline, block.from + tile, style));
  return { ...result, block, tiles };
}

/** `sizes` for a picture of this ratio, for where the browser cannot measure it. */
export function getSizes(settings: LayoutSettings, ratio: number): string {
  if (settings.layout === 'rows') return rowSizes(settings, ratio);
  return columnSizes(settings, settings.layout === 'grid' ? Math.max(1, ratio) : 1);
}
