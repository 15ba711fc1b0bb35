import { isUtf8 } from 'node:buffer';
// Not Node's TextDecoder: it ignores UTF-16's byte-order marks, and Node 20 decodes windows-1252 as Latin-1.
import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding.js';

/** A byte-order mark wins over `encoding`. Text that is not UTF-8 is most likely from an old Windows program. */
export function decodeText(bytes: Buffer, encoding = isUtf8(bytes) ? 'utf-8' : 'windows-1252'): string {
  return legacyHookDecode(bytes, encoding);
}

/** Undoes what git's `core.autocrlf` does to a text file. Git leaves a file with zero bytes alone, such as UTF-16. */
export function withUnixLineEnds(bytes: Buffer): Buffer {
  if (!bytes.includes('\r\n') || bytes.includes(0)) return bytes;
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

const XML_DECLARATION = /^(<\?xml[^>]*encoding\s*=\s*["'])([\w-]+)/;

/** Browsers show an SVG in any encoding that it marks or declares, and sharp does not. Other files stay as they are. */
export function xmlAsUtf8(bytes: Buffer): Buffer {
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  const declared = XML_DECLARATION.exec(bytes.toString('latin1', 0, 200))?.[2]?.replace(/^utf.*/i, 'utf-8');
  if (!declared && !getBOMEncoding(bytes)?.startsWith('utf-16')) return bytes;
  return Buffer.from(decodeText(bytes, declared).replace(XML_DECLARATION, '$1UTF-8'));
}
