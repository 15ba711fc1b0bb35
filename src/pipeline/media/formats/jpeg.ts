import type { SharpModule } from '../load-sharp';

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);
/** What the decoder paints where the data has run out. */
const MISSING_GREY = 128;
const MAX_MISSING_FRACTION = 0.1;
const SAMPLE_SIDE = 100;

/** Steps over the segments before the pixels, since one of them may hold a whole JPEG as a thumbnail. */
function findScanStart(jpeg: Buffer): number | undefined {
  for (let at = 2; at + 4 <= jpeg.length && jpeg[at] === 0xff; at += 2 + jpeg.readUInt16BE(at + 2)) {
    if (jpeg[at + 1] === START_OF_SCAN) return at;
  }
  return undefined;
}

/** The end marker need not be last: a motion photo has its video after it. */
export function lacksEndMarker(jpeg: Buffer): boolean {
  const start = findScanStart(jpeg);
  return start !== undefined && !jpeg.includes(END_OF_IMAGE, start);
}

/** The JPEG with an end marker added. Undefined if more than a little of the image is missing. */
export async function repairJpeg(sharp: SharpModule, jpeg: Buffer): Promise<Buffer | undefined> {
  const repaired = Buffer.concat([jpeg, END_OF_IMAGE]);
  const pixels = await sharp(repaired, { failOn: 'none', limitInputPixels: false, ignoreIcc: true })
    .resize(SAMPLE_SIDE, SAMPLE_SIDE, { fit: 'fill', kernel: 'nearest' })
    .raw()
    .toBuffer();
  const lastPainted = pixels.findLastIndex((value) => Math.abs(value - MISSING_GREY) > 1);
  return 1 - lastPainted / pixels.length <= MAX_MISSING_FRACTION ? repaired : undefined;
}

/** A scan's data runs to the next marker. Inside it, 0xFF is followed by zero or by a restart. */
function findScanEnd(jpeg: Buffer, start: number): number {
  let at = jpeg.indexOf(0xff, start);
  while (at >= 0 && (jpeg[at + 1] === 0 || (jpeg[at + 1]! & 0xf8) === 0xd0)) at = jpeg.indexOf(0xff, at + 2);
  return at < 0 ? jpeg.length : at;
}

/** Only those of the first image. Phones append more images and videos after it. */
export function parseSegments(jpeg: Buffer): Buffer[] {
  const segments: Buffer[] = [];
  for (let at = 2; at + 4 <= jpeg.length && jpeg[at + 1] !== END_OF_IMAGE[1];) {
    if (jpeg[at] !== 0xff || jpeg[at + 1] === 0xff) {
      at++;
      continue;
    }
    const headerEnd = at + 2 + jpeg.readUInt16BE(at + 2);
    const end = jpeg[at + 1] === START_OF_SCAN ? findScanEnd(jpeg, headerEnd) : headerEnd;
    segments.push(jpeg.subarray(at, end));
    at = end;
  }
  return segments;
}

function isMetadata(segment: Buffer): boolean {
  const isCommentOrApplication = segment[1] === 0xfe || (segment[1]! & 0xf0) === 0xe0;
  return isCommentOrApplication && !/^(JFIF\0|ICC_PROFILE|Adobe)/.test(segment.toString('latin1', 4, 15));
}

/** The same pixels, with only the metadata that `donor`, another JPEG, has. */
export function replaceJpegMetadata(jpeg: Buffer, donor?: Buffer): Buffer {
  const metadata = donor ? parseSegments(donor).filter(isMetadata) : [];
  const image = parseSegments(jpeg).filter((segment) => !isMetadata(segment));
  return Buffer.concat([jpeg.subarray(0, 2), ...metadata, ...image, END_OF_IMAGE]);
}
