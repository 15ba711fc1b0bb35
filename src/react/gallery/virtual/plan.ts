// What a virtual gallery renders of each block: in CSS until its width is known, and then at places worked out in pixels.
import { FIRST_ITEMS } from '../../../album/index-format';
import { ASKS_FOR_ROOM, type LayoutStyles } from '../../../layout/arrangement';
import { planBlock, planTile, type BlockPlan, type LayoutSettings, type TilePlan } from '../../../layout/gallery';
import type { Block, Outline } from '../../../layout/outline';
import { boxesOf, type Boxes } from '../../../layout/pixels';
import { searchIn, type TileSearch } from '../../../layout/search';

export interface Measured {
  width: number;
  boxes: Boxes;
  search: TileSearch;
}

export interface VirtualBlock extends Partial<BlockPlan> {
  block: Block;
  container: LayoutStyles;
}

/** The pixels that a tile adds to the height are about the same on a phone and on a desktop. */
const USUAL_HEIGHT_PER_TILE = 60;
/** Empty tiles fill the last row of the first ones, so that it has its final shape. */
const ROW_COMPLETERS = 30;

export function measure(settings: LayoutSettings, outline: Outline, width: number): Measured {
  const boxes = boxesOf(settings, outline, width, devicePixelRatio);
  return { width, boxes, search: searchIn(boxes, outline.blocks) };
}

function emptyBlock(block: Block, height: number): VirtualBlock {
  const container = { display: 'grid', gridTemplateColumns: 'minmax(0,1fr)', position: 'relative', height };
  return { block, container, filler: block.from === 0 ? ASKS_FOR_ROOM : undefined };
}

export function measuredBlocks({ blocks }: Outline, { boxes }: Measured): VirtualBlock[] {
  return blocks.map((block, index) => emptyBlock(block, boxes.blockHeights[index]!));
}

/** The first tiles, if they are wanted, and a guess at the height of the rest. */
export function unmeasuredBlocks(settings: LayoutSettings, outline: Outline, hasFirstTiles: boolean): VirtualBlock[] {
  return outline.blocks.map((block) => {
    const guess = (block.to - block.from) * USUAL_HEIGHT_PER_TILE;
    if (!hasFirstTiles || block.from >= FIRST_ITEMS) return emptyBlock(block, guess);
    const plan = planBlock(settings, outline, { ...block, to: Math.min(block.to, FIRST_ITEMS + ROW_COMPLETERS) });
    const rest = block.to > FIRST_ITEMS && { minHeight: guess, alignContent: 'start' };
    return { ...plan, block, container: { ...plan.container, ...rest } };
  });
}

export function placedTile(settings: LayoutSettings, outline: Outline, { boxes }: Measured, index: number): TilePlan {
  const place = {
    position: 'absolute',
    top: boxes.top[index]!,
    insetInlineStart: boxes.start[index]!,
    width: boxes.width[index]!,
  };
  return planTile(settings, outline, index, place);
}
