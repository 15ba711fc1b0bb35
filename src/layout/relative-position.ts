// Where an item is after its list has changed, when its own name does not tell.
import { binarySearch } from '../album/binary-search';
import type { Items } from './item';
import type { Block } from './outline';

/** Says about where an item lies, also in a later list: by its distance from the pages or sections around it. */
export interface RelativePosition {
  /** The id of a part, and how many items after that part's first it lies. The nearest part comes first. */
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

/** It is -1 in an empty list. */
export function resolvePosition(blocks: Block[], { offsets, index }: RelativePosition): number {
  const clamp = (guess: number): number => Math.min(Math.max(0, guess), (blocks.at(-1)?.to ?? 0) - 1);
  for (const [id, offset] of offsets) {
    const block = blocks.find((each) => each.id === id);
    if (block) return clamp(block.from + offset);
  }
  return clamp(index);
}

/**
 * The new index of an item, or else of the nearest one after it that has stayed, or else before it. The search ends at a
 * gap in the old `items`: an item that was not loaded may well be the neighbour, and those beyond it are not.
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
