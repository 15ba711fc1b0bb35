import type { ImageEntry, VideoEntry } from 'lazylens';

export type Photo = Omit<ImageEntry, 'blurhash'> & { alt: string };

/** What the server puts in the page. */
export interface Content {
  photos: Photo[];
  clips: VideoEntry[];
  isSample: boolean;
}

/** What the server has sent to one page view. */
export interface Traffic {
  requests: number;
  bytes: number;
  cancelled: number;
}

export interface Media {
  /** The photo for any tile number. The list repeats, each time under new URLs. */
  photo: (tile: number) => Photo;
  clip(tile: number): VideoEntry;
  count: number;
}

const SAMPLE_TILES = 432;

export function mediaOf({ photos, clips, isSample }: Content, visit: string): Media {
  const relink = <T>(entry: T, tile: number): T =>
    JSON.parse(JSON.stringify(entry).replace(/(?<=["\s])\/media\//g, `/media/${visit}/${tile}/`)) as T;
  return {
    photo: (tile) => relink(photos[tile % photos.length]!, tile),
    clip: (tile) => relink(clips[tile % clips.length]!, tile),
    count: isSample ? SAMPLE_TILES : photos.length,
  };
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** A real request for a row or a page to wait on. */
export async function fetchKilobytes({ src }: Photo, signal?: AbortSignal): Promise<number> {
  const response = await fetch(src, { method: 'HEAD', signal });
  if (!response.ok) throw new Error(`${src}: ${response.status}`);
  return Math.round(Number(response.headers.get('content-length')) / 1000);
}
