import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
import { dateHeadings, grouped, SECTIONS, type Sections } from './sections';

/** A picture, or a clip if it has a `poster`. Its `path` is its key in the manifest. */
export type AlbumItem = ImageEntry & VideoEntry & EntryMetadata & { alt: string; path?: string; section?: string };

export interface AlbumOptions {
  /** `name` is the default, and puts `2.jpg` before `10.jpg`. By date, items without one come last. */
  order?: 'name' | 'newest' | 'oldest';
  /** Gives each item a `section`, so that a gallery shows it under a heading. */
  sections?: Sections;
  /** The language of the months' names, such as `de` or `pt-BR`. The default is `en`. */
  locale?: string;
}

interface Member {
  key: string;
  entry: ImageEntry & VideoEntry & EntryMetadata;
}

const ORDERS = ['name', 'newest', 'oldest'];
/** A Live Photo's clip lasts about three seconds. */
const LONGEST_LIVE_PHOTO = 4;
const MOST_FOLDERS_NAMED = 20;

function stemOf(key: string): string {
  return key.replace(/\.[^./]*$/, '').toLowerCase();
}

function membersOf({ images, videos }: Manifest): Member[] {
  const stems = new Set(Object.keys(images).map(stemOf));
  const pictures = Object.entries(images).map(([key, entry]) => ({ key, entry }));
  const clips = Object.entries(videos)
    .filter(([key, { duration = Infinity }]) => duration > LONGEST_LIVE_PHOTO || !stems.has(stemOf(key)))
    // A build without an output folder makes no poster.
    .map(([key, entry]) => ({ key, entry: { ...entry, poster: entry.poster ?? entry.thumbnail } }));
  return [...pictures, ...clips];
}

function prefixOf(folder: string): string {
  const names = folder.normalize('NFC').split(/[/\\]/);
  return names.map((name) => (name === '' || name === '.' ? '' : `${name}/`)).join('');
}

function folderOf(key: string): string {
  return key.replace(/\/?[^/]*$/, '');
}

function missingFolder(folder: string, members: Member[]): Error {
  const folders = [...new Set(members.map(({ key }) => folderOf(key)))].filter(Boolean).sort();
  const rest = folders.length - MOST_FOLDERS_NAMED;
  const named = folders.slice(0, MOST_FOLDERS_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return new RangeError(`lazylens: the manifest has no folder "${folder}". It has ${named || 'no folders'}.`);
}

/** A date with no offset counts as UTC, so that the server and every browser agree on the order. */
function timeOf({ date = '' }: EntryMetadata): number {
  return Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date);
}

function byDate(members: Member[], direction: number): Member[] {
  const timed = members.map((member) => ({ member, time: timeOf(member.entry) }));
  const dated = timed.filter(({ time }) => !Number.isNaN(time)).sort((a, b) => direction * (a.time - b.time));
  return [...dated, ...timed.filter(({ time }) => Number.isNaN(time))].map(({ member }) => member);
}

function inSections(items: AlbumItem[], prefix: string, sections: Sections, locale = 'en'): AlbumItem[] {
  const headingOf = sections === 'folder' ? undefined : dateHeadings(sections, locale);
  for (const item of items) {
    const section = headingOf ? headingOf(item.date) : folderOf(item.path!.slice(prefix.length));
    if (section) item.section = section;
  }
  return grouped(items, sections === 'folder' ? 'first' : 'last');
}

/** The pictures and clips of a manifest's folder and of those below it, as the items of a gallery. */
export function album(manifest: Manifest, folder = '', options: AlbumOptions = {}): AlbumItem[] {
  const { order = 'name', sections, locale } = options;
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
  const all = membersOf(manifest);
  const prefix = prefixOf(folder);
  const members = all.filter(({ key }) => key.startsWith(prefix));
  if (prefix && members.length === 0) throw missingFolder(folder, all);
  // The language is fixed for the same reason as the time zone.
  const names = new Intl.Collator('en', { numeric: true });
  members.sort((a, b) => names.compare(a.key, b.key));
  const sorted = order === 'name' ? members : byDate(members, order === 'oldest' ? 1 : -1);
  const items = sorted.map(({ key, entry }) => ({ ...entry, alt: entry.alt ?? entry.caption ?? '', path: key }));
  return sections ? inSections(items, prefix, sections, locale) : items;
}
