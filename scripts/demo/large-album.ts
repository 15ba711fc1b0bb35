import { relink, type Content } from '../../demo/content';
import { album } from '../../src/album/album';
import { paginate, type PagedAlbum } from '../../src/album/paginate';
import type { Manifest } from '../../src/manifest';
import { nameHash } from '../../src/pipeline/entry';
import { computeHash } from '../../src/pipeline/store/hash';

const SAMPLE_COUNT = 100_000;
const NEWEST = Date.UTC(2025, 11, 31);
const HOURS_APART = 2;
/** Where the server puts the id of a page view. */
export const VISIT = '{visit}';

const albums = new WeakMap<Content, PagedAlbum>();

/** The user's folder as it is, or the samples over and over, with made-up dates. */
function manifestOf({ items, isSample }: Content): Manifest {
  const images: Manifest['images'] = {};
  for (let tile = 0; tile < (isSample ? SAMPLE_COUNT : items.length); tile++) {
    const item = items[tile % items.length]!;
    const entry = relink(item, VISIT, tile) as Manifest['images'][string];
    if (isSample) entry.date = new Date(NEWEST - tile * HOURS_APART * 3_600_000).toISOString();
    images[isSample ? `${tile}.jpg` : item.path!] = entry;
  }
  return { version: 1, images, videos: {} };
}

/** What `lazylens album` would write, held in memory. It is made when it is first asked for. */
export function largeAlbumOf(content: Content): PagedAlbum {
  if (!albums.has(content)) {
    const items = album(manifestOf(content), '', { order: 'newest', sections: 'month' });
    const paged = paginate(items, `/pages/${VISIT}/`, (text) => nameHash(computeHash(text)));
    paged.files.set('index.json', JSON.stringify(paged.index));
    albums.set(content, paged);
  }
  return albums.get(content)!;
}
