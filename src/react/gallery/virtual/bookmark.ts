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

interface Navigation extends EventTarget {
  currentEntry?: { key: string } | null;
}

/** The slots written since the reader came to this entry. A gallery that replaces another must not take its place. */
const written = /* @__PURE__ */ new Set<string>();

function onArrival(): void {
  written.clear();
}

/** Each entry of the history has its own. With no Navigation API, the browser's own scroll restoration must do. */
function slotOf(gallery: Element): string | undefined {
  const { navigation } = window as { navigation?: Navigation };
  navigation?.addEventListener('currententrychange', onArrival);
  const entry = navigation?.currentEntry?.key;
  const position = [...document.querySelectorAll('[data-virtual]')].indexOf(gallery);
  return entry && `lazylens ${entry} ${location.pathname}${location.search} ${position}`;
}

export function storedBookmark(gallery: Element): Bookmark | undefined {
  const slot = slotOf(gallery);
  try {
    return slot && !written.has(slot) ? (JSON.parse(sessionStorage.getItem(slot)!) as Bookmark) : undefined;
  } catch {
    // Storage may be forbidden.
    return undefined;
  }
}

export function storeBookmark(gallery: Element, bookmark?: Bookmark): void {
  const slot = slotOf(gallery);
  if (!slot) return;
  written.add(slot);
  try {
    if (bookmark) sessionStorage.setItem(slot, JSON.stringify(bookmark));
    else sessionStorage.removeItem(slot);
  } catch {
    // Storage may be forbidden or full.
  }
}
