import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
import { membersOf, type Member } from './members';
import { momentsOf, type Moment } from './moments';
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
  /** Such as `Europe/Paris`. It applies to dates that state no offset, where no date within a day of them does. */
  timeZone?: string;
}

export const ORDERS = ['name', 'newest', 'oldest'];
const MOST_FOLDERS_NAMED = 20;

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

interface Dated extends Member {
  moment?: Moment;
}

function byDate(members: Dated[], direction: number): Dated[] {
  const dated = members.filter(({ moment }) => moment).sort((a, b) => direction * (a.moment!.time - b.moment!.time));
  return [...dated, ...members.filter(({ moment }) => !moment)];
}

/** Gives the way from a member to its section. */
function headingsOf(prefix: string, { sections, locale = 'en' }: AlbumOptions): (member: Dated) => string | undefined {
  if (!sections) return () => undefined;
  if (sections === 'folder') return ({ key }) => folderOf(key.slice(prefix.length));
  const headingOf = dateHeadings(sections, locale);
  return ({ moment }) => headingOf(moment?.local);
}

/** The pictures and clips of a manifest's folder and of those below it, as the items of a gallery. */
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
  const all = membersOf(manifest);
  const prefix = prefixOf(folder);
  const members = all.filter(({ key }) => key.startsWith(prefix));
  if (prefix && members.length === 0) throw missingFolder(folder, all);
  // The language is fixed, so that the server and every browser agree on the order.
  const names = new Intl.Collator('en', { numeric: true });
  members.sort((a, b) => names.compare(a.key, b.key));
  const moments = momentsOf(
    members.map(({ entry }) => entry.date),
    timeZone,
  );
  const dated = members.map((member, index) => ({ ...member, moment: moments[index] }));
  const sorted = order === 'name' ? dated : byDate(dated, order === 'oldest' ? 1 : -1);

  const headingOf = headingsOf(prefix, options);
  const items = sorted.map((member): AlbumItem => {
    const { key, entry } = member;
    const section = headingOf(member);
    return { ...entry, alt: entry.alt ?? entry.caption ?? '', path: key, ...(section && { section }) };
  });
  return sections ? grouped(items, sections === 'folder' ? 'first' : 'last') : items;
}
