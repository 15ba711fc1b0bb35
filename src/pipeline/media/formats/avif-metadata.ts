// sharp cannot write an animated AVIF, so its metadata is blanked where it lies. No offset in the file changes.
import { boxesIn, VERSION_AND_FLAGS, type IsoBox } from './boxes';

const SAMPLE_TABLES = 'stsd stts ctts cslg stss sdtp stsc stsz stco co64 sgpd sbgp';
/** The boxes that a picture needs, by the box that they may be in. */
const NEEDED: Record<string, string> = {
  file: 'ftyp meta moov mdat',
  meta: 'hdlr dinf pitm iloc iinf iref iprp idat grpl',
  moov: 'mvhd trak',
  trak: 'tkhd tref edts mdia',
  mdia: 'mdhd hdlr minf',
  minf: 'vmhd dinf stbl',
  stbl: SAMPLE_TABLES,
};
const PICTURE_ITEMS = ['av01', 'grid', 'iovl', 'iden', 'tmap'];
const PICTURE_TRACKS = ['pict', 'vide', 'auxv'];
/** Descriptions, times and makers' own data, among an item's properties. */
const PRIVATE_PROPERTIES = ['udes', 'crtt', 'mdft', 'uuid'];
/** These start with the times at which the file was made and changed. */
const HEADERS_WITH_TIMES = ['mvhd', 'tkhd', 'mdhd'];

type Range = [start: number, length: number];

function childrenOf({ type, body }: IsoBox): IsoBox[] {
  return boxesIn(type === 'meta' ? body.subarray(VERSION_AND_FLAGS) : body);
}

function below(box: IsoBox | undefined, ...types: string[]): IsoBox | undefined {
  return types.reduce((parent, type) => parent && childrenOf(parent).find((child) => child.type === type), box);
}

/** Gives the way to read one number after another. Only the low six bytes count, which no file outgrows. */
function readerOf(bytes: Buffer, start: number): (size: number) => number {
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

function isPictureTrack(track: IsoBox): boolean {
  return PICTURE_TRACKS.includes(below(track, 'mdia', 'hdlr')?.body.toString('latin1', 8, 12) ?? '');
}

function blankUnneeded(parent: IsoBox): void {
  for (const box of childrenOf(parent)) {
    const isNeeded = NEEDED[parent.type]!.split(' ').includes(box.type) && (box.type !== 'trak' || isPictureTrack(box));
    if (!isNeeded) blank(box);
    else if (HEADERS_WITH_TIMES.includes(box.type)) {
      box.body.fill(0, VERSION_AND_FLAGS, VERSION_AND_FLAGS + (box.body[0] === 1 ? 16 : 8));
    } else if (NEEDED[box.type]) blankUnneeded(box);
  }
}

/** Gives the other items a type that decoders pass over. Returns the ids of the pictures. */
function disownOtherItems({ body }: IsoBox): Set<number> {
  const pictures = new Set<number>();
  for (const entry of boxesIn(body.subarray(VERSION_AND_FLAGS + (body[0] === 0 ? 2 : 4)))) {
    const idLength = entry.body[0] === 2 ? 2 : 4;
    const typeAt = VERSION_AND_FLAGS + idLength + 2;
    if (PICTURE_ITEMS.includes(entry.body.toString('latin1', typeAt, typeAt + 4))) {
      pictures.add(entry.body.readUIntBE(VERSION_AND_FLAGS, idLength));
    } else entry.body.fill(0, typeAt).write('free', typeAt, 'latin1');
  }
  return pictures;
}

/** Where the items with these ids lie. `inlineStart` is where the data inside the `meta` box begins. */
function rangesOfItems({ body }: IsoBox, ids: Set<number>, inlineStart: number): Range[] {
  const [version = 0] = body;
  const next = readerOf(body, VERSION_AND_FLAGS);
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

/** Frames lie in chunks. Three tables give each chunk's place, its number of frames, and each frame's size. */
function rangesOfFrames(track: IsoBox): Range[] {
  const tables = below(track, 'mdia', 'minf', 'stbl');
  const long = below(tables, 'co64');
  const nextPlace = readerOf((long ?? below(tables, 'stco'))!.body, VERSION_AND_FLAGS);
  const nextRun = readerOf(below(tables, 'stsc')!.body, VERSION_AND_FLAGS);
  const nextSize = readerOf(below(tables, 'stsz')!.body, VERSION_AND_FLAGS);
  const framesFrom = new Map<number, number>();
  for (let runs = nextRun(4); runs > 0; runs--) {
    framesFrom.set(nextRun(4), nextRun(4));
    nextRun(4);
  }
  const commonSize = nextSize(4);
  nextSize(4);

  const ranges: Range[] = [];
  for (let chunk = 1, chunks = nextPlace(4), frames = 0; chunk <= chunks; chunk++) {
    frames = framesFrom.get(chunk) ?? frames;
    let length = commonSize * frames;
    for (let frame = 0; frame < frames && commonSize === 0; frame++) length += nextSize(4);
    ranges.push([nextPlace(long ? 8 : 4), length]);
  }
  return ranges;
}

/** The same pictures, with no EXIF, XMP, times or other tracks. Nothing if the file's structure is not understood. */
export function withoutAvifMetadata(avif: Buffer): Buffer | undefined {
  const clean = Buffer.from(avif);
  const file: IsoBox = { type: 'file', header: Buffer.alloc(0), body: clean, isCut: false };
  if (below(file, 'moov', 'mvex')) return undefined;
  try {
    blankUnneeded(file);
    const meta = below(file, 'meta');
    for (const property of childrenOf(below(meta, 'iprp', 'ipco')!)) {
      if (PRIVATE_PROPERTIES.includes(property.type)) blank(property);
    }
    const inline = below(meta, 'idat')?.body;
    const pictures = disownOtherItems(below(meta, 'iinf')!);
    const movie = below(file, 'moov');
    const tracks = movie ? childrenOf(movie).filter(({ type }) => type === 'trak') : [];
    const items = rangesOfItems(below(meta, 'iloc')!, pictures, inline ? inline.byteOffset - clean.byteOffset : 0);

    // All data is wiped, and only what a picture points at is put back.
    for (const { type, body } of childrenOf(file)) if (type === 'mdat') body.fill(0);
    inline?.fill(0);
    for (const [start, length] of [...items, ...tracks.flatMap(rangesOfFrames)]) {
      clean.set(avif.subarray(start, start + length), start);
    }
    return clean.subarray(
      0,
      childrenOf(file).reduce((end, { header, body }) => end + header.length + body.length, 0),
    );
  } catch {
    // A box is missing, or ends too soon.
    return undefined;
  }
}
