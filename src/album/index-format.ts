// An album in pages. docs/large-albums.md describes the files.
import type { AlbumItem } from './album';
import type { SectionCount } from './sections';

export const INDEX_VERSION = 1;
/** The index includes this many items, and server HTML this many tiles. */
export const FIRST_ITEMS = 60;

/** The `index.json` that `lazylens album` writes: all that the layout needs, and where to get the rest. */
export interface AlbumIndex {
  version: number;
  /** The URL prefix of each `file`. */
  base: string;
  shapes: { ratio: number; caption?: boolean }[];
  /** For each item, the index of its shape. */
  tiles: number[];
  sections?: SectionCount[];
  /** The first items, in full. */
  first: AlbumItem[];
  /** Each file is an array of `count` items. */
  pages: { id: string; count: number; file: string }[];
  /** Each file maps the names from `from` on to the ids of their pages. */
  names?: { from: string; file: string }[];
}

function sumCounts(parts: { count: number }[]): number {
  return parts.reduce((sum, part) => sum + part?.count, 0);
}

/** The reason why the value is not a readable index. Undefined if it is one. */
export function findIndexProblem(value: unknown): string | undefined {
  const { version, base, shapes, tiles, sections, first, pages } = (value ?? {}) as AlbumIndex;
  if (version > INDEX_VERSION) {
    return `has format ${version}, and this lazylens knows format ${INDEX_VERSION}. Upgrade lazylens`;
  }
  if (version !== INDEX_VERSION || typeof base !== 'string' || ![shapes, tiles, first, pages].every(Array.isArray)) {
    return 'is not the index.json that "lazylens album" writes';
  }
  if (!tiles.every((tile) => (shapes[tile]?.ratio ?? 0) > 0)) return 'has a tile with no shape or no ratio';
  if (sumCounts(pages) !== tiles.length || (sections && sumCounts(sections) !== tiles.length)) {
    return `has ${tiles.length} tiles, but its pages or sections add up to another number`;
  }
  return undefined;
}
