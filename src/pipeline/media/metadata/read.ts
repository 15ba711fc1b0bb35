import type { Metadata } from 'sharp';
import type { Camera } from '../../../manifest';
import { getErrorMessage } from '../../errors';
import { decodeText, xmlAsUtf8 } from '../../text';
import { extractJpegXmp, type JpegXmp } from '../formats/jpeg-xmp';
import { loadSharp, type SharpModule } from '../load-sharp';
import { readEmbeddedFiles } from '../svg/embedded';
import { extractCamera } from './camera';
import { extractMetadata, type Block, type Blocks, type ExtractedMetadata } from './fields';
import { parseXmp, type Xmp } from './xmp';

interface Tag {
  value?: unknown;
}
type Group = Record<string, Tag | Tag[] | undefined>;
type Groups = Partial<Record<'exif' | 'iptc' | 'pngText', Group>> & { xmp?: { _raw?: string } };

/** A text ends at its first NUL. Cameras leave garbage after it. */
function decodeTag(bytes: number[], isFromWindows: boolean): string {
  return decodeText(Buffer.from(bytes), isFromWindows ? 'utf-16le' : undefined).split('\0', 1)[0]!;
}

/** A value is text, bytes, or a list of those. Windows writes its own tags in UTF-16. */
function readText(tag: Tag | Tag[] | string | undefined, isFromWindows: boolean): string {
  const value = typeof tag === 'string' || Array.isArray(tag) ? tag : tag?.value;
  if (!Array.isArray(value)) return typeof value === 'string' ? value : '';
  if (typeof value[0] === 'number') return decodeTag(value as number[], isFromWindows);
  const parts = value.map((part: Tag | string) => readText(part, isFromWindows).trim());
  return parts.filter(Boolean).join(', ');
}

/** exifreader splits an EXIF text at each NUL. Only `Copyright` has a valid second part, the editor's copyright. */
function cutAtNul(group: Group = {}, name: string): Tag {
  const { value } = (group[name] ?? {}) as Tag;
  const isText = Array.isArray(value) && typeof value[0] !== 'number';
  return { value: isText ? value.slice(0, name === 'Copyright' ? 2 : 1) : value };
}

const FRACTIONS = ['FocalLength', 'FNumber', 'ExposureTime'];

function createValueReader(group: Group | undefined): Block {
  return (name) => {
    const values = [cutAtNul(group, name).value ?? []].flat() as (string | number)[];
    return values.slice(0, FRACTIONS.includes(name) ? 2 : 1).join('/');
  };
}

const TIFF_HEADER_LENGTH = 8;

/** Programs that strip EXIF leave padding, a bare header, or a directory with no entries. */
function isEmptyExif(block: Buffer): boolean {
  const tiff = block.subarray(block.toString('latin1', 0, 4) === 'Exif' ? 6 : 0);
  if (tiff.length <= TIFF_HEADER_LENGTH || tiff.subarray(TIFF_HEADER_LENGTH).every((byte) => byte === 0)) return true;
  const order = tiff.toString('latin1', 0, 2);
  if (order !== 'II' && order !== 'MM') return false;
  const directory = order === 'II' ? tiff.readUInt32LE(4) : tiff.readUInt32BE(4);
  return tiff[directory] === 0 && tiff[directory + 1] === 0;
}

/** Undefined if it is damaged. A damaged extension is ignored, as it only holds data too large to be a caption. */
async function readXmp({ standard, extension }: JpegXmp): Promise<Xmp | undefined> {
  if (!standard || !/[^\s\0]/.test(standard.toString('latin1'))) return new Map();
  const xmp = await parseXmp(standard);
  if (!xmp || !extension) return xmp;
  return new Map([...((await parseXmp(extension)) ?? []), ...xmp]);
}

export function tryReadHeader(sharp: SharpModule, file: Buffer): Promise<Metadata | undefined> {
  return sharp(file, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);
}

/** A coordinate is three fractions: degrees, minutes and seconds. This gives their numerators. */
function createCoordinateReader(group: Group | undefined): Block {
  return (name) => {
    const { value } = (group?.[name] ?? {}) as Tag;
    return Array.isArray(value) ? value.map((fraction: number[] | number) => [fraction].flat()[0]).join() : '';
  };
}

/** Does not throw for a bad file, because damaged metadata must not fail the image. */
async function readBlocks(sharp: SharpModule, file: Buffer): Promise<{ blocks: Blocks; warnings: string[] }> {
  const raw = await tryReadHeader(sharp, file);
  const { default: reader } = await import('exifreader');
  const groups: Groups = {};
  try {
    // Includes unknown tags, so that a block with only those does not look empty and so damaged.
    const options = { expanded: true, async: true, includeUnknown: true } as const;
    // exifreader needs much memory for large XMP, so it reads XMP only if sharp has not found the packet.
    Object.assign(groups, await reader.load(file, { ...options, excludeTags: raw?.xmp && { xmp: true } }));
  } catch (error) {
    const hasNone =
      error instanceof reader.errors.MetadataMissingError || /Invalid image format/.test(getErrorMessage(error));
    if (!hasNone) {
      return { blocks: {}, warnings: [`its metadata is damaged (${getErrorMessage(error)}), and was left out`] };
    }
  }
  const packet = raw?.xmp ?? (groups.xmp?._raw ? Buffer.from(groups.xmp._raw) : undefined);
  const xmp = await readXmp(packet && raw?.format === 'jpeg' ? extractJpegXmp(file) : { standard: packet });

  const damaged: string[] = [];
  // exifreader skips what it cannot parse, so damage shows as a block with no tags.
  if (raw?.exif && Object.keys(groups.exif ?? {}).length === 0 && !isEmptyExif(raw.exif)) damaged.push('EXIF');
  if (!xmp) damaged.push('XMP');
  return {
    blocks: {
      exif: (name) => readText(cutAtNul(groups.exif, name), name.startsWith('XP')),
      exifValue: createValueReader(groups.exif),
      gps: createCoordinateReader(groups.exif),
      iptc: (name) => readText(groups.iptc?.[name], false),
      png: (name) => readText(groups.pngText?.[name], false),
      xmp: (name) => xmp?.get(name),
    },
    warnings: damaged.map((name) => `its ${name} metadata is damaged, and was left out`),
  };
}

export async function readMetadata(sharp: SharpModule, file: Buffer): Promise<ExtractedMetadata> {
  const { blocks, warnings } = await readBlocks(sharp, file);
  const found = extractMetadata(blocks);
  return { ...found, warnings: [...warnings, ...found.warnings] };
}

export async function readCamera(file: Buffer): Promise<Camera> {
  return extractCamera((await readBlocks(await loadSharp(), file)).blocks);
}

/** Whether the image, or one that it embeds, says where it was taken. */
export async function detectLocation(file: Buffer): Promise<boolean> {
  const sharp = await loadSharp();
  const raw = await tryReadHeader(sharp, xmlAsUtf8(file));
  if (raw?.format === 'svg') {
    for (const embedded of readEmbeddedFiles(file)) if (await detectLocation(embedded)) return true;
    return false;
  }
  // A JPEG or a WebP has no other place for it, and most images need no parsing then.
  if (['jpeg', 'webp'].includes(raw?.format ?? '') && !raw?.exif && !raw?.xmp) return false;
  const { gps, xmp } = (await readBlocks(sharp, file)).blocks;
  // Android hides a position by writing zeros over it.
  const isSet = (value = ''): boolean => /[1-9]/.test(value);
  return ['GPSLatitude', 'GPSLongitude'].some((name) => isSet(gps?.(name)) || isSet(xmp?.(`exif:${name}`)));
}
