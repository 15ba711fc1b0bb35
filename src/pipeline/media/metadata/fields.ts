// Chooses an entry's fields from all of a file's metadata tags.
import type { EntryMetadata } from '../../../manifest';
import { formatCount } from '../../errors';
import { MAX_TEXT_LENGTH } from '../../metadata-limits';
import { decodeText } from '../../text';
import { toIsoDate, borrowOffset } from './dates';
import { isCameraBoilerplate, isBoilerplate, mayBeBoilerplate, namesNobody } from './boilerplate';
import type { Rights } from './rights';

/** Gives a tag's text by its name. */
export type Block = (name: string) => string | undefined;
/** `exifValue` reads the EXIF tags that hold one name, number or fraction. */
export type Blocks = Partial<Record<'exif' | 'exifValue' | 'gps' | 'iptc' | 'xmp' | 'png', Block>>;

export interface ExtractedMetadata {
  fields: EntryMetadata;
  rights?: Rights;
  warnings: string[];
}

type Tag = [block: keyof Blocks, name: string];
type Read = (...tag: Tag) => string;

/** Best first. People write XMP and IPTC, and cameras write EXIF. */
const TAGS = {
  caption: [
    ['xmp', 'dc:description'],
    ['iptc', 'Caption/Abstract'],
    ['xmp', 'dc:title'],
    ['iptc', 'Object Name'],
    ['xmp', 'photoshop:Headline'],
    ['iptc', 'Headline'],
    ['exif', 'ImageDescription'],
    ['png', 'Description'],
    ['exif', 'XPTitle'],
    ['png', 'Title'],
  ],
  creator: [
    ['xmp', 'dc:creator'],
    ['iptc', 'By-line'],
    ['exif', 'Artist'],
    ['exif', 'XPAuthor'],
    ['png', 'Author'],
  ],
  creditLine: [
    ['xmp', 'photoshop:Credit'],
    ['iptc', 'Credit'],
  ],
  copyright: [
    ['xmp', 'dc:rights'],
    ['iptc', 'Copyright Notice'],
    ['exif', 'Copyright'],
    ['png', 'Copyright'],
  ],
} satisfies Record<string, Tag[]>;
const CAMERA_FIELDS = ['ImageDescription', 'Artist', 'Copyright'];

export function normalizeText(text = ''): string {
  // exifreader falls back to Latin-1, which has control characters where Windows has quotes, dashes and the euro.
  return text
    .replace(/[\x80-\x9f]+/g, (controls) => decodeText(Buffer.from(controls, 'latin1'), 'windows-1252'))
    .replace(/[\s\p{Cc}\ufeff]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** The time of the last edit is not among these. */
function readDate(read: Read): string | undefined {
  const inExif = (name: string, offsetName: string): string | undefined =>
    toIsoDate(read('exif', name) + read('exif', offsetName)) ?? toIsoDate(read('exif', name));
  const day = read('iptc', 'Date Created');
  const declared = [
    toIsoDate(read('xmp', 'photoshop:DateCreated')),
    toIsoDate(`${day} ${read('iptc', 'Time Created')}`) ?? toIsoDate(day),
  ];
  const dates = [
    inExif('DateTimeOriginal', 'OffsetTimeOriginal'),
    toIsoDate(read('xmp', 'exif:DateTimeOriginal')),
    ...declared,
    inExif('DateTimeDigitized', 'OffsetTimeDigitized'),
    toIsoDate(read('xmp', 'xmp:CreateDate')),
    toIsoDate(read('png', 'Creation Time')),
  ];
  const best = dates.find(Boolean);
  // Only a person writes a bare year or month, as for a scan. It wins over EXIF, which has the date of scanning.
  const partial = declared.find((date) => date && date.length < 'yyyy-mm-dd'.length && !best?.startsWith(date));
  const date = borrowOffset(partial ?? best, dates);
  return date && borrowOffset(date, [toIsoDate(date + read('exif', 'OffsetTime'))]);
}

export function withoutEmpty<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value)) as T;
}

function tooLongWarning(tag: string): string {
  return `its ${tag.replace(/^\w+:/, '')} has over ${formatCount(MAX_TEXT_LENGTH, 'character')}, and was left out`;
}

export function extractMetadata(blocks: Blocks): ExtractedMetadata {
  const warnings = new Set<string>();
  const read: Read = (block, name) => {
    const text = normalizeText(blocks[block]?.(name));
    if (text.length <= MAX_TEXT_LENGTH) return text;
    warnings.add(tooLongWarning(name));
    return '';
  };
  const camera = ['Make', 'Model'].map((name) => read('exif', name) || read('xmp', `tiff:${name}`)).join(' ');
  // Photo editors copy a camera's boilerplate to XMP and IPTC, so it must be rejected there too.
  const fromCamera = CAMERA_FIELDS.map((name) => read('exif', name)).filter((text) =>
    isCameraBoilerplate(text, camera),
  );
  const isUserText = (text: string, [block, name]: Tag): boolean => {
    const isCameraField = block === 'exif' && CAMERA_FIELDS.includes(name);
    return !isBoilerplate(text) && !fromCamera.includes(text) && !(isCameraField && mayBeBoilerplate(text, camera));
  };
  const readUserTexts = (tags: Tag[]): string[] =>
    tags.map((tag) => read(...tag)).filter((text, index) => isUserText(text, tags[index]!));
  const readName = (tags: Tag[]): string | undefined => readUserTexts(tags).find((text) => !namesNobody(text));

  const rights = withoutEmpty({
    creator: readName(TAGS.creator),
    creditLine: readName(TAGS.creditLine),
    copyright: readName(TAGS.copyright),
  });
  const fields = withoutEmpty({
    date: readDate(read),
    caption: readUserTexts(TAGS.caption)[0],
    alt: read('xmp', 'Iptc4xmpCore:AltTextAccessibility'),
    credit: readName(TAGS.creator.slice(0, 2)) ?? rights.creditLine ?? rights.creator ?? rights.copyright,
  });
  return { fields, rights: Object.keys(rights).length > 0 ? rights : undefined, warnings: [...warnings] };
}
