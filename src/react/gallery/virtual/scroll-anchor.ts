// The scroll position in a virtual gallery, as a tile and an offset. Pixels alone would be wrong at another width.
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
  /** Undefined while the item is not loaded. */
  name?: string;
  /** Used instead of the name while that is unknown or being looked up, and when the item has been removed. */
  position: RelativePosition;
}

export interface ScrollAnchor extends AnchorItem {
  /** From the top of the viewport to the top of the tile. */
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

/** Heights are still estimates, so only a block's start can be the anchor. A link to its heading takes priority. */
function chooseAnchorBlock(viewport: GalleryViewport, blocks: Block[]): number {
  const linked = findLinkedBlock(blocks, location.hash);
  if (linked < 0) return viewport.findBlockAt(viewport.height / 2);
  // A smooth scroll to the heading may still be running, and the new layout would stop it halfway.
  if (viewport.measureBlockTop(linked) > viewport.height && viewport.isSmooth()) viewport.scrollToHeading(linked);
  const isInViewport = viewport.measureBlockTop(linked) >= 0 && viewport.measureBlockTop(linked) <= viewport.height;
  return isInViewport ? linked : viewport.findBlockAt(viewport.height / 2);
}

/** Undefined until the user has scrolled past the gallery's top. */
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

/** Finds the anchor among the loaded items. A name that is not found is kept, as its page may still arrive. */
export function resolveAnchor(anchor: ScrollAnchor, data: GalleryData): ScrollAnchor {
  const { name, position } = anchor;
  const guess = resolvePosition(getBlocks(data), position);
  const found = name === undefined ? -1 : findIndexByName(data.items, name, guess);
  const now = getAnchorItem(data, found < 0 ? guess : found);
  return { ...anchor, ...now, name: name ?? now.name };
}

/** The anchor after the list has changed. If its item was removed, a neighbour becomes the anchor. */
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
  // If the tile or the viewport has shrunk, at least half of the tile must stay visible.
  const half = now.boxes.height[index]! / 2;
  const wanted = height ? Math.max(-half, Math.min(top, viewport.height - half)) : top;
  viewport.scrollBy(measureTileTop(viewport, now, index) - wanted);
}
