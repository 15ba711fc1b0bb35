// Where an item is after its list has changed, when its own name does not tell.
import { firstWhere } from '../album/first-where';
import type { Items } from './item';
import type { Block } from './outline';

/** Says about where an item lies, also in a later list: by its distance from the pages or sections around it. */
export interface Bearings {
  /** The id of a part, and how many items after that part's first it lies. The nearest part comes first. */
  offsets: [id: string, offset: number][];
  index: number;
}

const NEAREST_PARTS = [0, -1, 1, -2, 2, -3, 3];

/** The index of the page or section that holds an item. */
export function partOf(parts: Block[], index: number): number {
  return firstWhere(0, parts.length, (part) => parts[part]!.to > index);
}

export function bearingsOf(parts: Block[], index: number): Bearings {
  const own = partOf(parts, index);
  const nearest = NEAREST_PARTS.flatMap((step) => parts[own + step] ?? []);
  return { offsets: nearest.map(({ id, from }) => [id, index - from]), index };
}

/** It is -1 in an empty list. */
export function indexByBearings(parts: Block[], { offsets, index }: Bearings): number {
  const clamped = (guess: number): number => Math.min(Math.max(0, guess), (parts.at(-1)?.to ?? 0) - 1);
  for (const [id, offset] of offsets) {
    const part = parts.find((each) => each.id === id);
    if (part) return clamped(part.from + offset);
  }
  return clamped(index);
}

/**
 * The new index of an item, or else of the nearest one after it that has stayed, or else before it. The search ends at a
 * gap in the old `items`: an item that was not loaded may well be the neighbour, and those beyond it are not.
 */
export function nearestSurvivor(
  index: number,
  items: Items,
  indexNow: (before: number) => number | undefined,
): number | undefined {
  for (const step of [1, -1]) {
    for (let before = index; items[before]; before += step) {
      const now = indexNow(before);
      if (now !== undefined) return now;
    }
  }
  return undefined;
}
