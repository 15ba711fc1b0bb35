// Splits an album into an index and its files.
import type { AlbumItem } from './album';
import { FIRST_ITEMS, INDEX_VERSION, type AlbumIndex } from './index-format';
import { countSections } from './sections';

export interface PagedAlbum {
  index: AlbumIndex;
  /** The text of each file, by its name. */
  files: Map<string, string>;
}

/** Returns a short hash that is safe in a file name. */
type Hash = (text: string) => string;

interface HashedItem {
  item: AlbumItem;
  name: string;
  hash: string;
}

/** A page, or a file of names, holds about twice this many items on average. */
const CHUNK_RADIUS = { page: 30, names: 250 };
/** Up to this many items, the index holds every ratio exactly. */
const MAX_ITEMS_WITH_EXACT_RATIOS = 10_000;
/** In a larger album, only the most common ratios are exact. The rest are rounded to steps of `RATIO_STEP`. */
const COMMON_RATIOS = 500;
const RATIO_STEP = 1.005;

/**
 * Splits after each item whose hash is the lowest within `radius` of it. A split then depends only on its neighbours,
 * so adding an item changes one part, and rarely the next. With parts of a fixed size, all later ones would change.
 */
function splitByHash(hashedItems: HashedItem[], radius: number): HashedItem[][] {
  function hasLowestHash(index: number): boolean {
    const { hash } = hashedItems[index]!;
    for (let distance = 1; distance <= radius; distance++) {
      const [before, after] = [hashedItems[index - distance], hashedItems[index + distance]];
      if (!before || !after || before.hash < hash || after.hash <= hash) return false;
    }
    return true;
  }

  const parts: HashedItem[][] = [];
  for (let index = 0, from = 0; index < hashedItems.length; index++) {
    if (index < hashedItems.length - 1 && !hasLowestHash(index)) continue;
    parts.push(hashedItems.slice(from, index + 1));
    from = index + 1;
  }
  return parts;
}

function computeRatios(items: AlbumItem[]): number[] {
  const ratios = items.map(({ width, height }) => width / height);
  if (items.length <= MAX_ITEMS_WITH_EXACT_RATIOS) return ratios;
  const counts = new Map<number, number>();
  for (const ratio of ratios) counts.set(ratio, (counts.get(ratio) ?? 0) + 1);
  const commonestFirst = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!);
  const exact = new Set(commonestFirst.slice(0, COMMON_RATIOS));
  const roundToStep = (ratio: number): number => RATIO_STEP ** Math.round(Math.log(ratio) / Math.log(RATIO_STEP));
  return ratios.map((ratio) => (exact.has(ratio) ? ratio : Number(roundToStep(ratio).toPrecision(5))));
}

function computeShapes(items: AlbumItem[]): Pick<AlbumIndex, 'shapes' | 'tiles'> {
  const shapes: AlbumIndex['shapes'] = [];
  const indices = new Map<string, number>();
  const tiles = computeRatios(items).map((ratio, item) => {
    const caption = Boolean(items[item]!.caption);
    const key = `${ratio} ${caption}`;
    if (!indices.has(key)) indices.set(key, shapes.push(caption ? { ratio, caption } : { ratio }) - 1);
    return indices.get(key)!;
  });
  return { shapes, tiles };
}

export function paginate(items: AlbumItem[], base: string, hashText: Hash): PagedAlbum {
  const files = new Map<string, string>();
  function addFile(kind: keyof typeof CHUNK_RADIUS, content: unknown): string {
    const text = JSON.stringify(content);
    const file = `${kind}.${hashText(text)}.json`;
    files.set(file, text);
    return file;
  }

  const hashedItems = items.map((item) => ({ item, name: item.path!, hash: hashText(item.path!) }));
  const pageIds = new Map<HashedItem, string>();
  const pages = splitByHash(hashedItems, CHUNK_RADIUS.page).map((part) => {
    // This id survives most changes to the page, so the files of names need not change with it.
    const id = part.reduce((lowest, { hash }) => (hash < lowest ? hash : lowest), part[0]!.hash);
    for (const hashed of part) pageIds.set(hashed, id);
    const content = part.map(({ item }) => item);
    return { id, count: part.length, file: addFile('page', content) };
  });

  const byName = [...hashedItems].sort((a, b) => (a.name < b.name ? -1 : 1));
  const names = splitByHash(byName, CHUNK_RADIUS.names).map((part) => ({
    from: part[0]!.name,
    file: addFile('names', Object.fromEntries(part.map((hashed) => [hashed.name, pageIds.get(hashed)]))),
  }));

  const first = items.slice(0, FIRST_ITEMS);
  const index = {
    version: INDEX_VERSION,
    base,
    ...computeShapes(items),
    sections: countSections(items),
    first,
    pages,
    names,
  };
  return { index, files };
}
