// The files that an SVG holds as `data:` URLs.
import { unescape } from 'node:querystring';
import { gunzipSync } from 'node:zlib';
import { errorCode, RefusedImage } from '../../errors';
import { xmlAsUtf8 } from '../../text';
import { MAX_SVG_BYTES, TOO_LARGE } from '../formats/svg';

const LINE_BREAK = String.raw`&#(?:x0*[9ad]|0*9|0*1[03]);`;
const EMBEDDED = new RegExp(String.raw`(data:[^,"'<>]{0,200};\s*base64,)((?:[\w+/=\s-]+|${LINE_BREAK}|%\w\w)*)`, 'gi');
export const NOT_IN_BASE64 = /data:image\/(?!svg)[^,"'<>]{0,200}(?<!base64),/i;

export interface EmbeddedFile {
  /** Such as `data:image/png;base64,`. */
  prefix: string;
  bytes: Buffer;
}

function decodeBase64(base64: string): Buffer {
  return Buffer.from(unescape(base64.replace(new RegExp(LINE_BREAK, 'gi'), '')), 'base64');
}

export function unzip(file: Buffer): Buffer {
  const isZipped = file[0] === 0x1f && file[1] === 0x8b;
  try {
    return isZipped ? gunzipSync(file, { maxOutputLength: MAX_SVG_BYTES }) : file;
  } catch (error) {
    throw errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? new RefusedImage(TOO_LARGE) : error;
  }
}

/** As Latin-1, which gives every byte back as it was. */
export function readSvgText(file: Buffer): string {
  return xmlAsUtf8(unzip(file)).toString('latin1');
}

export function isDeclaredImage({ prefix }: EmbeddedFile): boolean {
  return /^data:image/i.test(prefix);
}

export function* readEmbeddedFiles(svg: Buffer): Generator<Buffer> {
  for (const [, , base64] of readSvgText(svg).matchAll(EMBEDDED)) {
    if (base64) yield decodeBase64(base64);
  }
}

/** The URL of a file that `replace` leaves as it is keeps its spelling. */
export async function replaceEmbeddedFiles(
  text: string,
  replace: (file: EmbeddedFile) => Promise<EmbeddedFile>,
): Promise<string> {
  const urls: string[] = [];
  for (const [url, prefix = '', base64 = ''] of text.matchAll(EMBEDDED)) {
    const given = { prefix, bytes: decodeBase64(base64) };
    const file = given.bytes.length > 0 ? await replace(given) : given;
    const isSame = file.prefix === prefix && file.bytes.equals(given.bytes);
    urls.push(isSame ? url : file.prefix + file.bytes.toString('base64'));
  }
  urls.reverse();
  return text.replace(EMBEDDED, () => urls.pop()!);
}
