function encodingByMark(bytes: Buffer): string | undefined {
  if (bytes[0] == 0xff && bytes[1] == 0xfe) return 'utf-16le';
  if (bytes[0] == 0xfe && bytes[1] == 0xff) return 'utf-16be';
}

/** Windows editors add a byte-order mark, and PowerShell's `>` writes UTF-16. */
export const decodeText = (bytes: Buffer): string => new TextDecoder(encodingByMark(bytes)).decode(bytes);

const XML_DECLARATION = /^(<\?xml[^>]*encoding\s*=\s*["'])([\w-]+)/;

/** Browsers show an SVG in any encoding that it marks or declares, and sharp does not. Other files stay as they are. */
export function xmlAsUtf8(bytes: Buffer): Buffer {
  const marked = encodingByMark(bytes);
  const declared = XML_DECLARATION.exec(bytes.toString('latin1', 0, 200))?.[2];
  if (!marked && !declared) return bytes;
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  const encoding = marked ?? (/^utf/i.test(declared!) ? 'utf-8' : declared);
  return Buffer.from(new TextDecoder(encoding).decode(bytes).replace(XML_DECLARATION, '$1UTF-8'));
}
