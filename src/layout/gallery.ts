// Turns a gallery's props into the position of each tile, for both `lazylens` and `lazylens/static`.
import type { HTMLAttributes } from 'react';
import { columnSizes, type LayoutResult, type LayoutOptions, type LayoutStyles } from './shared';
import type { GalleryLabels } from './labels';
import { LAYOUTS, rowSizes, type Layout } from './layouts';
import type { Block, Outline } from './outline';

export interface GalleryOptions<T> {
  /** Manifest entries with `alt`, or any LazyImage props. Each may have a `caption` and an `href`, or be a video. */
  images: readonly T[];
  layout?: Layout;
  /** Pixels between tiles. */
  gap?: number;
  /** For `rows`: the height to aim at. By default 240, and less on a phone. */
  rowHeight?: number;
  /** For `masonry` and `grid`: the minimum width of a column. By default 240, with two columns on a phone. */
  columnWidth?: number;
  /** For `masonry` and a virtual gallery: the pixels below each image, for its caption or what `renderItem` adds. */
  captionHeight?: number;
  /** `overlay` lays captions over the bottom of their images. `none` keeps them for screen readers and the lightbox. */
  captions?: 'below' | 'overlay' | 'none';
  /** The gallery's own texts, for other languages than English. */
  labels?: Partial<GalleryLabels>;
  /** How many of the first images load at once, at high priority. */
  priority?: number;
}

export type ContainerProps = Omit<HTMLAttributes<HTMLDivElement>, 'onSelect' | 'children'>;

/** A number is a fixed height in pixels, for layouts that cannot grow with the caption. */
export type CaptionSpace = number | 'overlay' | 'none' | 'few lines' | 'any';

export interface TileLayout {
  index: number;
  style: LayoutStyles;
  /** The ratio of the tile's box. */
  ratio: number;
  /** The ratio of its image, which the box may crop. */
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
  /** `custom` means that `renderItem` replaces the captions. */
  captions: 'below' | 'overlay' | 'none' | 'custom';
  /** The layout is computed without measuring captions, so each is cut to a fixed height. */
  hasFixedCaptions: boolean;
  /** Forces masonry's number of columns, for an album that would otherwise be too tall. */
  columns?: number;
}

/** The props that go to the gallery's element. */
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

/** The pixels reserved below an image. */
export function getCaptionHeight({ captions, captionHeight }: LayoutSettings, hasCaption: boolean): number {
  return captionHeight ?? (hasCaption && captions === 'below' ? CAPTION_HEIGHT : 0);
}

function getCaptionSpace(settings: LayoutSettings): CaptionSpace {
  const { layout, captions } = settings;
  if (captions === 'overlay' || captions === 'none') return captions;
  if (settings.hasFixedCaptions) return getCaptionHeight(settings, true);
  // In a row, a portrait's tile can be so narrow that a full caption would have one word per line.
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

/** Lays out a block's tiles with CSS. `columns` is masonry's number of columns, once measured. */
export function layoutBlock(settings: LayoutSettings, outline: Outline, block: Block, columns?: number): BlockLayout {
  const ratios = outline.ratios.slice(block.from, block.to);
  const result = LAYOUTS[settings.layout](ratios, { ...getLayoutOptions(settings, outline, block), columns });
  const tiles = result.tiles.map((style, tile) => layoutTile(settings, outline, block.from + tile, style));
  return { ...result, block, tiles };
}

/** `sizes` for an image of this ratio, used when its width cannot be measured. */
export function getSizes(settings: LayoutSettings, ratio: number): string {
  if (settings.layout === 'rows') return rowSizes(settings, ratio);
  return columnSizes(settings, settings.layout === 'grid' ? Math.max(1, ratio) : 1);
}
