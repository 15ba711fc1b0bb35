import { SourceError } from '../../errors';
import { loadSharp } from '../load-sharp';
import { firstComplaint, type Ffmpeg } from './ffmpeg';
import { decodingArguments, frameFilters } from './filters';
import type { Clip } from './probe/probe';

const SECONDS_TO_TRY = [0.5, 1, 2, 4, 8];
/** Mean brightness, of 255, from which a frame no longer counts as black. */
const LIT = 24;
/** A frame whose darkest part is brighter than this counts as white. */
const BLEACHED = 232;
/** A fade is over when the next frame is hardly further from the blank one. */
const NEARLY = 0.9;
/** Of 255. Codecs with more bits do not quite reach it. */
const OPAQUE = 253;

/** One upright frame with square pixels, as PNG. Empty past the clip's end. */
async function frameAt(ffmpeg: Ffmpeg, clip: Clip, seconds: number): Promise<Buffer> {
  const filters = frameFilters(clip, clip.video.hasAlpha ? 'rgba' : 'rgb24');
  // Even a seek to the start may miss the first key frame of a file that has no index.
  const seek = seconds > 0 ? ['-ss', String(seconds)] : [];
  const input = ['-v', 'error', ...seek, ...(await decodingArguments(ffmpeg, clip))];
  const output = ['-c:v', 'png', '-compression_level', '0', '-f', 'image2pipe', '-'];
  const ran = await ffmpeg.run([...input, '-frames:v', '1', '-vf', filters.join(), ...output]);
  if (!ran.succeeded && seconds === 0) {
    throw new SourceError(`not a video that ffmpeg can read (${firstComplaint(ran.log)})`);
  }
  return ran.output;
}

interface Frame {
  png: Buffer;
  /** A small grey copy. */
  grey: number[];
}

async function frameOf(png: Buffer): Promise<Frame> {
  const sharp = await loadSharp();
  return { png, grey: [...(await sharp(png).resize(16, 16, { fit: 'fill' }).flatten().greyscale().raw().toBuffer())] };
}

function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function isBlank({ grey }: Frame): boolean {
  return meanOf(grey) < LIT || Math.min(...grey) > BLEACHED;
}

/** The first frame or, if that is black or white, an early one from after the fade. */
export async function posterFrame(ffmpeg: Ffmpeg, clip: Clip): Promise<Buffer> {
  const start = await frameAt(ffmpeg, clip, 0);
  if (start.length === 0) throw new SourceError('the video has no frames');
  const first = await frameOf(start);
  const distanceOf = ({ grey }: Frame): number => meanOf(grey.map((value, at) => Math.abs(value - first.grey[at]!)));
  let best = first;
  for (const seconds of isBlank(first) ? SECONDS_TO_TRY : []) {
    const png = await frameAt(ffmpeg, clip, seconds);
    if (png.length === 0) break;
    const frame = await frameOf(png);
    if (!isBlank(best) && (isBlank(frame) || distanceOf(best) >= NEARLY * distanceOf(frame))) break;
    if (!isBlank(frame) || distanceOf(frame) > distanceOf(best)) best = frame;
  }
  return best.png;
}

/** Screen recorders write an alpha channel that is opaque throughout. */
export async function isTransparent(ffmpeg: Ffmpeg, clip: Clip): Promise<boolean> {
  if (!clip.video.hasAlpha) return false;
  const filters = 'format=rgba,alphaextract,scale=32:32:flags=area,format=gray';
  const input = ['-v', 'error', ...(await decodingArguments(ffmpeg, clip))];
  const { output } = await ffmpeg.run([...input, '-vf', filters, '-r', '10', '-f', 'rawvideo', '-']);
  return output.some((alpha) => alpha < OPAQUE);
}
