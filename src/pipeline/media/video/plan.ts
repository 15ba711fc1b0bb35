// What a published clip may be, and what it takes to make a clip that.
import path from 'node:path';
import type { Size } from '../size';
import { holdsNothingElse } from './probe/privacy';
import type { Clip, Video } from './probe/probe';

export type ClipFormat = 'mp4' | 'webm';

/** How to make a clip that Chromium, Firefox and WebKit all play. */
export interface Plan {
  format: ClipFormat;
  /** Upright and in square pixels. */
  size: Size;
  video: 'keep' | 'encode';
  sound: 'keep' | 'encode' | 'none';
}

const PLAYABLE = {
  mp4: { demuxer: 'mov', endings: ['.mp4', '.m4v', '.mov'], video: ['h264'], sound: ['aac', 'mp3'] },
  webm: { demuxer: 'matroska', endings: ['.webm'], video: ['vp8', 'vp9'], sound: ['opus', 'vorbis'] },
};
const PLAYABLE_PIXELS = ['yuv420p', 'yuvj420p'];
export const MOST_FRAMES_PER_SECOND = 60;
const FULL_HD = { pixels: 1920 * 1080, bitsPerSecond: 8e6 };

export function isTooFast({ framesPerSecond }: Video): boolean {
  // A clock's rounding must not count.
  return framesPerSecond > MOST_FRAMES_PER_SECOND * 1.02;
}

/** The need grows more slowly than the pixels and the frames do. */
export function mostBitsPerSecond({ width, height }: Size, { framesPerSecond }: Video): number {
  const forSize = Math.max(1e6, FULL_HD.bitsPerSecond * ((width * height) / FULL_HD.pixels) ** 0.75);
  return Math.round(framesPerSecond > 35 ? forSize * 1.5 : forSize);
}

/** The extra second is for the first frame, which is most of a very short clip. */
export function mostBytes(size: Size, video: Video): number {
  return (mostBitsPerSecond(size, video) / 8) * (video.seconds + 1);
}

/** The other containers lack times or set-up data that an MP4 needs. */
function canLendStreams({ demuxer }: Clip): boolean {
  return demuxer === 'mov' || demuxer === 'matroska';
}

function videoFits(format: ClipFormat, { video }: Clip): boolean {
  const isUpright = format === 'mp4' ? video.rotation % 90 === 0 : video.rotation === 0;
  const isPlain = PLAYABLE_PIXELS.includes(video.pixelFormat) && !video.hdrCurve && video.scan !== 'interlaced';
  return PLAYABLE[format].video.includes(video.codec) && isPlain && isUpright && video.hasSquarePixels;
}

function soundFits(format: ClipFormat, { sound }: Clip): boolean {
  return !sound || (PLAYABLE[format].sound.includes(sound.codec) && sound.hasPlainLayout);
}

function ownFormatOf({ demuxer, file }: Clip): ClipFormat | undefined {
  const ending = path.extname(file).toLowerCase();
  return (['mp4', 'webm'] as const).find(
    (name) => PLAYABLE[name].demuxer === demuxer && PLAYABLE[name].endings.includes(ending),
  );
}

export function playsAsItIs(clip: Clip): boolean {
  const format = ownFormatOf(clip);
  const firstTrack = clip.streams.find(({ kind }) => kind === 'Audio');
  return (
    format !== undefined && videoFits(format, clip) && soundFits(format, clip) && firstTrack?.id === clip.sound?.id
  );
}

/** H.264 needs even sides. */
function encodedSize({ width, height }: Size, longestSide: number): Size {
  const scale = Math.min(1, longestSide / Math.max(width, height));
  const even = (side: number): number => Math.max(2, 2 * Math.floor(Math.round(side * scale) / 2));
  return { width: even(width), height: even(height) };
}

export function planFor(clip: Clip, size: Size, longestSide: number, isTransparent: boolean): Plan {
  const { video } = clip;
  const isLight =
    Math.max(size.width, size.height) <= longestSide && !isTooFast(video) && video.bytes <= mostBytes(size, video);
  const keeps = (format: ClipFormat): boolean =>
    isLight && canLendStreams(clip) && videoFits(format, clip) && video.notes !== undefined;
  // Only WebM holds transparency.
  const format = isTransparent || keeps('webm') ? 'webm' : 'mp4';
  const sound = canLendStreams(clip) && soundFits(format, clip) ? 'keep' : 'encode';
  return {
    format,
    size: keeps(format) ? size : encodedSize(size, longestSide),
    video: keeps(format) ? 'keep' : 'encode',
    sound: clip.sound ? sound : 'none',
  };
}

/** Whether the file already is what the plan would make, and can be published byte for byte. */
export function isFinished(clip: Clip, { video }: Plan): boolean {
  const isWhole = clip.container.missing === 0 && !clip.startsLate;
  return video === 'keep' && playsAsItIs(clip) && holdsNothingElse(clip) && isWhole;
}
