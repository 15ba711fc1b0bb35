// What a virtual gallery renders until its code and width are known: the first tiles, and space for the rest.
import { FIRST_ITEMS } from '../../album/index-format';
import { FULL_WIDTH_HINT } from '../../layout/shared';
import { layoutBlock, type BlockLayout, type LayoutSettings } from '../../layout/gallery';
import type { Block, Outline } from '../../layout/outline';

/** In pixels. It is about the same on a phone and on a desktop. */
const ESTIMATED_HEIGHT_PER_TILE = 60;
/** Any phone can scroll this far. */
const MAX_ESTIMATED_HEIGHT = 4e6;
/** Empty tiles complete the last of the first rows, so that it does not change size later. */
const ROW_FILLER_COUNT = 30;

export function emptyBlock(block: Block, height: number): BlockLayout {
  const container = { display: 'grid', gridTemplateColumns: 'minmax(0,1fr)', position: 'relative', height };
  return { block, container, tiles: [], filler: block.from === 0 ? FULL_WIDTH_HINT : undefined };
}

/** The first tiles, if they are wanted, and a guess at the height of the rest. */
export function unmeasuredBlocks(settings: LayoutSettings, outline: Outline, hasFirstTiles: boolean): BlockLayout[] {
  const heightPerTile = Math.min(ESTIMATED_HEIGHT_PER_TILE, MAX_ESTIMATED_HEIGHT / outline.ratios.length);
  return outline.blocks.map((block) => {
    const estimate = (block.to - block.from) * heightPerTile;
    if (!hasFirstTiles || block.from >= FIRST_ITEMS) return emptyBlock(block, estimate);
    const blockLayout = layoutBlock(settings, outline, {
      ...block,
      to: Math.min(block.to, FIRST_ITEMS + ROW_FILLER_COUNT),
    });
    const rest = block.to > FIRST_ITEMS && { minHeight: estimate, alignContent: 'start' };
    return { ...blockLayout, block, container: { ...blockLayout.container, ...rest } };
  });
}
