// Cuts an album into an index and its files.
import type { AlbumItem } from './album';
import { FIRST_ITEMS, INDEX_VERSION, type AlbumIndex } from './index-format';
import { runsOf } from './sections';

export interface PagedAlbum {
  index: AlbumIndex;
  /** The text of each file, by its name. */
  files: Map<string, string>;
}

/** Gives a short hash, in characters that a file's name may hold. */
type Hash = (text: string) => string;

interface Member {
  item: AlbumItem;
  name: string;
  hash: string;
}

/** A page has about twice as many items, and a file of names likewise. */
const REACH = { page: 30, names: 250 };
/** Up to this many items, the index holds every ratio exactly. */
const MOST_WITH_EXACT_RATIOS = 10_000;
/** In a larger album only the commonest are exact, and the others are rounded to these steps. */
const COMMON_RATIOS = 500;
const RATIO_STEP = 1.005;

/**
 * Ends a part after each member whose hash is the least within `reach` of it. A cut then depends on its neighbours
 * alone, so a new member changes its own part, and seldom the next. Parts of a fixed size would all shift.
 */
function cutByContent(members: Member[], reach: number): Member[][] {
  function isLeast(index: number): boolean {
    const { hash } = members[index]!;
    for (let distance = 1; distance <= reach; distance++) {
      const [before, after] = [members[index - distance], members[index + distance]];
      if (!before || !after || before.hash < hash || after.hash <= hash) return false;
    }
    return true;
  }

  const parts: Member[][] = [];
  for (let index = 0, from = 0; index < members.length; index++) {
    if (index < members.length - 1 && !isLeast(index)) continue;
    parts.push(members.slice(from, index + 1));
    from = index + 1;
  }
  return parts;
}

function ratiosOf(items: AlbumItem[]): number[] {
  const ratios = items.map(({ width, height }) => width / height);
  if (items.length <= MOST_WITH_EXACT_RATIOS) return ratios;
  const counts = new Map<number, number>();
  for (const ratio of ratios) counts.set(ratio, (counts.get(ratio) ?? 0) + 1);
  const commonestFirst = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!);
  const exact = new Set(commonestFirst.slice(0, COMMON_RATIOS));
  const stepOf = (ratio: number): number => RATIO_STEP ** Math.round(Math.log(ratio) / Math.log(RATIO_STEP));
  return ratios.map((ratio) => (exact.has(ratio) ? ratio : Number(stepOf(ratio).toPrecision(5))));
}

function shapesOf(items: AlbumItem[]): Pick<AlbumIndex, 'shapes' | 'tiles'> {
  const shapes: AlbumIndex['shapes'] = [];
  const indices = new Map<string, number>();
  const tiles = ratiosOf(items).map((ratio, item) => {
    const caption = Boolean(items[item]!.caption);
    const key = `${ratio} ${caption}`;
    if (!indices.has(key)) indices.set(key, shapes.push(caption ? { ratio, caption } : { ratio }) - 1);
    return indices.get(key)!;
  });
  return { shapes, tiles };
}

export function paginate(items: AlbumItem[], base: string, hashOf: Hash): PagedAlbum {
  const files = new Map<string, string>();
  function addFile(kind: keyof typeof REACH, content: unknown): string {
    const text = JSON.stringify(content);
    const file = `${kind}.${hashOf(text)}.json`;
    files.set(file, text);
    return file;
  }

  const members = items.map((item) => ({ item, name: item.path!, hash: hashOf(item.path!) }));
  const pageIds = new Map<Member, string>();
  const pages = cutByContent(members, REACH.page).map((part) => {
    // The id outlasts a change of the page, so the files of names need not change with it.
    const id = part.reduce((least, { hash }) => (hash < least ? hash : least), part[0]!.hash);
    for (const member of part) pageIds.set(member, id);
    const content = part.map(({ item }) => item);
    return { id, count: part.length, file: addFile('page', content) };
  });

  const byName = [...members].sort((a, b) => (a.name < b.name ? -1 : 1));
  const names = cutByContent(byName, REACH.names).map((part) => ({
    from: part[0]!.name,
    file: addFile('names', Object.fromEntries(part.map((member) => [member.name, pageIds.get(member)]))),
  }));

  const first = items.slice(0, FIRST_ITEMS);
  const index = { version: INDEX_VERSION, base, ...shapesOf(items), sections: runsOf(items), first, pages, names };
  return { index, files };
}
