// What a virtual gallery renders once its width is known: the tiles in range, at computed pixel positions.
import { fitToMaxHeight } from '../../../layout/fit';
import { layoutTile, type BlockLayout, type LayoutSettings, type TileLayout } from '../../../layout/gallery';
import type { Block, Outline } from '../../../layout/outline';
import type { Boxes } from '../../../layout/pixels';
import { createTileSearch, type TileSearch } from '../../../layout/search';
import { warnOnce } from '../../../markup/warn';
import { emptyBlock } from '../first-tiles';
import type { GalleryStructure, GalleryData, VirtualGalleryProps } from '../types';
import { nextTabStops, computeTabStops } from './in-use';

/** Tiles are listed by key, so that they stay mounted when the list changes around them. */
export interface VirtualRange {
  /** Undefined before the first measurement, and 0 if the gallery was hidden then. */
  width?: number;
  /** The device pixel ratio. */
  density?: number;
  near: string[];
  /** The tiles with the focus or with a playing video. */
  inUse: string[];
}

export interface MeasuredLayout {
  width: number;
  density: number;
  boxes: Boxes;
  search: TileSearch;
  /** Each has its height, and no tiles. */
  blocks: BlockLayout[];
}

/** What React last committed. */
export interface RenderedState extends GalleryData {
  range: VirtualRange;
  measured?: MeasuredLayout;
}

export function measure(settings: LayoutSettings, outline: Outline, width: number, density = 1): MeasuredLayout {
  const { boxes, isTooTall } = fitToMaxHeight(settings, outline, width, density);
  if (isTooTall) {
    warnOnce(
      `LazyGallery's ${outline.ratios.length} items make a page taller than this browser can scroll, even in the smallest tiles. Split the album, or lower captionHeight.`,
    );
  }
  const blocks = outline.blocks.map((block, index) => emptyBlock(block, boxes.blockHeights[index]!));
  return { width, density, boxes, search: createTileSearch(boxes, outline.blocks), blocks };
}

export function keysToIndices(keys: string[], { getItemIndex }: GalleryStructure): number[] {
  return keys.flatMap((key) => getItemIndex(key) ?? []);
}

/** Returns a function that gives the tiles to render for a block, in order. */
export function createTileSelector(
  galleryProps: VirtualGalleryProps,
  range: VirtualRange,
  { boxes }: MeasuredLayout,
): (block: Block) => TileLayout[] {
  const { settings, structure, items, areAllTabStops, pinnedIndex } = galleryProps;
  const inUse = keysToIndices(range.inUse, structure);
  const stops = nextTabStops(inUse, items.length, areAllTabStops ? undefined : computeTabStops(items));
  const wanted = new Set([...keysToIndices(range.near, structure), ...inUse, pinnedIndex ?? -1, ...stops]);
  const mounted = [...wanted].sort((a, b) => a - b);

  function positionTile(index: number): TileLayout {
    const style = {
      position: 'absolute',
      top: boxes.top[index]!,
      insetInlineStart: boxes.start[index]!,
      width: boxes.width[index]!,
    };
    return layoutTile(settings, structure.outline, index, style);
  }
  return ({ from, to }) => mounted.filter((index) => index >= from && index < to).map(positionTile);
}
