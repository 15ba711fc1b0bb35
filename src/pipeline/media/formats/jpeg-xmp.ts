// A JPEG segment holds 64 kB. Larger XMP has a standard packet, and an extension that spans several segments.
import { parseSegments } from './jpeg';

const APP1 = 0xe1;
const STANDARD = 'http://ns.adobe.com/xap/1.0/';
const EXTENSION = 'http://ns.adobe.com/xmp/extension/';
/** Each piece of the extension starts with the extension's id, its total length, and this piece's offset. */
const ID_LENGTH = 32;
const OFFSET_AT = ID_LENGTH + 4;
const DATA_AT = OFFSET_AT + 4;

export interface JpegXmp {
  standard?: Buffer;
  extension?: Buffer;
}

/** The segments may come in any order. sharp assumes that the first is the standard packet. */
export function extractJpegXmp(jpeg: Buffer): JpegXmp {
  const bodies = parseSegments(jpeg)
    .filter((segment) => segment[1] === APP1)
    .map((segment) => segment.subarray(4));
  // The byte after the name should be a NUL, and is a space in some files.
  const named = (name: string): Buffer[] =>
    bodies
      .filter((body) => body.toString('latin1', 0, name.length) === name)
      .map((body) => body.subarray(name.length + 1));
  const [standard] = named(STANDARD);
  // An editor may leave behind an extension that the packet no longer names.
  const pieces = named(EXTENSION)
    .filter((piece) => piece.length >= DATA_AT && standard?.includes(piece.subarray(0, ID_LENGTH)))
    .sort((a, b) => a.readUInt32BE(OFFSET_AT) - b.readUInt32BE(OFFSET_AT))
    .map((piece) => piece.subarray(DATA_AT));
  return { standard, extension: pieces.length > 0 ? Buffer.concat(pieces) : undefined };
}
