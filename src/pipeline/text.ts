function encodingByMark(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** Windows editors add a byte-order mark, and PowerShell's `>` writes UTF-16. */
export function decodeText(bytes: Buffer): string {
  return new TextDecoder(encodingByMark(bytes)).decode(bytes);
}

/** Undoes what git's `core.autocrlf` does to a text file. Git leaves UTF-16 alone. */
export function withUnixLineEnds(bytes: Buffer): Buffer {
  if (encodingByMark(bytes) || !bytes.includes('\r\n') || bytes.includes(0)) return bytes;
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

const XML_DECLARATION = /^(<\?xml[^>]*encoding\s*=\s*["'])([\w-]+)/;

/** Browsers show an SVG in any encoding that it marks or declares, and sharp does not. Other files stay as they are. */
export function xmlAsUtf8(bytes: Buffer): Buffer {
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  const declared = XML_DECLARATION.exec(bytes.toString('latin1', 0, 200))?.[2]?.replace(/^utf.*/i, 'utf-8');
  const encoding = encodingByMark(bytes) ?? declared;
  if (!encoding) return bytes;
  return Buffer.from(new TextDecoder(encoding).decode(bytes).replace(XML_DECLARATION, '$1UTF-8'));
}
