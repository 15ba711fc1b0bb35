import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { errorCode, MissingFfmpeg, SourceError } from './errors';
import { loadSharp } from './load-sharp';
import type { Settings } from './options';
import { renderPicture, type Rendered } from './render-picture';

const SECONDS_TO_TRY = [0, 0.5, 1, 2, 4, 8];
/** Mean brightness, of 255, from which a frame no longer counts as black. */
const LIT = 24;

/** One upright frame with square pixels, as PNG. Empty past the clip's end. */
async function frameAt(ffmpeg: string, file: string, seconds: number, signal?: AbortSignal): Promise<Buffer> {
  const args = [
    ...['-nostdin', '-v', 'error', '-ss', String(seconds)],
    // A playlist that is named like a clip must not make ffmpeg open other files or hosts.
    ...['-protocol_whitelist', 'file', '-format_whitelist', 'mov,matroska'],
    ...['-i', `file:${path.resolve(file)}`, '-map', '0:V:0', '-frames:v', '1', '-vf', 'scale=iw*sar:ih,setsar=1'],
    ...['-pix_fmt', 'rgb24', '-c:v', 'png', '-compression_level', '0', '-f', 'image2pipe', '-'],
  ];
  try {
    return (await promisify(execFile)(ffmpeg, args, { encoding: 'buffer', maxBuffer: 2 ** 30, signal })).stdout;
  } catch (error) {
    signal?.throwIfAborted();
    if (['ENOENT', 'EACCES'].includes(errorCode(error))) throw new MissingFfmpeg();
    const detail = String((error as { stderr?: Buffer }).stderr)
      .split('\n')[0]!
      .replace(/^\[.*?\] /, '');
    throw new SourceError(`not a video that ffmpeg can read (${detail})`, { cause: error });
  }
}

/** Describes a clip by its first frame that is not black, or else its brightest early one. */
export async function renderVideo(ffmpeg: string, file: string, settings: Settings): Promise<Rendered> {
  let best: { frame: Buffer; brightness: number } | undefined;
  for (const seconds of SECONDS_TO_TRY) {
    const frame = await frameAt(ffmpeg, file, seconds, settings.signal);
    if (!frame.length) break;
    const sharp = await loadSharp();
    const grey = await sharp(frame).resize(16, 16, { fit: 'fill' }).greyscale().raw().toBuffer();
    const brightness = grey.reduce((sum, value) => sum + value, 0) / grey.length;
    if (!best || brightness > best.brightness) best = { frame, brightness };
    if (brightness >= LIT) break;
  }
  if (!best) throw new SourceError('the video has no frames');
  // A poster attribute takes one URL.
  return renderPicture(best.frame, {
    ...settings,
    widths: settings.widths.slice(-1),
    formats: settings.formats.slice(-1),
  });
}
