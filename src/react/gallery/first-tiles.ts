// What a virtual gallery renders until it has its code and its width: the first tiles in CSS, and room for the rest.
import { FIRST_ITEMS } from '../../album/index-format';
import { ASKS_FOR_ROOM } from '../../layout/arrangement';
import { planBlock, type BlockPlan, type LayoutSettings } from '../../layout/gallery';
import type { Block, Outline } from '../../layout/outline';

/** The pixels that a tile adds to the height are about the same on a phone and on a desktop. */
const USUAL_HEIGHT_PER_TILE = 60;
/** Any phone can scroll this far. */
const TALLEST_GUESS = 4e6;
/** Empty tiles fill the last row of the first ones, so that it has its final shape. */
const ROW_COMPLETERS = 30;

export function emptyBlock(block: Block, height: number): BlockPlan {
  const container = { display: 'grid', gridTemplateColumns: 'minmax(0,1fr)', position: 'relative', height };
  return { block, container, tiles: [], filler: block.from === 0 ? ASKS_FOR_ROOM : undefined };
}

/** The first tiles, if they are wanted, and a guess at the height of the rest. */
export function unmeasuredBlocks(settings: LayoutSettings, outline: Outline, hasFirstTiles: boolean): BlockPlan[] {
  const heightPerTile = Math.min(USUAL_HEIGHT_PER_TILE, TALLEST_GUESS / outline.ratios.length);
  return outline.blocks.map((block) => {
    const guess = (block.to - block.from) * heightPerTile;
    if (!hasFirstTiles || block.from >= FIRST_ITEMS) return emptyBlock(block, guess);
    const plan = planBlock(settings, outline, { ...block, to: Math.min(block.to, FIRST_ITEMS + ROW_COMPLETERS) });
    const rest = block.to > FIRST_ITEMS && { minHeight: guess, alignContent: 'start' };
    return { ...plan, block, container: { ...plan.container, ...rest } };
  });
}
