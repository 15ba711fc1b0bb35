import { SourceError } from '../../errors';
import { loadSharp } from '../load-sharp';
import { firstErrorLine, type Ffmpeg } from './ffmpeg';
import { decodingArguments, frameFilters } from './filters';
import type { VideoFile } from './probe/probe';

const SECONDS_TO_TRY = [0.5, 1, 2, 4, 8];
/** Mean brightness, of 255, from which a frame no longer counts as black. */
const MAX_BLACK = 24;
/** A frame whose darkest part is brighter than this counts as white. */
const MIN_WHITE = 232;
/** A fade is over when the next frame differs only a little more from the first, blank one. */
const FADE_END_FRACTION = 0.9;
/** Out of 255. Codecs with a higher bit depth do not quite reach 255. */
const OPAQUE = 253;

/** One upright frame with square pixels, as PNG. Empty past the video's end. */
async function extractFrame(ffmpeg: Ffmpeg, input: VideoFile, seconds: number): Promise<Buffer> {
  const filters = frameFilters(input, input.video.hasAlpha ? 'rgba' : 'rgb24');
  // Even a seek to the start may miss the first key frame of a file that has no index.
  const seek = seconds > 0 ? ['-ss', String(seconds)] : [];
  const inputArgs = ['-v', 'error', ...seek, ...(await decodingArguments(ffmpeg, input))];
  const output = ['-c:v', 'png', '-compression_level', '0', '-f', 'image2pipe', '-'];
  const result = await ffmpeg.run([...inputArgs, '-frames:v', '1', '-vf', filters.join(), ...output]);
  if (!result.succeeded && seconds === 0) {
    throw new SourceError(`not a video that ffmpeg can read (${firstErrorLine(result.log)})`);
  }
  return result.output;
}

interface Frame {
  png: Buffer;
  /** A small grey copy. */
  grey: number[];
}

async function decodeFrame(png: Buffer): Promise<Frame> {
  const sharp = await loadSharp();
  return { png, grey: [...(await sharp(png).resize(16, 16, { fit: 'fill' }).flatten().greyscale().raw().toBuffer())] };
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function isBlank({ grey }: Frame): boolean {
  return mean(grey) < MAX_BLACK || Math.min(...grey) > MIN_WHITE;
}

/** The first frame or, if that is black or white, an early one from after the fade. */
export async function extractPoster(ffmpeg: Ffmpeg, input: VideoFile): Promise<Buffer> {
  const start = await extractFrame(ffmpeg, input, 0);
  if (start.length === 0) throw new SourceError('the video has no frames');
  const first = await decodeFrame(start);
  const getDistance = ({ grey }: Frame): number => mean(grey.map((value, at) => Math.abs(value - first.grey[at]!)));
  let best = first;
  for (const seconds of isBlank(first) ? SECONDS_TO_TRY : []) {
    const png = await extractFrame(ffmpeg, input, seconds);
    if (png.length === 0) break;
    const frame = await decodeFrame(png);
    if (!isBlank(best) && (isBlank(frame) || getDistance(best) >= FADE_END_FRACTION * getDistance(frame))) break;
    if (!isBlank(frame) || getDistance(frame) > getDistance(best)) best = frame;
  }
  return best.png;
}

/** Screen recorders write an alpha channel that is opaque throughout. */
export async function detectTransparency(ffmpeg: Ffmpeg, input: VideoFile): Promise<boolean> {
  if (!input.video.hasAlpha) return false;
  const filters = 'format=rgba,alphaextract,scale=32:32:flags=area,format=gray';
  const inputArgs = ['-v', 'error', ...(await decodingArguments(ffmpeg, input))];
  const { output } = await ffmpeg.run([...inputArgs, '-vf', filters, '-r', '10', '-f', 'rawvideo', '-']);
  return output.some((alpha) => alpha < OPAQUE);
}
