// An SVG is published as it is, minus editors' metadata and the metadata of its embedded images.
import { isAnimatedAvif } from '../formats/heif';
import { getFormat } from '../inspect';
import type { SharpModule } from '../load-sharp';
import { isDeclaredImage, NOT_IN_BASE64, readSvgText, replaceEmbeddedFiles, unzip } from '../svg/embedded';
import type { EmbeddedFile } from '../svg/embedded';
import { tryReadHeader } from './read';
import { stripJpeg, withoutMetadata } from './strip';

export interface Stripped {
  data: Buffer;
  /** False if something in it could not be cleaned. */
  isClean: boolean;
}

/** XMP and the like, and the copy of its own document that Illustrator adds. */
const EDITOR_METADATA = /<((?:[\w.-]+:)?(?:metadata|xmpmeta|xapmeta)|i:(?:ai)?pgf)(?:\s[^>]*)?(?<!\/)>[^]*?<\/\1\s*>/g;
/** They hold paths on the author's computer. */
const PATHS = /\s(?:sodipodi:(?:docbase|absref)|inkscape:export-filename)\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** Detects the format from the content, as the declared type is often wrong. Other data, such as a font, stays. */
async function stripEmbeddedImage(sharp: SharpModule, file: EmbeddedFile): Promise<Stripped> {
  const { bytes } = file;
  const found = await tryReadHeader(sharp, bytes);
  const format = isAnimatedAvif(bytes) ? 'avif' : found && getFormat(found);
  if (!format) return { data: bytes, isClean: !isDeclaredImage(file) };
  if (format === 'svg') return stripSvg(sharp, bytes);
  const data = format === 'jpeg' ? await stripJpeg(sharp, bytes, found?.orientation) : withoutMetadata(bytes, format);
  return { data: data ?? bytes, isClean: data !== undefined };
}

export async function stripSvg(sharp: SharpModule, file: Buffer): Promise<Stripped> {
  const plain = unzip(file);
  const given = readSvgText(plain);
  const text = given.replace(EDITOR_METADATA, '').replace(PATHS, '');
  let isClean = !NOT_IN_BASE64.test(text);
  const stripped = await replaceEmbeddedFiles(text, async (embedded) => {
    const image = await stripEmbeddedImage(sharp, embedded);
    if (!image.isClean) isClean = false;
    return { ...embedded, bytes: image.data };
  });
  return { data: stripped === given ? plain : Buffer.from(stripped, 'latin1'), isClean };
}
