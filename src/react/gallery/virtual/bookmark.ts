// The reader's place in a virtual gallery, as a tile. A scroll position would mean another place at another width.
import type { Catalogue } from '../use-source';
import type { Measured } from './plan';
import type { Stage } from './stage';

export interface Bookmark {
  key: string;
  /** From the top of the screen to that of the tile. */
  top: number;
  height?: number;
}

function topOfTile(stage: Stage, { boxes }: Measured, index: number): number {
  return stage.topOf(stage.blockOfTile(index)) + boxes.top[index]!;
}

/** There is none until the reader has scrolled into the gallery. */
export function bookmarkOf(stage: Stage, { keyOf, outline }: Catalogue, measured?: Measured): Bookmark | undefined {
  if (stage.topOf(0) >= 0 || outline.ratios.length === 0) return undefined;
  if (!measured) {
    // The heights are guesses so far, and a link to a heading may have brought the reader here.
    const block = stage.blockAt(stage.screenHeight / 2);
    return { key: keyOf(outline.blocks[block]!.from), top: stage.topOf(block) };
  }
  for (const index of stage.tilesWithin(0, measured.search)) {
    const [top, height] = [topOfTile(stage, measured, index), measured.boxes.height[index]!];
    if (top + height / 2 > 0) return { key: keyOf(index), top, height };
  }
  return undefined;
}

export function returnTo({ key, top, height }: Bookmark, stage: Stage, { indexOf }: Catalogue, now: Measured): void {
  const index = indexOf(key);
  if (index === undefined) return;
  // A tile that has shrunk, or a screen that has, must still show at least half of it.
  const half = now.boxes.height[index]! / 2;
  const wanted = height ? Math.max(-half, Math.min(top, stage.screenHeight - half)) : top;
  stage.scrollBy(topOfTile(stage, now, index) - wanted);
}
