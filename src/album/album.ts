import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
import { listEntries, type KeyedEntry } from './entries';
import { resolveDates, type ResolvedDate } from './dates';
import { createDateHeadings, groupBySection, SECTIONS, type Sections } from './sections';

/** An image, or a video if it has a `poster`. Its `path` is its key in the manifest. */
export type AlbumItem = ImageEntry & VideoEntry & EntryMetadata & { alt: string; path?: string; section?: string };

export interface AlbumOptions {
  /** `name` is the default, and puts `2.jpg` before `10.jpg`. By date, items without one come last. */
  order?: 'name' | 'newest' | 'oldest';
  /** Gives each item a `section`, so that a gallery shows it under a heading. */
  sections?: Sections;
  /** The language of the months' names, such as `de` or `pt-BR`. The default is `en`. */
  locale?: string;
  /** Such as `Europe/Paris`. Used for a date with no UTC offset, unless a date within a day of it has one. */
  timeZone?: string;
}

export const ORDERS = ['name', 'newest', 'oldest'];
const MAX_FOLDERS_LISTED = 20;

function toKeyPrefix(folder: string): string {
  const names = folder.normalize('NFC').split(/[/\\]/);
  return names.map((name) => (name === '' || name === '.' ? '' : `${name}/`)).join('');
}

function getFolder(key: string): string {
  return key.replace(/\/?[^/]*$/, '');
}

function missingFolderError(folder: string, entries: KeyedEntry[]): Error {
  const folders = [...new Set(entries.map(({ key }) => getFolder(key)))].filter(Boolean).sort();
  const rest = folders.length - MAX_FOLDERS_LISTED;
  const named = folders.slice(0, MAX_FOLDERS_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return new RangeError(`lazylens: the manifest has no folder "${folder}". It has ${named || 'no folders'}.`);
}

interface DatedEntry extends KeyedEntry {
  takenAt?: ResolvedDate;
}

function sortByDate(entries: DatedEntry[], direction: number): DatedEntry[] {
  const dated = entries
    .filter(({ takenAt }) => takenAt)
    .sort((a, b) => direction * (a.takenAt!.time - b.takenAt!.time));
  return [...dated, ...entries.filter(({ takenAt }) => !takenAt)];
}

/** Returns a function that gives an entry's section heading. */
function createHeadingGetter(
  prefix: string,
  { sections, locale = 'en' }: AlbumOptions,
): (keyed: DatedEntry) => string | undefined {
  if (!sections) return () => undefined;
  if (sections === 'folder') return ({ key }) => getFolder(key.slice(prefix.length));
  const getHeading = createDateHeadings(sections, locale);
  return ({ takenAt }) => getHeading(takenAt?.local);
}

/** The images and videos of a manifest's folder and of those below it, as the items of a gallery. */
export function album(manifest: Manifest, folder = '', options: AlbumOptions = {}): AlbumItem[] {
  const { order = 'name', sections, timeZone } = options;
  if (sections !== undefined && !SECTIONS.includes(sections)) {
    throw new RangeError(`lazylens: album's sections is "${sections}", not month, year or folder.`);
  }
  if (!ORDERS.includes(order)) {
    throw new RangeError(`lazylens: album's order is "${order}", not name, newest or oldest.`);
  }
  if (typeof folder !== 'string') {
    throw new TypeError(
      "lazylens: album's folder must be a string. For all folders, write album(manifest, '', options).",
    );
  }
  const all = listEntries(manifest);
  const prefix = toKeyPrefix(folder);
  const entries = all.filter(({ key }) => key.startsWith(prefix));
  if (prefix && entries.length === 0) throw missingFolderError(folder, all);
  // The language is fixed, so that the server and every browser agree on the order.
  const names = new Intl.Collator('en', { numeric: true });
  entries.sort((a, b) => names.compare(a.key, b.key));
  const dates = resolveDates(
    entries.map(({ entry }) => entry.date),
    timeZone,
  );
  const dated = entries.map((keyed, index) => ({ ...keyed, takenAt: dates[index] }));
  const sorted = order === 'name' ? dated : sortByDate(dated, order === 'oldest' ? 1 : -1);

  const getHeading = createHeadingGetter(prefix, options);
  const items = sorted.map((keyed): AlbumItem => {
    const { key, entry } = keyed;
    const section = getHeading(keyed);
    return { ...entry, alt: entry.alt ?? entry.caption ?? '', path: key, ...(section && { section }) };
  });
  return sections ? groupBySection(items, sections === 'folder' ? 'first' : 'last') : items;
}
