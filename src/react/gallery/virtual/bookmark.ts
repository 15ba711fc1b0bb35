// The reader's place in a virtual gallery, as a tile. A scroll position would mean another place at another width.
import { findIndexByName, getItemName } from '../../../layout/item';
import { findLinkedBlock, type Block } from '../../../layout/outline';
import {
  getRelativePosition,
  resolvePosition,
  findNearestRemaining,
  type RelativePosition,
} from '../../../layout/whereabouts';
import type { Source } from '../parts';
import type { Measured, Rendered } from './plan';
import type { Stage } from './stage';

interface Marked {
  /** Missing while the item is not loaded. */
  name?: string;
  /** They stand in for the name while that is missing or is being looked up, and when the item has been removed. */
  bearings: RelativePosition;
}

export interface Bookmark extends Marked {
  /** From the top of the screen to that of the tile. */
  top: number;
  height?: number;
}

function partsOf({ catalogue }: Source): Block[] {
  return catalogue.store?.pages ?? catalogue.outline.blocks;
}

function marked(source: Source, index: number): Marked {
  const item = source.items[index];
  return { name: item && getItemName(item), bearings: getRelativePosition(partsOf(source), index) };
}

function topOfTile(stage: Stage, { boxes }: Measured, index: number): number {
  return stage.topOf(stage.blockOfTile(index)) + boxes.top[index]!;
}

/** The heights are guesses so far, so only the start of a block can be kept. A link may have brought the reader to one. */
function blockToKeep(stage: Stage, blocks: Block[]): number {
  const linked = findLinkedBlock(blocks, location.hash);
  if (linked < 0) return stage.blockAt(stage.viewportHeight / 2);
  // The browser may still be on its way there, and the new layout would end that.
  if (stage.topOf(linked) > stage.viewportHeight && stage.isSmooth()) stage.scrollToHeading(linked);
  const isOnScreen = stage.topOf(linked) >= 0 && stage.topOf(linked) <= stage.viewportHeight;
  return isOnScreen ? linked : stage.blockAt(stage.viewportHeight / 2);
}

/** There is none until the reader has scrolled into the gallery. */
export function bookmarkOf(stage: Stage, rendered: Rendered): Bookmark | undefined {
  const { catalogue, items, measured } = rendered;
  if (stage.topOf(0) >= 0 || items.length === 0) return undefined;
  if (!measured) {
    const { blocks } = catalogue.outline;
    const block = blockToKeep(stage, blocks);
    return { ...marked(rendered, blocks[block]!.from), top: stage.topOf(block) };
  }
  for (const index of stage.tilesWithin(0, measured.search)) {
    const [top, height] = [topOfTile(stage, measured, index), measured.boxes.height[index]!];
    if (top + height / 2 > 0) return { ...marked(rendered, index), top, height };
  }
  return undefined;
}

/** The bookmark among the items that are loaded now. It keeps a name that is not among them, which may yet come. */
export function lookedUp(bookmark: Bookmark, source: Source): Bookmark {
  const { name, bearings } = bookmark;
  const guess = resolvePosition(partsOf(source), bearings);
  const found = name === undefined ? -1 : findIndexByName(source.items, name, guess);
  const now = marked(source, found < 0 ? guess : found);
  return { ...bookmark, ...now, name: name ?? now.name };
}

/** The bookmark after the list has changed. If its item was removed, it passes to the neighbour. */
export function carriedOver(bookmark: Bookmark, before: Source, now: Source): Bookmark {
  const survivor = findNearestRemaining(bookmark.bearings.index, before.items, (index) =>
    now.catalogue.indexOf(before.catalogue.keyOf(index)),
  );
  return survivor === undefined ? lookedUp(bookmark, now) : { ...bookmark, ...marked(now, survivor) };
}

export function returnTo({ bearings: { index }, top, height }: Bookmark, stage: Stage, now: Measured): void {
  // A tile that has shrunk, or a screen that has, must still show at least half of it.
  const half = now.boxes.height[index]! / 2;
  const wanted = height ? Math.max(-half, Math.min(top, stage.viewportHeight - half)) : top;
  stage.scrollBy(topOfTile(stage, now, index) - wanted);
}
