// HEIC, AVIF, MP4 and MOV are all made of nested boxes: a length, a type of four letters, and a body.
import { open } from 'node:fs/promises';

export interface Box {
  type: string;
  body: Buffer;
  /** The file ends before the box does. */
  isCut: boolean;
}

interface BoxHeader {
  type: string;
  headerLength: number;
  length: number;
}

const LONGEST_HEADER = 16;

function headerOf(bytes: Buffer, remaining: number): BoxHeader | undefined {
  if (bytes.length < 8) return undefined;
  const type = bytes.toString('latin1', 4, 8);
  const stated = bytes.readUInt32BE(0);
  // 0 means "to the end of the file", and 1 that a 64-bit length follows.
  if (stated === 0) return { type, headerLength: 8, length: remaining };
  const isLong = stated === 1 && bytes.length >= LONGEST_HEADER;
  const length = isLong ? Number(bytes.readBigUInt64BE(8)) : stated;
  return length >= 8 ? { type, headerLength: isLong ? LONGEST_HEADER : 8, length } : undefined;
}

export function boxesIn(bytes: Buffer = Buffer.alloc(0)): Box[] {
  const boxes: Box[] = [];
  let rest = bytes;
  for (let header = headerOf(rest, rest.length); header; header = headerOf(rest, rest.length)) {
    boxes.push({
      type: header.type,
      body: rest.subarray(header.headerLength, header.length),
      isCut: header.length > rest.length,
    });
    rest = rest.subarray(header.length);
  }
  return boxes;
}

/** The types of a file's outermost boxes, in order. Reads their headers only. */
export async function boxTypesOfFile(file: string): Promise<string[]> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    const types: string[] = [];
    for (let position = 0; position < size;) {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(LONGEST_HEADER), 0, LONGEST_HEADER, position);
      const header = headerOf(buffer.subarray(0, bytesRead), size - position);
      if (!header) break;
      types.push(header.type);
      position += header.length;
    }
    return types;
  } finally {
    await handle.close();
  }
}
