import type { Camera } from '../../../manifest';
import { causeOf } from '../../errors';
import { guessText } from '../../text';
import { loadSharp, type SharpModule } from '../load-sharp';
import { cameraIn } from './camera';
import { foundIn, type Block, type Blocks, type Found } from './fields';
import { parseXmp } from './xmp';

interface Tag {
  value?: unknown;
}
type Group = Record<string, Tag | Tag[] | undefined>;
type Groups = Partial<Record<'exif' | 'iptc' | 'pngText', Group>> & { xmp?: { _raw?: string } };

/** A value is text, bytes, or a list of those. Windows writes its own tags in UTF-16. */
function textOf(tag: Tag | Tag[] | string | undefined, isFromWindows: boolean): string {
  const value = typeof tag === 'string' || Array.isArray(tag) ? tag : tag?.value;
  if (!Array.isArray(value)) return typeof value === 'string' ? value : '';
  if (typeof value[0] === 'number') {
    const bytes = Buffer.from(value as number[]);
    return isFromWindows ? bytes.toString('utf16le') : guessText(bytes);
  }
  const parts = value.map((part: Tag | string) => textOf(part, isFromWindows).trim());
  return parts.filter(Boolean).join(', ');
}

function blockOf(group: Group = {}): Block {
  return (name) => textOf(group[name], name.startsWith('XP'));
}

const FRACTIONS = ['FocalLength', 'FNumber', 'ExposureTime'];

function valuesOf(group: Group = {}): Block {
  return (name) => {
    const values = [(group[name] as Tag | undefined)?.value ?? []].flat() as (string | number)[];
    return values.slice(0, FRACTIONS.includes(name) ? 2 : 1).join('/');
  };
}

/** Never throws for a file's sake: damaged metadata must not cost the picture. */
async function readBlocks(sharp: SharpModule, file: Buffer): Promise<{ blocks: Blocks; warnings: string[] }> {
  const { default: reader } = await import('exifreader');
  const groups: Groups = {};
  try {
    Object.assign(groups, await reader.load(file, { expanded: true, async: true }));
  } catch (error) {
    const hasNone = error instanceof reader.errors.MetadataMissingError || /Invalid image format/.test(causeOf(error));
    if (!hasNone) return { blocks: {}, warnings: [`its metadata is damaged (${causeOf(error)}), and was left out`] };
  }
  const raw = await sharp(file, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);
  const packet = raw?.xmp ?? (groups.xmp?._raw ? Buffer.from(groups.xmp._raw) : undefined);
  const xmp = packet && (await parseXmp(packet));

  const damaged: string[] = [];
  // The reader passes over what it cannot make sense of, so that shows as a block that gave no tags.
  if (raw?.exif && Object.keys(groups.exif ?? {}).length === 0) damaged.push('EXIF');
  if (packet && !xmp) damaged.push('XMP');
  return {
    blocks: {
      exif: blockOf(groups.exif),
      exifValue: valuesOf(groups.exif),
      iptc: blockOf(groups.iptc),
      png: blockOf(groups.pngText),
      xmp: (name) => xmp?.[name],
    },
    warnings: damaged.map((name) => `its ${name} metadata is damaged, and was left out`),
  };
}

export async function readMetadata(sharp: SharpModule, file: Buffer): Promise<Found> {
  const { blocks, warnings } = await readBlocks(sharp, file);
  return { ...foundIn(blocks), warnings };
}

export async function readCamera(file: Buffer): Promise<Camera> {
  return cameraIn((await readBlocks(await loadSharp(), file)).blocks);
}
