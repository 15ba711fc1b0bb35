// How a video is decoded, for its poster and its conversion alike.
import type { Size } from '../size';
import { inputArguments, type Ffmpeg } from './ffmpeg';
import type { VideoFile, VideoStream } from './probe/probe';

/** ffmpeg's own decoders leave out a WebM's transparency. */
const ALPHA_DECODERS: Record<string, string> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

/** Browsers make pixels square by stretching a side, never by shrinking one. */
const SHOWN_SIZE = "'round(iw*max(sar,1))':'round(ih/min(sar,1))'";

export async function decodingArguments(ffmpeg: Ffmpeg, { file, video }: VideoFile): Promise<string[]> {
  const decoder = video.hasAlpha ? ALPHA_DECODERS[video.codec] : undefined;
  const choice = decoder && (await ffmpeg.has('decoders', decoder)) ? ['-c:v', decoder] : [];
  return [...choice, ...inputArguments(file), '-map', video.id];
}

/** If a video declares no colour matrix, ffmpeg assumes BT.601, but browsers choose by the size. We follow them. */
function getInputMatrix({ declaresMatrix, storedHeight, hdrCurve }: VideoStream): string {
  if (declaresMatrix) return 'auto';
  if (hdrCurve) return 'bt2020';
  return storedHeight >= 720 ? 'bt709' : 'bt601';
}

/** Firefox draws a transparent video with the BT.601 matrix, whichever it declares. */
export function getOutputMatrix(pixelFormat: string): string {
  return pixelFormat.startsWith('yuva') ? 'smpte170m' : 'bt709';
}

/** Deinterlaced frames with square pixels, at `size` or else as browsers show them. ffmpeg applies the rotation. */
export function frameFilters({ video, toneMapping }: VideoFile, pixelFormat: string, size?: Size): string[] {
  const deinterlacing = video.scan === 'progressive' ? [] : ['yadif=deint=interlaced'];
  const scale = `scale=${size ? `${size.width}:${size.height}` : SHOWN_SIZE}`;
  // Changing the matrix goes through RGB, and the default rounding makes the result three levels darker.
  const rounding = pixelFormat.startsWith('yuv') ? ':flags=bicubic+accurate_rnd+full_chroma_int' : '';
  const colors = `out_color_matrix=${getOutputMatrix(pixelFormat)}:out_range=tv${rounding}`;
  // Only for YUV output. From RGB to RGB, ffmpeg 5 would apply the matrix in one direction only.
  const fromRgb = pixelFormat.startsWith('yuv') ? [`scale=${colors}`] : [];
  const reading = `${scale}:in_color_matrix=${getInputMatrix(video)}`;
  const conversion = toneMapping
    ? [`${reading}:flags=bicubic+accurate_rnd+full_chroma_int`, 'format=gbrp16le', ...toneMapping, ...fromRgb]
    : [`${reading}:${colors}`];
  return [...deinterlacing, ...conversion, `format=${pixelFormat}`, 'setsar=1'];
}
