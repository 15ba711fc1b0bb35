// HEIC, AVIF, MP4 and MOV are all made of nested boxes: a length, a type of four letters, and a body.

export interface IsoBox {
  type: string;
  header: Buffer;
  body: Buffer;
  /** The file ends before the box does. */
  isTruncated: boolean;
}

export interface IsoBoxHeader {
  type: string;
  headerLength: number;
  length: number;
}

export const MAX_HEADER_BYTES = 16;
/** A "full" box starts with a version and three bytes of flags. */
export const VERSION_AND_FLAGS = 4;

export function parseBoxHeader(bytes: Buffer, remaining: number): IsoBoxHeader | undefined {
  if (bytes.length < 8) return undefined;
  const type = bytes.toString('latin1', 4, 8);
  const stated = bytes.readUInt32BE(0);
  // 0 means "to the end of the file", and 1 that a 64-bit length follows.
  if (stated === 0) return { type, headerLength: 8, length: remaining };
  const isLong = stated === 1 && bytes.length >= MAX_HEADER_BYTES;
  const length = isLong ? Number(bytes.readBigUInt64BE(8)) : stated;
  return length >= 8 ? { type, headerLength: isLong ? MAX_HEADER_BYTES : 8, length } : undefined;
}

export function parseBoxes(bytes: Buffer = Buffer.alloc(0)): IsoBox[] {
  const boxes: IsoBox[] = [];
  let rest = bytes;
  for (let header = parseBoxHeader(rest, rest.length); header; header = parseBoxHeader(rest, rest.length)) {
    boxes.push({
      type: header.type,
      header: rest.subarray(0, header.headerLength),
      body: rest.subarray(header.headerLength, header.length),
      isTruncated: header.length > rest.length,
    });
    rest = rest.subarray(header.length);
  }
  return boxes;
}
