// The limits for a published video, and the conversion that a source needs to meet them.
import path from 'node:path';
import type { Size } from '../size';
import { hasOnlySafeData } from './probe/privacy';
import type { VideoFile, VideoStream } from './probe/probe';

export type VideoFormat = 'mp4' | 'webm';

/** How to make a video that Chromium, Firefox and WebKit all play. */
export interface Plan {
  format: VideoFormat;
  /** Upright and in square pixels. */
  size: Size;
  video: 'keep' | 'encode';
  audio: 'keep' | 'encode' | 'none';
}

const PLAYABLE = {
  mp4: { demuxer: 'mov', extensions: ['.mp4', '.m4v', '.mov'], video: ['h264'], audio: ['aac', 'mp3'] },
  webm: { demuxer: 'matroska', extensions: ['.webm'], video: ['vp8', 'vp9'], audio: ['opus', 'vorbis'] },
};
const PLAYABLE_PIXELS = ['yuv420p', 'yuvj420p'];
export const MAX_FRAMES_PER_SECOND = 60;
const FULL_HD = { pixels: 1920 * 1080, bitsPerSecond: 8e6 };

export function isTooFast({ framesPerSecond }: VideoStream): boolean {
  // The 2% allows for rounded timestamps.
  return framesPerSecond > MAX_FRAMES_PER_SECOND * 1.02;
}

/** The bitrate that a video needs grows more slowly than its pixel count and frame rate. */
export function maxBitrate({ width, height }: Size, { framesPerSecond }: VideoStream): number {
  const forSize = Math.max(1e6, FULL_HD.bitsPerSecond * ((width * height) / FULL_HD.pixels) ** 0.75);
  return Math.round(framesPerSecond > 35 ? forSize * 1.5 : forSize);
}

/** The extra second is for the first frame, which is most of a very short video. */
export function maxBytes(size: Size, video: VideoStream): number {
  return (maxBitrate(size, video) / 8) * (video.seconds + 1);
}

/** Other containers lack the timestamps or codec set-up data that an MP4 needs. */
function canCopyStreams({ demuxer }: VideoFile): boolean {
  return demuxer === 'mov' || demuxer === 'matroska';
}

function videoFits(format: VideoFormat, { video }: VideoFile): boolean {
  const isUpright = format === 'mp4' ? video.rotation % 90 === 0 : video.rotation === 0;
  const isPlain = PLAYABLE_PIXELS.includes(video.pixelFormat) && !video.hdrCurve && video.scan !== 'interlaced';
  return PLAYABLE[format].video.includes(video.codec) && isPlain && isUpright && video.hasSquarePixels;
}

function audioFits(format: VideoFormat, { audio }: VideoFile): boolean {
  return !audio || (PLAYABLE[format].audio.includes(audio.codec) && audio.hasPlainLayout);
}

function getSourceFormat({ demuxer, file }: VideoFile): VideoFormat | undefined {
  const extension = path.extname(file).toLowerCase();
  return (['mp4', 'webm'] as const).find(
    (name) => PLAYABLE[name].demuxer === demuxer && PLAYABLE[name].extensions.includes(extension),
  );
}

export function playsUnchanged(input: VideoFile): boolean {
  const format = getSourceFormat(input);
  const firstTrack = input.streams.find(({ kind }) => kind === 'Audio');
  return (
    format !== undefined && videoFits(format, input) && audioFits(format, input) && firstTrack?.id === input.audio?.id
  );
}

/** H.264 needs even sides. */
function encodedSize({ width, height }: Size, maxSide: number): Size {
  const scale = Math.min(1, maxSide / Math.max(width, height));
  const even = (side: number): number => Math.max(2, 2 * Math.floor(Math.round(side * scale) / 2));
  return { width: even(width), height: even(height) };
}

export function planConversion(input: VideoFile, size: Size, maxSide: number, isTransparent: boolean): Plan {
  const { video } = input;
  const isSmallEnough =
    Math.max(size.width, size.height) <= maxSide && !isTooFast(video) && video.bytes <= maxBytes(size, video);
  const keeps = (format: VideoFormat): boolean =>
    isSmallEnough && canCopyStreams(input) && videoFits(format, input) && video.userData !== undefined;
  // Only WebM holds transparency.
  const format = isTransparent || keeps('webm') ? 'webm' : 'mp4';
  const audio = canCopyStreams(input) && audioFits(format, input) ? 'keep' : 'encode';
  return {
    format,
    size: keeps(format) ? size : encodedSize(size, maxSide),
    video: keeps(format) ? 'keep' : 'encode',
    audio: input.audio ? audio : 'none',
  };
}

/** Whether the file already meets the plan, and can be published byte for byte. */
export function needsNoConversion(input: VideoFile, { video }: Plan): boolean {
  const isWhole = input.container.missing === 0 && !input.startsLate;
  return video === 'keep' && playsUnchanged(input) && hasOnlySafeData(input) && isWhole;
}
