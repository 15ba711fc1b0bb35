import { SourceError } from '../../../errors';
import { readContainer, type Container } from '../containers/read';
import type { Ffmpeg } from '../ffmpeg';
import { measure, notesInFrames, type Measures } from './packets';
import { reportOn, type Report, type Stream } from './report';
import { soundOf, type Sound } from './sound';
import { toneMappingOf, type ColorTraits } from '../tone-map';

export interface Video extends Stream, Measures, ColorTraits {
  pixelFormat: string;
  /** Before any turn. */
  storedHeight: number;
  hasSquarePixels: boolean;
  /** In degrees. */
  rotation: number;
  scan: 'progressive' | 'interlaced' | 'unknown';
  statesMatrix: boolean;
  statesPrimaries: boolean;
  /** It may be opaque all the same. */
  hasAlpha: boolean;
  /** Missing if they could not be read. */
  notes?: string[];
}

export interface Clip extends Report {
  file: string;
  container: Container;
  video: Video;
  /** The first track that can be decoded. */
  sound?: Sound;
  /** For HDR: the filters that make it fit an ordinary screen. */
  toneMapping?: string[];
}

/** As for a JPEG. */
const MOST_MISSING = 0.1;
const HDR_CURVES: Record<string, Video['hdrCurve']> = { 'arib-std-b67': 'hlg', smpte2084: 'pq' };

function scanOf(pixelTraits: string): Video['scan'] {
  if (pixelTraits.includes(' first')) return 'interlaced';
  return pixelTraits.includes('progressive') ? 'progressive' : 'unknown';
}

function traitsOf({ details }: Stream): Omit<Video, keyof Stream | keyof Measures> {
  const [line = ''] = details.split('\n');
  const [, pixelFormat = '', traits = '', height = 0] = /, (\w+)(?:\((.*?)\))?, \d+x(\d+)/.exec(line) ?? [];
  // Matrix, primaries and curve have one name if they agree.
  const colors = traits.split(', ').find((trait) => /\/|^(bt|smpte|arib)/.test(trait)) ?? 'unknown';
  const [matrix = '', primaries = matrix, curve = matrix] = colors.split('/');
  const pixelRatios = [...line.matchAll(/SAR (\d+):(\d+)/g)];
  return {
    pixelFormat,
    storedHeight: Number(height),
    hasSquarePixels: pixelRatios.every(([, across, down]) => across === down),
    rotation: Number(/rotation of (-?[\d.]+) degrees/.exec(details)?.[1] ?? 0),
    scan: scanOf(traits),
    statesMatrix: matrix !== 'unknown' && matrix !== 'reserved',
    statesPrimaries: primaries !== 'unknown' && primaries !== 'reserved',
    primaries,
    hdrCurve: HDR_CURVES[curve],
    hasAlpha: /^(yuva|gbrap|ya|argb|abgr|rgba|bgra)/.test(pixelFormat) || /^ +alpha_mode *: 1/im.test(details),
  };
}

/** `scratch` is a folder for what the clip's filters need. */
export async function probe(ffmpeg: Ffmpeg, file: string, scratch: string): Promise<Clip> {
  const report = await reportOn(ffmpeg, file);
  const stream = report.streams.find(({ kind }) => kind === 'Video');
  const tracks = report.streams.filter(({ kind }) => kind === 'Audio');
  if (!stream) throw new SourceError(tracks[0] ? 'it is audio only, with no picture' : 'the video has no frames');
  const container = await readContainer(file, report.demuxer);
  if (container.missing > MOST_MISSING) {
    throw new SourceError(`the file is cut short: ${Math.round(container.missing * 100)}% of it is missing`);
  }
  const [measures, notes, sound] = await Promise.all([
    measure(ffmpeg, file, stream),
    stream.codec === 'h264' ? notesInFrames(ffmpeg, file, stream) : [],
    soundOf(ffmpeg, file, tracks),
  ]);
  const video = { ...stream, ...traitsOf(stream), ...measures, notes };
  const canToneMap = video.hdrCurve && (await ffmpeg.has('filters', 'lut3d'));
  return {
    ...report,
    seconds: report.seconds > 0 && container.missing === 0 && !report.startsLate ? report.seconds : measures.seconds,
    file,
    container,
    video,
    sound,
    toneMapping: canToneMap ? await toneMappingOf(video, scratch) : undefined,
  };
}
