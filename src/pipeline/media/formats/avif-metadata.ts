// sharp cannot write an animated AVIF, so its metadata is overwritten in place. No offset in the file changes.
import { parseBoxes, VERSION_AND_FLAGS, type IsoBox } from './boxes';

const SAMPLE_TABLES = 'stsd stts ctts cslg stss sdtp stsc stsz stco co64 sgpd sbgp';
/** The boxes that an image needs, keyed by their parent box. */
const NEEDED: Record<string, string> = {
  file: 'ftyp meta moov mdat',
  meta: 'hdlr dinf pitm iloc iinf iref iprp idat grpl',
  moov: 'mvhd trak',
  trak: 'tkhd tref edts mdia',
  mdia: 'mdhd hdlr minf',
  minf: 'vmhd dinf stbl',
  stbl: SAMPLE_TABLES,
};
const IMAGE_ITEMS = ['av01', 'grid', 'iovl', 'iden', 'tmap'];
const IMAGE_TRACKS = ['pict', 'vide', 'auxv'];
/** Descriptions, times and makers' own data, among an item's properties. */
const PRIVATE_PROPERTIES = ['udes', 'crtt', 'mdft', 'uuid'];
/** These start with the times at which the file was made and changed. */
const HEADERS_WITH_TIMES = ['mvhd', 'tkhd', 'mdhd'];

type Range = [start: number, length: number];

function parseChildren({ type, body }: IsoBox): IsoBox[] {
  return parseBoxes(type === 'meta' ? body.subarray(VERSION_AND_FLAGS) : body);
}

function findBox(box: IsoBox | undefined, ...types: string[]): IsoBox | undefined {
  return types.reduce((parent, type) => parent && parseChildren(parent).find((child) => child.type === type), box);
}

/** Returns a function that reads consecutive numbers. Only the low six bytes are read, which is enough for any file. */
function createNumberReader(bytes: Buffer, start: number): (size: number) => number {
  let at = start;
  return (size) => {
    at += size;
    return size === 0 ? 0 : bytes.readUIntBE(at - Math.min(size, 6), Math.min(size, 6));
  };
}

function blank({ header, body }: IsoBox): void {
  header.write('free', 4, 'latin1');
  body.fill(0);
}

function isImageTrack(track: IsoBox): boolean {
  return IMAGE_TRACKS.includes(findBox(track, 'mdia', 'hdlr')?.body.toString('latin1', 8, 12) ?? '');
}

function blankUnneeded(parent: IsoBox): void {
  for (const box of parseChildren(parent)) {
    const isNeeded = NEEDED[parent.type]!.split(' ').includes(box.type) && (box.type !== 'trak' || isImageTrack(box));
    if (!isNeeded) blank(box);
    else if (HEADERS_WITH_TIMES.includes(box.type)) {
      box.body.fill(0, VERSION_AND_FLAGS, VERSION_AND_FLAGS + (box.body[0] === 1 ? 16 : 8));
    } else if (NEEDED[box.type]) blankUnneeded(box);
  }
}

/** Gives all other items a type that decoders ignore. Returns the ids of the images. */
function retypeOtherItems({ body }: IsoBox): Set<number> {
  const images = new Set<number>();
  for (const entry of parseBoxes(body.subarray(VERSION_AND_FLAGS + (body[0] === 0 ? 2 : 4)))) {
    const idLength = entry.body[0] === 2 ? 2 : 4;
    const typeAt = VERSION_AND_FLAGS + idLength + 2;
    if (IMAGE_ITEMS.includes(entry.body.toString('latin1', typeAt, typeAt + 4))) {
      images.add(entry.body.readUIntBE(VERSION_AND_FLAGS, idLength));
    } else entry.body.fill(0, typeAt).write('free', typeAt, 'latin1');
  }
  return images;
}

/** Where the items with these ids lie. `inlineStart` is where the data inside the `meta` box begins. */
function findItemRanges({ body }: IsoBox, ids: Set<number>, inlineStart: number): Range[] {
  const [version = 0] = body;
  const next = createNumberReader(body, VERSION_AND_FLAGS);
  const sizes = next(2);
  const [offsetSize, lengthSize, baseSize, indexSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15, sizes & 15];
  const idSize = version < 2 ? 2 : 4;
  const ranges: Range[] = [];
  for (let items = next(idSize); items > 0; items--) {
    const id = next(idSize);
    const isInline = version > 0 && (next(2) & 15) === 1;
    next(2);
    const base = next(baseSize) + (isInline ? inlineStart : 0);
    for (let extents = next(2); extents > 0; extents--) {
      next(version > 0 ? indexSize : 0);
      const range: Range = [base + next(offsetSize), next(lengthSize) || Infinity];
      if (ids.has(id)) ranges.push(range);
    }
  }
  return ranges;
}

/** Frames are stored in chunks. Three tables give each chunk's offset, its number of frames, and each frame's size. */
function findFrameRanges(track: IsoBox): Range[] {
  const tables = findBox(track, 'mdia', 'minf', 'stbl');
  const long = findBox(tables, 'co64');
  const nextOffset = createNumberReader((long ?? findBox(tables, 'stco'))!.body, VERSION_AND_FLAGS);
  const nextRun = createNumberReader(findBox(tables, 'stsc')!.body, VERSION_AND_FLAGS);
  const nextSize = createNumberReader(findBox(tables, 'stsz')!.body, VERSION_AND_FLAGS);
  const framesFrom = new Map<number, number>();
  for (let runs = nextRun(4); runs > 0; runs--) {
    framesFrom.set(nextRun(4), nextRun(4));
    nextRun(4);
  }
  const commonSize = nextSize(4);
  nextSize(4);

  const ranges: Range[] = [];
  for (let chunk = 1, chunks = nextOffset(4), frames = 0; chunk <= chunks; chunk++) {
    frames = framesFrom.get(chunk) ?? frames;
    let length = commonSize * frames;
    for (let frame = 0; frame < frames && commonSize === 0; frame++) length += nextSize(4);
    ranges.push([nextOffset(long ? 8 : 4), length]);
  }
  return ranges;
}

/** The same images, without EXIF, XMP, times or other tracks. Undefined if the file's structure is not understood. */
export function withoutAvifMetadata(avif: Buffer): Buffer | undefined {
  const clean = Buffer.from(avif);
  const file: IsoBox = { type: 'file', header: Buffer.alloc(0), body: clean, isTruncated: false };
  if (findBox(file, 'moov', 'mvex')) return undefined;
  try {
    blankUnneeded(file);
    const meta = findBox(file, 'meta');
    for (const property of parseChildren(findBox(meta, 'iprp', 'ipco')!)) {
      if (PRIVATE_PROPERTIES.includes(property.type)) blank(property);
    }
    const inline = findBox(meta, 'idat')?.body;
    const images = retypeOtherItems(findBox(meta, 'iinf')!);
    const movie = findBox(file, 'moov');
    const tracks = movie ? parseChildren(movie).filter(({ type }) => type === 'trak') : [];
    const items = findItemRanges(findBox(meta, 'iloc')!, images, inline ? inline.byteOffset - clean.byteOffset : 0);

    // All data is wiped, and only what an image points at is put back.
    for (const { type, body } of parseChildren(file)) if (type === 'mdat') body.fill(0);
    inline?.fill(0);
    for (const [start, length] of [...items, ...tracks.flatMap(findFrameRanges)]) {
      clean.set(avif.subarray(start, start + length), start);
    }
    return clean.subarray(
      0,
      parseChildren(file).reduce((end, { header, body }) => end + header.length + body.length, 0),
    );
  } catch {
    // A box is missing, or ends too soon.
    return undefined;
  }
}
