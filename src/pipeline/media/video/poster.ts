import { SourceError } from '../../errors';
import { loadSharp } from '../load-sharp';
import { firstComplaint, inputArguments, type Ffmpeg } from './ffmpeg';
import { toneMapping } from './filters';
import type { Clip } from './probe';

const SECONDS_TO_TRY = [0, 0.5, 1, 2, 4, 8];
/** Mean brightness, of 255, from which a frame no longer counts as black. */
const LIT = 24;
/** ffmpeg's own decoders leave out a WebM's transparency. */
const ALPHA_DECODERS: Record<string, string> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

/** One upright frame with square pixels, as PNG. Empty past the clip's end. */
async function frameAt(ffmpeg: Ffmpeg, clip: Clip, seconds: number): Promise<Buffer> {
  const decoder = clip.isTransparent ? ALPHA_DECODERS[clip.videoCodec] : undefined;
  const keepsAlpha = decoder !== undefined && (await ffmpeg.has('decoders', decoder));
  const filters = [...(await toneMapping(ffmpeg, clip)), 'scale=iw*sar:ih', 'setsar=1'];
  const input = [
    '-v',
    'error',
    '-ss',
    String(seconds),
    ...(keepsAlpha ? ['-c:v', decoder] : []),
    ...inputArguments(clip.file),
  ];
  const frame = ['-map', '0:V:0', '-frames:v', '1', '-vf', filters.join(), '-pix_fmt', keepsAlpha ? 'rgba' : 'rgb24'];
  const output = ['-c:v', 'png', '-compression_level', '0', '-f', 'image2pipe', '-'];
  const ran = await ffmpeg.run([...input, ...frame, ...output]);
  if (!ran.succeeded) throw new SourceError(`not a video that ffmpeg can read (${firstComplaint(ran.log)})`);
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
