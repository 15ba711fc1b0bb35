import { SourceError } from '../../errors';
import { loadSharp } from '../load-sharp';
import { firstComplaint, type Ffmpeg } from './ffmpeg';
import { decodingArguments, frameFilters } from './filters';
import type { Clip } from './probe';

const SECONDS_TO_TRY = [0, 0.5, 1, 2, 4, 8];
/** Mean brightness, of 255, from which a frame no longer counts as black. */
const LIT = 24;
/** Of 255. Codecs with more bits do not quite reach it. */
const OPAQUE = 253;

/** One upright frame with square pixels, as PNG. Empty past the clip's end. */
async function frameAt(ffmpeg: Ffmpeg, clip: Clip, seconds: number): Promise<Buffer> {
  const filters = await frameFilters(ffmpeg, clip.video, clip.video.hasAlpha ? 'rgba' : 'rgb24');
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

async function brightnessOf(png: Buffer): Promise<number> {
  const sharp = await loadSharp();
  const grey = await sharp(png).resize(16, 16, { fit: 'fill' }).flatten().greyscale().raw().toBuffer();
  return grey.reduce((sum, value) => sum + value, 0) / grey.length;
}

/** The first frame that is not black, or else the brightest early one. */
export async function posterFrame(ffmpeg: Ffmpeg, clip: Clip): Promise<Buffer> {
  let best: { frame: Buffer; brightness: number } | undefined;
  for (const seconds of SECONDS_TO_TRY) {
    const frame = await frameAt(ffmpeg, clip, seconds);
    if (frame.length === 0) break;
    const brightness = await brightnessOf(frame);
    if (!best || brightness > best.brightness) best = { frame, brightness };
    if (brightness >= LIT) break;
  }
  if (!best) throw new SourceError('the video has no frames');
  return best.frame;
}

/** Screen recorders write an alpha channel that is opaque throughout. */
export async function isTransparent(ffmpeg: Ffmpeg, clip: Clip): Promise<boolean> {
  if (!clip.video.hasAlpha) return false;
  const filters = 'format=rgba,alphaextract,scale=32:32:flags=area,format=gray';
  const input = ['-v', 'error', ...(await decodingArguments(ffmpeg, clip))];
  const { output } = await ffmpeg.run([...input, '-vf', filters, '-r', '10', '-f', 'rawvideo', '-']);
  return output.some((alpha) => alpha < OPAQUE);
}
