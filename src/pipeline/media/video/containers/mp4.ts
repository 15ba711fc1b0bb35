// MP4, MOV and 3GP.
import { parseBoxes, parseBoxHeader, MAX_HEADER_BYTES, type IsoBox, type IsoBoxHeader } from '../../formats/boxes';
import { isPadding, MAX_PART_BYTES, type ContainerInfo, type FileReader } from './container-info';

const VIDEO_ENTRY = 'avcC pasp colr btrt fiel';
const AUDIO_ENTRY = 'esds btrt wave chan';

/** The harmless boxes, keyed by their parent box. */
const HARMLESS: Record<string, string> = {
  moov: 'mvhd iods trak udta',
  trak: 'tkhd edts mdia',
  edts: 'elst',
  mdia: 'mdhd hdlr minf',
  minf: 'vmhd smhd hdlr dinf stbl',
  stbl: 'stsd stts ctts cslg stss sdtp stsc stsz stco co64 sgpd sbgp',
  stsd: 'avc1 mp4a .mp3',
  avc1: VIDEO_ENTRY,
  mp4a: AUDIO_ENTRY,
  '.mp3': AUDIO_ENTRY,
  udta: 'meta ©swr',
  meta: 'hdlr ilst',
  ilst: '©too',
};
const PADDING = ['free', 'skip', 'wide'];
const MEDIA = ['ftyp', 'moov', 'mdat', 'moof', 'mfra', 'sidx', 'styp'];

/** The number of bytes in a box's body before its child boxes start. */
function getPreambleLength({ type, body }: Pick<IsoBox, 'type' | 'body'>): number {
  if (type === 'stsd') return 8;
  if (type === 'avc1') return 78;
  // QuickTime has longer versions of the sound entry, and a `meta` box with no version.
  if (type === 'mp4a' || type === '.mp3') return [28, 44, 64][body[9] ?? 0] ?? 0;
  return type === 'meta' && body.toString('latin1', 4, 8) !== 'hdlr' ? 4 : 0;
}

interface NestedBox extends IsoBox {
  parent: string;
  isHarmless: boolean;
}

function* walk(parent: Pick<IsoBox, 'type' | 'body'>): Generator<NestedBox> {
  const allowed = HARMLESS[parent.type]?.split(' ');
  if (!allowed) return;
  for (const box of parseBoxes(parent.body.subarray(getPreambleLength(parent)))) {
    const isHarmless = allowed.includes(box.type) || (PADDING.includes(box.type) && isPadding(box.body));
    yield { ...box, parent: parent.type, isHarmless };
    if (isHarmless) yield* walk(box);
  }
}

/** A table of sample sizes has one size for all, or else a list. */
function sumSampleBytes({ body }: IsoBox): number {
  if (body.length < 12) return NaN;
  let total = body.readUInt32BE(4) * body.readUInt32BE(8);
  for (let at = 12; at + 4 <= body.length; at += 4) total += body.readUInt32BE(at);
  return total;
}

interface OuterBox extends IsoBoxHeader {
  position: number;
}

async function readOuterBoxes(file: FileReader): Promise<OuterBox[]> {
  const boxes: OuterBox[] = [];
  for (let position = 0; position < file.size;) {
    const remaining = file.size - position;
    const header = parseBoxHeader(await file.read(position, MAX_HEADER_BYTES), remaining);
    const box = { ...(header ?? { type: 'data', headerLength: 0, length: remaining }), position };
    boxes.push(box);
    position += box.length;
  }
  return boxes;
}

async function readBody(file: FileReader, { position, headerLength, length }: OuterBox): Promise<Buffer | undefined> {
  return length > MAX_PART_BYTES ? undefined : file.read(position + headerLength, length - headerLength);
}

async function withoutPadding(file: FileReader, boxes: OuterBox[]): Promise<OuterBox[]> {
  const kept: OuterBox[] = [];
  for (const box of boxes) {
    const body = PADDING.includes(box.type) ? await readBody(file, box) : undefined;
    if (!body || !isPadding(body)) kept.push(box);
  }
  return kept;
}

/** ffmpeg reports the tags, whose boxes start with © or lie in `meta`. */
function isFreeForm({ type, parent, isHarmless }: NestedBox): boolean {
  const isTag = type.startsWith('©') || type === 'meta';
  return !isHarmless && !isTag && (type === 'uuid' || parent === 'udta' || parent === 'moov') && type !== 'mvex';
}

function describeBox({ type }: { type: string }): string {
  if (type === 'uuid' || type === 'XMP_') return 'XMP or other metadata';
  return /^[\w ]{4}$/.test(type) ? `a "${type}" box` : 'unknown data';
}

export async function inspectMp4(file: FileReader): Promise<ContainerInfo> {
  const outer = await withoutPadding(file, await readOuterBoxes(file));
  const index = outer.find(({ type }) => type === 'moov');
  const body = (index && (await readBody(file, index))) ?? Buffer.alloc(0);
  const inner = [...walk({ type: 'moov', body })];
  const media = outer.findLast(({ type }) => MEDIA.includes(type));
  // Dash cameras write their GPS log between the frames, in bytes that no track refers to.
  const samples = inner.filter(({ type }) => type === 'stsz').reduce((sum, box) => sum + sumSampleBytes(box), 0);
  const isOnlySamples = media !== undefined && samples === media.length - media.headerLength;
  const isInOrder = outer.map(({ type }) => type).join() === 'ftyp,moov,mdat';
  const freeForm = [...outer.filter(({ type }) => !MEDIA.includes(type)), ...inner.filter(isFreeForm)].map(describeBox);
  // An iPhone's metadata track names its fields in the index.
  if (body.includes('quicktime.location.ISO6709')) freeForm.push('a location field');
  return {
    isPlain: isInOrder && isOnlySamples && inner.every(({ isHarmless }) => isHarmless),
    freeForm,
    declaredSize: media ? media.position + media.length : file.size,
  };
}
