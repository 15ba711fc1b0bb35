import { SourceError } from '../../../errors';
import { readContainer, type Container } from '../containers/read';
import type { Ffmpeg } from '../ffmpeg';
import { measureStream, readUserData, type StreamStats } from './packets';
import { readReport, type ProbeReport, type Stream } from './report';
import { findDecodableAudio, type AudioStream } from './audio';
import { writeToneMap, type ColorTraits } from '../tone-map';

export interface VideoStream extends Stream, StreamStats, ColorTraits {
  pixelFormat: string;
  /** Before any rotation. */
  storedHeight: number;
  hasSquarePixels: boolean;
  /** In degrees. */
  rotation: number;
  scan: 'progressive' | 'interlaced' | 'unknown';
  declaresMatrix: boolean;
  declaresPrimaries: boolean;
  /** It has an alpha channel, which may still be fully opaque. */
  hasAlpha: boolean;
  /** The SEI user data. Undefined if it could not be read. */
  userData?: string[];
}

export interface VideoFile extends ProbeReport {
  file: string;
  container: Container;
  video: VideoStream;
  /** The first track that can be decoded. */
  audio?: AudioStream;
  /** For HDR: the filters that convert it to SDR. */
  toneMapping?: string[];
}

/** The same limit as for a truncated JPEG. */
const MAX_MISSING_FRACTION = 0.1;
const HDR_CURVES: Record<string, VideoStream['hdrCurve']> = { 'arib-std-b67': 'hlg', smpte2084: 'pq' };

function parseScanType(pixelTraits: string): VideoStream['scan'] {
  if (pixelTraits.includes(' first')) return 'interlaced';
  return pixelTraits.includes('progressive') ? 'progressive' : 'unknown';
}

function parseVideoDetails({ details }: Stream): Omit<VideoStream, keyof Stream | keyof StreamStats> {
  const [line = ''] = details.split('\n');
  const [, pixelFormat = '', traits = '', height = 0] = /, (\w+)(?:\((.*?)\))?, \d+x(\d+)/.exec(line) ?? [];
  // ffmpeg prints a single name if the matrix, primaries and transfer curve are the same.
  const colors = traits.split(', ').find((trait) => /\/|^(bt|smpte|arib)/.test(trait)) ?? 'unknown';
  const [matrix = '', primaries = matrix, curve = matrix] = colors.split('/');
  const pixelRatios = [...line.matchAll(/SAR (\d+):(\d+)/g)];
  return {
    pixelFormat,
    storedHeight: Number(height),
    hasSquarePixels: pixelRatios.every(([, numerator, denominator]) => numerator === denominator),
    rotation: Number(/rotation of (-?[\d.]+) degrees/.exec(details)?.[1] ?? 0),
    scan: parseScanType(traits),
    declaresMatrix: matrix !== 'unknown' && matrix !== 'reserved',
    declaresPrimaries: primaries !== 'unknown' && primaries !== 'reserved',
    primaries,
    hdrCurve: HDR_CURVES[curve],
    hasAlpha: /^(yuva|gbrap|ya|argb|abgr|rgba|bgra)/.test(pixelFormat) || /^ +alpha_mode *: 1/im.test(details),
  };
}

/** `tempDir` is a folder for what the video's filters need. */
export async function probe(ffmpeg: Ffmpeg, file: string, tempDir: string): Promise<VideoFile> {
  const report = await readReport(ffmpeg, file);
  const stream = report.streams.find(({ kind }) => kind === 'Video');
  const tracks = report.streams.filter(({ kind }) => kind === 'Audio');
  if (!stream) throw new SourceError(tracks[0] ? 'it is audio only, with no picture' : 'the video has no frames');
  const container = await readContainer(file, report.demuxer);
  if (container.missing > MAX_MISSING_FRACTION) {
    throw new SourceError(`the file is cut short: ${Math.round(container.missing * 100)}% of it is missing`);
  }
  const [stats, userData, audio] = await Promise.all([
    measureStream(ffmpeg, file, stream),
    stream.codec === 'h264' ? readUserData(ffmpeg, file, stream) : [],
    findDecodableAudio(ffmpeg, file, tracks),
  ]);
  const video = { ...stream, ...parseVideoDetails(stream), ...stats, userData };
  const canToneMap = video.hdrCurve && (await ffmpeg.has('filters', 'lut3d'));
  return {
    ...report,
    seconds: report.seconds > 0 && container.missing === 0 && !report.startsLate ? report.seconds : stats.seconds,
    file,
    container,
    video,
    audio,
    toneMapping: canToneMap ? await writeToneMap(video, tempDir) : undefined,
  };
}
