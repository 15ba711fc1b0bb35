import type { AlbumItem } from 'lazylens/static';

/** A picture or a clip. Its thumbnail makes the blurhash needless. */
export type Item = Omit<AlbumItem, 'blurhash'>;
export type Photo = Omit<Item, 'poster'>;
type Clip = Omit<Item, 'alt'> & { alt?: string };

/** What the server puts in the page. */
export interface Content {
  items: Item[];
  spareClips: Clip[];
  isSample: boolean;
  /** The source of the pages' functions, by name. */
  code: Record<string, string>;
}

/** What the server has sent to one page view. */
export interface Traffic {
  requests: number;
  bytes: number;
  cancelled: number;
}

export interface Media {
  /** The item for any tile number. The list repeats, each time under new URLs. */
  item: (tile: number) => Item;
  photo: (tile: number) => Photo;
  clip(tile: number): Clip;
  count: number;
  /** Names this page view. All its URLs are new with it. */
  visit: string;
}

const SAMPLE_TILES = 432;

/** A copy with URLs of its own, so that neither another tile nor an earlier page view has it in the cache. */
export function relink<T>(entry: T, visit: string, tile: number): T {
  return JSON.parse(JSON.stringify(entry).replace(/(?<=["\s])\/media\//g, `/media/${visit}/${tile}/`)) as T;
}

export function mediaOf({ items, spareClips, isSample }: Content, visit: string): Media {
  const photos = items.map(({ poster, caption, ...item }) => ({ ...item, src: poster ?? item.src }));
  const clips = [...items.filter(({ poster }) => poster), ...spareClips];
  return {
    item(tile) {
      const item = relink(items[tile % items.length]!, visit, tile);
      // A link needs a name that only one tile has.
      return tile < items.length ? item : { ...item, path: `${tile}/${item.path}` };
    },
    photo: (tile) => relink(photos[tile % photos.length]!, visit, tile),
    clip: (tile) => relink(clips[tile % clips.length]!, visit, tile),
    count: isSample ? SAMPLE_TILES : items.length,
    visit,
  };
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Rejects for a status that is no success, with what the server says of it. */
export async function fetchOk(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error((await response.text()) || `the server answered ${response.status}`);
  return response;
}

/** A real request for a row or a page to wait on. */
export async function fetchKilobytes({ src }: Photo, signal?: AbortSignal): Promise<number> {
  const response = await fetchOk(src, { method: 'HEAD', signal });
  return Math.round(Number(response.headers.get('content-length')) / 1000);
}
