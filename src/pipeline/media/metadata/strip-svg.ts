// An SVG is published as it is, minus editors' metadata and the metadata of its embedded images.
import { unescape } from 'node:querystring';
import { gunzipSync } from 'node:zlib';
import { xmlAsUtf8 } from '../../text';
import { isAnimatedAvif } from '../formats/heif';
import { getFormat } from '../inspect';
import type { SharpModule } from '../load-sharp';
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
const LINE_BREAK = String.raw`&#(?:x0*[9ad]|0*9|0*1[03]);`;
const EMBEDDED = new RegExp(String.raw`(data:[^,"'<>]{0,200};\s*base64,)((?:[\w+/=\s-]+|${LINE_BREAK}|%\w\w)*)`, 'gi');
const NOT_IN_BASE64 = /data:image\/(?!svg)[^,"'<>]{0,200}(?<!base64),/i;
const MAX_BYTES = 64e6;

function decodeBase64(base64: string): Buffer {
  return Buffer.from(unescape(base64.replace(new RegExp(LINE_BREAK, 'gi'), '')), 'base64');
}

/** Detects the format from the content, as the declared type is often wrong. Other data, such as a font, stays. */
async function stripEmbeddedImage(sharp: SharpModule, bytes: Buffer, isDeclaredImage: boolean): Promise<Stripped> {
  const found = await sharp(bytes, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);
  const format = isAnimatedAvif(bytes) ? 'avif' : found && getFormat(found);
  if (!format) return { data: bytes, isClean: !isDeclaredImage };
  if (format === 'svg') return stripSvg(sharp, bytes);
  const data = format === 'jpeg' ? await stripJpeg(sharp, bytes, found?.orientation) : withoutMetadata(bytes, format);
  return { data: data ?? bytes, isClean: data !== undefined };
}

function unzip(file: Buffer): Buffer {
  const isZipped = file[0] === 0x1f && file[1] === 0x8b;
  return isZipped ? gunzipSync(file, { maxOutputLength: MAX_BYTES }) : file;
}

export function* readEmbeddedFiles(svg: Buffer): Generator<Buffer> {
  for (const [, , base64] of xmlAsUtf8(unzip(svg)).toString('latin1').matchAll(EMBEDDED)) {
    if (base64) yield decodeBase64(base64);
  }
}

export async function stripSvg(sharp: SharpModule, file: Buffer): Promise<Stripped> {
  const plain = unzip(file);
  // Latin-1 gives every byte back as it was.
  const given = xmlAsUtf8(plain).toString('latin1');
  const text = given.replace(EDITOR_METADATA, '').replace(PATHS, '');
  let isClean = !NOT_IN_BASE64.test(text);
  const replacements: string[] = [];
  for (const [url, start = '', base64 = ''] of text.matchAll(EMBEDDED)) {
    const bytes = decodeBase64(base64);
    const image = bytes.length > 0 ? await stripEmbeddedImage(sharp, bytes, /^data:image/i.test(start)) : undefined;
    if (image?.isClean === false) isClean = false;
    replacements.push(!image || image.data.equals(bytes) ? url : start + image.data.toString('base64'));
  }
  const stripped = text.replace(EMBEDDED, () => replacements.shift()!);
  return { data: stripped === given ? plain : Buffer.from(stripped, 'latin1'), isClean };
}
