// What a virtual gallery renders once its width is known: the chosen tiles, at places that are worked out in pixels.
import { fitToMaxHeight } from '../../../layout/fit';
import { layoutTile, type BlockLayout, type LayoutSettings, type TileLayout } from '../../../layout/gallery';
import type { Block, Outline } from '../../../layout/outline';
import type { Boxes } from '../../../layout/pixels';
import { createTileSearch, type TileSearch } from '../../../layout/search';
import { warnOnce } from '../../../markup/warn';
import { emptyBlock } from '../first-tiles';
import type { Catalogue, Source, VirtualParts } from '../parts';
import { nextTabStops, tabStopsOf } from './in-use';

/** Tiles are named by their keys, so that they stay mounted while the list changes around them. */
export interface Choice {
  /** Missing before the first measurement, and 0 if the gallery was hidden then. */
  width?: number;
  /** Of the screen. */
  density?: number;
  near: string[];
  /** Those with the focus or with a playing clip. */
  inUse: string[];
}

export interface Measured {
  width: number;
  density: number;
  boxes: Boxes;
  search: TileSearch;
  /** Each has its height, and no tiles. */
  blocks: BlockLayout[];
}

/** What React has put in the DOM. */
export interface Rendered extends Source {
  choice: Choice;
  measured?: Measured;
}

export function measure(settings: LayoutSettings, outline: Outline, width: number, density = 1): Measured {
  const { boxes, isTooTall } = fitToMaxHeight(settings, outline, width, density);
  if (isTooTall) {
    warnOnce(
      `LazyGallery's ${outline.ratios.length} items make a page taller than this browser can scroll, even in the smallest tiles. Split the album, or lower captionHeight.`,
    );
  }
  const blocks = outline.blocks.map((block, index) => emptyBlock(block, boxes.blockHeights[index]!));
  return { width, density, boxes, search: createTileSearch(boxes, outline.blocks), blocks };
}

export function indicesOf(keys: string[], { indexOf }: Catalogue): number[] {
  return keys.flatMap((key) => indexOf(key) ?? []);
}

/** Gives the way from a block to the tiles that it must render, in order. */
export function mountedTiles(parts: VirtualParts, choice: Choice, { boxes }: Measured): (block: Block) => TileLayout[] {
  const { settings, catalogue, items, areAllTabStops, heldIndex } = parts;
  const inUse = indicesOf(choice.inUse, catalogue);
  const stops = nextTabStops(inUse, items.length, areAllTabStops ? undefined : tabStopsOf(items));
  const wanted = new Set([...indicesOf(choice.near, catalogue), ...inUse, heldIndex ?? -1, ...stops]);
  const mounted = [...wanted].sort((a, b) => a - b);

  function placed(index: number): TileLayout {
    const style = {
      position: 'absolute',
      top: boxes.top[index]!,
      insetInlineStart: boxes.start[index]!,
      width: boxes.width[index]!,
    };
    return layoutTile(settings, catalogue.outline, index, style);
  }
  return ({ from, to }) => mounted.filter((index) => index >= from && index < to).map(placed);
}
