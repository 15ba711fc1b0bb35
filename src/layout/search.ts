// Finds the tiles in a vertical range by binary search.
import { binarySearch } from '../album/binary-search';
import type { Block } from './outline';
import type { Boxes } from './pixels';

/** The indices of a block's tiles that lie, at least in part, between two heights. */
export type TileSearch = (block: Block, upper: number, lower: number) => number[];

export function createTileSearch({ top, height }: Boxes, blocks: Block[]): TileSearch {
  // In masonry a later tile may start higher. These two bounds never decrease, so binary search works on them.
  const lowestSoFar = top.map((tileTop, index) => tileTop + height[index]!);
  const highestToCome = top.slice();
  for (const { from, to } of blocks) {
    for (let index = from + 1; index < to; index++) {
      lowestSoFar[index] = Math.max(lowestSoFar[index]!, lowestSoFar[index - 1]!);
    }
    for (let index = to - 2; index >= from; index--) {
      highestToCome[index] = Math.min(highestToCome[index]!, highestToCome[index + 1]!);
    }
  }

  return ({ from, to }, upper, lower) => {
    const found: number[] = [];
    let index = binarySearch(from, to, (each) => lowestSoFar[each]! > upper);
    for (; index < to && highestToCome[index]! < lower; index++) {
      if (top[index]! < lower && top[index]! + height[index]! > upper) found.push(index);
    }
    return found;
  };
}
