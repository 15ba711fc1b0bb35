// Finds the tiles that must stay mounted for the keyboard or for a playing video.
import { getItemVideo, getTileFields, type Items } from '../../../layout/item';
import type { LazyImageProps } from '../../../markup/image/image-props';

function getFocusedElement(gallery: Element): Element | undefined {
  const { activeElement } = gallery.getRootNode() as Partial<Document>;
  return activeElement && gallery.contains(activeElement) ? activeElement : undefined;
}

function getTileIndex(element?: Element): number | never[] {
  const index = element?.closest<HTMLElement>('[data-tile]')?.dataset.tile;
  return index === undefined ? [] : Number(index);
}

export function findMountedTiles(gallery: Element): number[] {
  return [...gallery.querySelectorAll('[data-tile]')].flatMap(getTileIndex);
}

/** The indices of the tiles that hold the focus or a playing video. */
export function findTilesInUse(gallery: Element): number[] {
  const playing = [...gallery.getElementsByTagName('video')].filter((video) => !video.paused);
  return [getFocusedElement(gallery), ...playing].flatMap(getTileIndex);
}

/** A tile that got the focus while its page was loading passes it to its link or button. */
export function forwardFocus(gallery: Element): void {
  const focused = getFocusedElement(gallery);
  if (!focused?.matches('[data-tile]')) return;
  focused.querySelector<HTMLElement>('a,button')?.focus({ preventScroll: true });
}

function hasControl(item?: LazyImageProps): boolean {
  if (!item) return false;
  const { href, caption } = getTileFields(item);
  return Boolean(href ?? getItemVideo(item)) || typeof caption === 'object';
}

const tabStopsCache = /* @__PURE__ */ new WeakMap<Items, number[]>();

/** The indices of the tiles that Tab can reach. */
export function computeTabStops(items: Items): number[] {
  const stops = tabStopsCache.get(items) ?? items.flatMap((item, index) => (hasControl(item) ? index : []));
  tabStopsCache.set(items, stops);
  return stops;
}

/** The tiles that Tab can reach next: both ends, and the neighbours of those in use. No `stops` means all tiles. */
export function nextTabStops(inUse: number[], count: number, stops?: number[]): number[] {
  if (!stops) return [0, count - 1, ...inUse.flatMap((index) => [index - 1, index + 1])];
  const neighbours = inUse
    .map((index) => stops.indexOf(index))
    .flatMap((position) => [stops[position - 1], stops[position + 1]]);
  return [stops[0], stops.at(-1), ...neighbours].filter((index) => index !== undefined);
}
