import type { EntryMetadata } from '../../../manifest';
import { causeOf } from '../../errors';
import type { SharpModule } from '../load-sharp';
import type { Rights } from './rights';
import { isMeant, isoDate, textOfBytes, tidy } from './values';

export interface Found {
  fields: EntryMetadata;
  rights?: Rights;
  warnings: string[];
}

interface Tag {
  value?: unknown;
  attributes?: { lang?: string };
}
type Group = Record<string, Tag | Tag[] | undefined>;
type Groups = Partial<Record<'exif' | 'iptc' | 'xmp' | 'pngText', Group>>;

/** A value is text, bytes, or a list: of names, or of one text in several languages. */
function textOf(tag: Tag | Tag[] | undefined, decode = textOfBytes): string {
  const value = Array.isArray(tag) ? tag : tag?.value;
  if (typeof value === 'string') return tidy(value);
  if (!Array.isArray(value)) return '';
  if (typeof value[0] === 'number') return tidy(decode(Buffer.from(value as number[])));
  const parts = value.map((part: Tag | string) => (typeof part === 'string' ? { value: part } : part));
  const translations = parts.filter(({ attributes }) => attributes?.lang);
  const usual = translations.find(({ attributes }) => attributes?.lang === 'x-default') ?? translations[0];
  return (usual ? [usual] : parts)
    .map((part) => textOf(part))
    .filter(Boolean)
    .join(', ');
}

function dateOf({ exif = {}, iptc = {}, xmp = {} }: Groups): string | undefined {
  const inExif = (name: string, offsetName: string): string | undefined =>
    isoDate(textOf(exif[name]) + textOf(exif[offsetName])) ?? isoDate(textOf(exif[name]));
  return (
    inExif('DateTimeOriginal', 'OffsetTimeOriginal') ??
    isoDate(textOf(xmp.DateTimeOriginal)) ??
    isoDate(textOf(xmp.DateCreated)) ??
    isoDate(`${textOf(iptc['Date Created'])} ${textOf(iptc['Time Created'])}`.trim()) ??
    inExif('DateTimeDigitized', 'OffsetTimeDigitized') ??
    isoDate(textOf(xmp.CreateDate)) ??
    inExif('DateTime', 'OffsetTime')
  );
}

function foundIn(groups: Groups): Omit<Found, 'warnings'> {
  const { exif = {}, iptc = {}, xmp = {}, pngText = {} } = groups;
  const camera = `${textOf(exif.Make)} ${textOf(exif.Model)}`;
  const first = (...tags: Group[string][]): string | undefined =>
    tags.map((tag) => textOf(tag)).find((text) => isMeant(text, camera));
  const ofWindows = (tag: Group[string]): Tag => ({ value: textOf(tag, (bytes) => bytes.toString('utf16le')) });
  const description = first(xmp.description, iptc['Caption/Abstract'], exif.ImageDescription, pngText.Description);
  const title = first(
    xmp.title,
    iptc['Object Name'],
    xmp.Headline,
    iptc.Headline,
    ofWindows(exif.XPTitle),
    pngText.Title,
  );
  const creator = first(xmp.creator, iptc['By-line'], exif.Artist, ofWindows(exif.XPAuthor), pngText.Author);
  const copyright = first(xmp.rights, iptc['Copyright Notice'], exif.Copyright, pngText.Copyright);
  const fields = {
    date: dateOf(groups),
    caption: description ?? title,
    alt: first(xmp.AltTextAccessibility),
    credit: creator ?? copyright,
  };
  return {
    fields: Object.fromEntries(Object.entries(fields).filter(([, value]) => value)),
    rights: creator || copyright ? { creator, copyright } : undefined,
  };
}

/** The reader passes over what it cannot make sense of, so that shows as a block that gave no tags. */
async function damagedBlocks(sharp: SharpModule, file: Buffer, groups: Groups): Promise<string[]> {
  const blocks = await sharp(file, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);
  const isEmpty = (group: Group = {}): boolean => Object.keys(group).every((name) => name === '_raw');
  return (['exif', 'xmp'] as const).filter((name) => blocks?.[name] && isEmpty(groups[name]));
}

/** Never throws for a file's sake: damaged metadata must not cost the picture. */
export async function readMetadata(sharp: SharpModule, file: Buffer): Promise<Found> {
  const { default: reader } = await import('exifreader');
  const groups: Groups = {};
  try {
    Object.assign(groups, await reader.load(file, { expanded: true, async: true }));
  } catch (error) {
    const hasNone = error instanceof reader.errors.MetadataMissingError || /Invalid image format/.test(causeOf(error));
    if (!hasNone) return { fields: {}, warnings: [`its metadata is damaged (${causeOf(error)}), and was left out`] };
  }
  const damaged = await damagedBlocks(sharp, file, groups);
  return {
    ...foundIn(groups),
    warnings: damaged.map((name) => `its ${name.toUpperCase()} metadata is damaged, and was left out`),
  };
}
