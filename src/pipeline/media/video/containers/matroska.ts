// WebM and MKV are made of nested elements: an ID, a length and a body.
import { isPadding, MAX_PART_BYTES, type ContainerInfo, type FileReader } from './container-info';

const SEGMENT = 0x18538067;
const CLUSTER = 0x1f43b675;
const VOID = 0xec;
const CHECKSUM = 0xbf;
const TAG_NAME = 0x45a3;
const MAX_HEADER_BYTES = 12;

/** The harmless elements, keyed by their parent element. */
const HARMLESS = new Map([
  // SeekHead, Info, Tracks, Tags, Cues
  [SEGMENT, [0x114d9b74, 0x1549a966, 0x1654ae6b, 0x1254c367, 0x1c53bb6b]],
  // Info: TimestampScale, Duration, MuxingApp, WritingApp, SegmentUUID
  [0x1549a966, [0x2ad7b1, 0x4489, 0x4d80, 0x5741, 0x73a4]],
  // Tracks: TrackEntry
  [0x1654ae6b, [0xae]],
  // TrackEntry: its number, ID, type and flags, language, codec, timing, Video and Audio
  [0xae, [0xd7, 0x73c5, 0x83, 0x88, 0x9c, 0xb9, 0x22b59c, 0x86, 0x63a2, 0x55ee, 0x56aa, 0x56bb, 0x23e383, 0xe0, 0xe1]],
  // Tags: Tag
  [0x1254c367, [0x7373]],
  // Tag: Targets, SimpleTag
  [0x7373, [0x63c0, 0x67c8]],
  // SimpleTag: TagName, TagString
  [0x67c8, [TAG_NAME, 0x4487]],
]);

interface Header {
  id: number;
  headerLength: number;
  /** Includes the header. Undefined in a recording that was streamed. */
  length?: number;
}

/** The number of leading zero bits says how many more bytes a number has. */
function widthAt(bytes: Buffer, at: number): number {
  return Math.clz32(bytes[at] ?? 0) - 23;
}

function parseHeader(bytes: Buffer): Header | undefined {
  const idWidth = widthAt(bytes, 0);
  const lengthWidth = widthAt(bytes, idWidth);
  const headerLength = idWidth + lengthWidth;
  if (idWidth > 4 || lengthWidth > 8 || headerLength > bytes.length) return undefined;
  const marker = 1n << BigInt(7 * lengthWidth);
  const stated = BigInt(`0x${bytes.toString('hex', idWidth, headerLength)}`) - marker;
  const length = stated === marker - 1n ? undefined : headerLength + Number(stated);
  return { id: bytes.readUIntBE(0, idWidth), headerLength, length };
}

function isHarmless(parent: number, id: number, body: Buffer, isHarmlessTag: (name: string) => boolean): boolean {
  if (id === VOID) return isPadding(body);
  if (id === CHECKSUM) return body.length === 4;
  if (!HARMLESS.get(parent)?.includes(id)) return false;
  if (id === TAG_NAME) return isHarmlessTag(body.toString());
  for (let rest = body; HARMLESS.has(id) && rest.length > 0;) {
    const child = parseHeader(rest);
    if (!child?.length) return false;
    if (!isHarmless(id, child.id, rest.subarray(child.headerLength, child.length), isHarmlessTag)) return false;
    rest = rest.subarray(child.length);
  }
  return true;
}

async function isPlainFrom(
  file: FileReader,
  start: number,
  isHarmlessTag: (name: string) => boolean,
): Promise<boolean> {
  for (let position = start; position < file.size;) {
    const header = parseHeader(await file.read(position, MAX_HEADER_BYTES));
    if (!header?.length) return false;
    if (header.id !== CLUSTER) {
      if (header.length > MAX_PART_BYTES) return false;
      const body = await file.read(position + header.headerLength, header.length - header.headerLength);
      if (!isHarmless(SEGMENT, header.id, body, isHarmlessTag)) return false;
    }
    position += header.length;
  }
  return true;
}

export async function inspectMatroska(
  file: FileReader,
  isHarmlessTag: (name: string) => boolean,
): Promise<ContainerInfo> {
  const start = await file.read(0, 256);
  const headLength = parseHeader(start)?.length ?? 0;
  const segment = parseHeader(start.subarray(headLength));
  if (segment?.id !== SEGMENT || !segment.length) return { isPlain: false, freeForm: [], declaredSize: file.size };
  const declaredSize = headLength + segment.length;
  const isWebm = start.subarray(0, headLength).includes('webm');
  const isPlain =
    isWebm && declaredSize === file.size && (await isPlainFrom(file, headLength + segment.headerLength, isHarmlessTag));
  return { isPlain, freeForm: declaredSize < file.size ? ['unknown data'] : [], declaredSize };
}
