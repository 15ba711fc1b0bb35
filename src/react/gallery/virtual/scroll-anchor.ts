// The reader's place in a virtual gallery, as a tile. A scroll position would mean another place at another width.
import { findIndexByName, getItemName } from '../../../layout/item';
import { findLinkedBlock, type Block } from '../../../layout/outline';
import {
  getRelativePosition,
  resolvePosition,
  findNearestRemaining,
  type RelativePosition,
} from '../../../layout/relative-position';
import type { GalleryData } from '../types';
import type { MeasuredLayout, RenderedState } from './range';
import type { GalleryViewport } from './gallery-viewport';

interface AnchorItem {
  /** Missing while the item is not loaded. */
  name?: string;
  /** They stand in for the name while that is missing or is being looked up, and when the item has been removed. */
  position: RelativePosition;
}

export interface ScrollAnchor extends AnchorItem {
  /** From the top of the screen to that of the tile. */
  top: number;
  height?: number;
}

function getBlocks({ structure }: GalleryData): Block[] {
  return structure.store?.pages ?? structure.outline.blocks;
}

function getAnchorItem(data: GalleryData, index: number): AnchorItem {
  const item = data.items[index];
  return { name: item && getItemName(item), position: getRelativePosition(getBlocks(data), index) };
}

function measureTileTop(viewport: GalleryViewport, { boxes }: MeasuredLayout, index: number): number {
  return viewport.measureBlockTop(viewport.getBlockIndex(index)) + boxes.top[index]!;
}

/** The heights are guesses so far, so only the start of a block can be kept. A link may have brought the reader to one. */
function chooseAnchorBlock(viewport: GalleryViewport, blocks: Block[]): number {
  const linked = findLinkedBlock(blocks, location.hash);
  if (linked < 0) return viewport.findBlockAt(viewport.height / 2);
  // The browser may still be on its way there, and the new layout would end that.
  if (viewport.measureBlockTop(linked) > viewport.height && viewport.isSmooth()) viewport.scrollToHeading(linked);
  const isInViewport = viewport.measureBlockTop(linked) >= 0 && viewport.measureBlockTop(linked) <= viewport.height;
  return isInViewport ? linked : viewport.findBlockAt(viewport.height / 2);
}

/** There is none until the reader has scrolled into the gallery. */
export function measureAnchor(viewport: GalleryViewport, rendered: RenderedState): ScrollAnchor | undefined {
  const { structure, items, measured } = rendered;
  if (viewport.measureBlockTop(0) >= 0 || items.length === 0) return undefined;
  if (!measured) {
    const { blocks } = structure.outline;
    const block = chooseAnchorBlock(viewport, blocks);
    return { ...getAnchorItem(rendered, blocks[block]!.from), top: viewport.measureBlockTop(block) };
  }
  for (const index of viewport.findTilesWithin(0, measured.search)) {
    const [top, height] = [measureTileTop(viewport, measured, index), measured.boxes.height[index]!];
    if (top + height / 2 > 0) return { ...getAnchorItem(rendered, index), top, height };
  }
  return undefined;
}

/** The bookmark among the items that are loaded now. It keeps a name that is not among them, which may yet come. */
export function resolveAnchor(anchor: ScrollAnchor, data: GalleryData): ScrollAnchor {
  const { name, position } = anchor;
  const guess = resolvePosition(getBlocks(data), position);
  const found = name === undefined ? -1 : findIndexByName(data.items, name, guess);
  const now = getAnchorItem(data, found < 0 ? guess : found);
  return { ...anchor, ...now, name: name ?? now.name };
}

/** The bookmark after the list has changed. If its item was removed, it passes to the neighbour. */
export function carryOverAnchor(anchor: ScrollAnchor, before: GalleryData, now: GalleryData): ScrollAnchor {
  const remaining = findNearestRemaining(anchor.position.index, before.items, (index) =>
    now.structure.getItemIndex(before.structure.getItemKey(index)),
  );
  return remaining === undefined ? resolveAnchor(anchor, now) : { ...anchor, ...getAnchorItem(now, remaining) };
}

export function scrollToAnchor(
  { position: { index }, top, height }: ScrollAnchor,
  viewport: GalleryViewport,
  now: MeasuredLayout,
): void {
  // A tile that has shrunk, or a screen that has, must still show at least half of it.
  const half = now.boxes.height[index]! / 2;
  const wanted = height ? Math.max(-half, Math.min(top, viewport.height - half)) : top;
  viewport.scrollBy(measureTileTop(viewport, now, index) - wanted);
}
