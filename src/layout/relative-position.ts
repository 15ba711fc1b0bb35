// Estimates where an item is after the list has changed, when it cannot be found by name.
import { binarySearch } from '../album/binary-search';
import type { Items } from './item';
import type { Block } from './outline';

/** An item's position relative to the nearby pages or sections, whose ids survive most changes to the list. */
export interface RelativePosition {
  /** For each block, nearest first: its id, and the item's index minus the block's first index. */
  offsets: [id: string, offset: number][];
  index: number;
}

const NEAREST_BLOCKS = [0, -1, 1, -2, 2, -3, 3];

/** The index of the page or section that holds an item. */
export function findBlockIndex(blocks: Block[], index: number): number {
  return binarySearch(0, blocks.length, (block) => blocks[block]!.to > index);
}

export function getRelativePosition(blocks: Block[], index: number): RelativePosition {
  const own = findBlockIndex(blocks, index);
  const nearest = NEAREST_BLOCKS.flatMap((step) => blocks[own + step] ?? []);
  return { offsets: nearest.map(({ id, from }) => [id, index - from]), index };
}

/** The item's estimated index in a new list, or -1 if that is empty. */
export function resolvePosition(blocks: Block[], { offsets, index }: RelativePosition): number {
  const clamp = (guess: number): number => Math.min(Math.max(0, guess), (blocks.at(-1)?.to ?? 0) - 1);
  for (const [id, offset] of offsets) {
    const block = blocks.find((each) => each.id === id);
    if (block) return clamp(block.from + offset);
  }
  return clamp(index);
}

/**
 * The item's new index. If it was removed, that of the nearest remaining item after it, or else before it. The search
 * stops at an item that was not loaded, because that one may be the real neighbour.
 */
export function findNearestRemaining(
  index: number,
  items: Items,
  getNewIndex: (before: number) => number | undefined,
): number | undefined {
  for (const step of [1, -1]) {
    for (let before = index; items[before]; before += step) {
      const now = getNewIndex(before);
      if (now !== undefined) return now;
    }
  }
  return undefined;
}
