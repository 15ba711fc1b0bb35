// Reads the details of a HEIC or AVIF file that sharp does not report.
import { SourceError } from '../../errors';
import { parseBoxes, VERSION_AND_FLAGS, type IsoBox } from './boxes';

export interface HeifInfo {
  /** The item to show, which need not be the first. */
  primaryId?: number;
  thumbnailId?: number;
  isHdr: boolean;
}

/** PQ and HLG, by their numbers in ITU-T H.273. */
const HDR_TRANSFERS = [16, 18];

function findBody(boxes: IsoBox[], type: string): Buffer | undefined {
  return boxes.find((box) => box.type === type)?.body;
}

/** Item ids take two bytes in a box of version 0, and four in later ones. */
function idLength(box: Buffer): number {
  return box[0] === 0 ? 2 : 4;
}

function findThumbnailId(references: Buffer | undefined, itemId: number): number | undefined {
  if (!references) return undefined;
  const length = idLength(references);
  const thumbnails = parseBoxes(references.subarray(VERSION_AND_FLAGS)).filter(({ type }) => type === 'thmb');
  // Each holds the thumbnail's id, a count of two bytes, and the id of its image.
  return thumbnails.find(({ body }) => body.readUIntBE(length + 2, length) === itemId)?.body.readUIntBE(0, length);
}

function findProperties(itemProperties: Buffer | undefined, itemId: number): IsoBox[] {
  const children = parseBoxes(itemProperties);
  const all = parseBoxes(findBody(children, 'ipco'));
  const table = findBody(children, 'ipma');
  if (!table) return [];
  const length = idLength(table);
  const indexLength = table.readUInt8(3) % 2 === 1 ? 2 : 1;
  for (let at = VERSION_AND_FLAGS + 4; at < table.length;) {
    const count = table.readUInt8(at + length);
    const first = at + length + 1;
    if (table.readUIntBE(at, length) === itemId) {
      // An index counts from 1, and its top bit only marks the property as essential.
      const indexAt = (step: number): number =>
        table.readUIntBE(first + step * indexLength, indexLength) % 2 ** (8 * indexLength - 1);
      return Array.from({ length: count }, (_, step) => all[indexAt(step) - 1]).filter((box) => box !== undefined);
    }
    at = first + count * indexLength;
  }
  return [];
}

function declaresHdr({ type, body }: IsoBox): boolean {
  return type === 'colr' && body.toString('latin1', 0, 4) === 'nclx' && HDR_TRANSFERS.includes(body.readUInt16BE(6));
}

export function isHeif(bytes: Buffer): boolean {
  return bytes.toString('latin1', 4, 8) === 'ftyp';
}

/** Throws for a file that is cut short: the decoder would fill the missing tiles with green, and say nothing. */
export function readHeif(bytes: Buffer): HeifInfo {
  const boxes = parseBoxes(bytes);
  if (boxes.some(({ type, isTruncated }) => isTruncated && ['meta', 'mdat', 'moov'].includes(type))) {
    throw new SourceError('truncated: the file is incomplete, as after a download or a copy that stopped');
  }
  const meta = parseBoxes(findBody(boxes, 'meta')?.subarray(VERSION_AND_FLAGS));
  const primary = findBody(meta, 'pitm');
  if (!primary) return { isHdr: false };
  const primaryId = primary.readUIntBE(VERSION_AND_FLAGS, idLength(primary));
  return {
    primaryId,
    thumbnailId: findThumbnailId(findBody(meta, 'iref'), primaryId),
    isHdr: findProperties(findBody(meta, 'iprp'), primaryId).some(declaresHdr),
  };
}

export function isAnimatedAvif(bytes: Buffer): boolean {
  return bytes.toString('latin1', 4, 12) === 'ftypavis';
}

/** sharp refuses an animated AVIF by its brand, though it can read the still image that such a file holds too. */
export function asStillAvif(bytes: Buffer): Buffer {
  const still = Buffer.from(bytes);
  const brandsEnd = still.readUInt32BE(0);
  const brands = still.toString('latin1', 8, brandsEnd).replaceAll('avis', 'avif').replaceAll('msf1', 'mif1');
  still.write(brands, 8, 'latin1');
  return still;
}
