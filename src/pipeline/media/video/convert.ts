import { SourceError } from '../../errors';
import { firstComplaint, inputArguments, type Ffmpeg } from './ffmpeg';
import { toneMapping } from './filters';
import type { Clip } from './probe';

/** How to make a clip that Chromium, Firefox and WebKit all play. */
export interface Conversion {
  format: 'mp4' | 'webm';
  keepsVideo: boolean;
  keepsAudio: boolean;
}

const PLAYABLE = {
  mp4: { video: ['h264'], audio: ['aac', 'mp3'] },
  webm: { video: ['vp8', 'vp9'], audio: ['opus', 'vorbis'] },
};
const PLAYABLE_PIXELS = ['yuv420p', 'yuvj420p', 'yuva420p'];

function fitInto(format: Conversion['format'], clip: Clip): Conversion {
  const { video, audio } = PLAYABLE[format];
  return {
    format,
    keepsVideo: video.includes(clip.videoCodec) && PLAYABLE_PIXELS.includes(clip.pixelFormat) && !clip.isHdr,
    keepsAudio: clip.audioCodec === undefined || audio.includes(clip.audioCodec),
  };
}

function playsAsItIs(clip: Clip): boolean {
  const { keepsVideo, keepsAudio } = fitInto(clip.container === 'mp4' ? 'mp4' : 'webm', clip);
  return keepsVideo && keepsAudio;
}

/** Nothing for a clip that can be published byte for byte. */
export function conversionFor(clip: Clip): Conversion | undefined {
  if (playsAsItIs(clip) && !clip.hasLocation && !clip.hasIndexAtEnd) return undefined;
  const asWebm = fitInto('webm', clip);
  return asWebm.keepsVideo && asWebm.keepsAudio ? asWebm : fitInto('mp4', clip);
}

/** What is wrong with publishing the clip as it is. */
export function faultsOf(clip: Clip): string[] {
  const streams = [`${clip.videoCodec} ${clip.pixelFormat}`, clip.audioCodec].filter(Boolean).join(' with ');
  const faults: string[] = [];
  if (!playsAsItIs(clip)) faults.push(`not every browser plays ${streams}`);
  if (clip.hasLocation) faults.push('it holds the location where it was filmed');
  return faults;
}

export async function missingEncoder(
  ffmpeg: Ffmpeg,
  { keepsVideo, keepsAudio }: Conversion,
): Promise<string | undefined> {
  if (!keepsVideo && !(await ffmpeg.has('encoders', 'libx264'))) return 'libx264';
  if (!keepsAudio && !(await ffmpeg.has('encoders', 'aac'))) return 'aac';
  return undefined;
}

async function videoArguments(ffmpeg: Ffmpeg, clip: Clip, { keepsVideo }: Conversion): Promise<string[]> {
  if (keepsVideo) return ['-c:v', 'copy', ...(clip.isTransparent ? ['-metadata:s:v', 'alpha_mode=1'] : [])];
  const toneMap = await toneMapping(ffmpeg, clip);
  // H.264 needs even sides. ffmpeg turns the frames upright by itself.
  const filters = [...toneMap, 'scale=trunc(iw*sar/2)*2:trunc(ih/2)*2', 'setsar=1', 'format=yuv420p'];
  const colors = toneMap.length > 0 ? ['-color_primaries', 'bt709', '-color_trc', 'bt709', '-colorspace', 'bt709'] : [];
  // The number of threads changes the bytes, and so the URL. It must not depend on the machine.
  return ['-vf', filters.join(), ...colors, '-c:v', 'libx264', '-preset', 'veryfast', '-crf', '22', '-threads', '8'];
}

export interface ConvertOptions {
  clip: Clip;
  conversion: Conversion;
  target: string;
  /** The share of the clip that is done, 0 to 1. */
  onProgress(share: number): void;
}

/** Keeps the first picture and sound track, and no metadata. */
export async function convert(ffmpeg: Ffmpeg, options: ConvertOptions): Promise<void> {
  const { clip, conversion, target } = options;
  const input = ['-v', 'error', '-progress', 'pipe:1', ...inputArguments(clip.file)];
  const streams = [
    '-map',
    '0:V:0',
    '-map',
    '0:a:0?',
    '-map_metadata',
    '-1',
    '-map_chapters',
    '-1',
    '-fflags',
    '+bitexact',
  ];
  const video = await videoArguments(ffmpeg, clip, conversion);
  const audio = conversion.keepsAudio ? ['-c:a', 'copy'] : ['-c:a', 'aac', '-b:a', '160k'];
  const container = conversion.format === 'mp4' ? ['-movflags', '+faststart', '-f', 'mp4'] : ['-f', 'webm'];
  const ran = await ffmpeg.run([...input, ...streams, ...video, ...audio, ...container, `file:${target}`], (report) => {
    const microseconds = /^out_time_us=(\d+)/m.exec(report.toString())?.[1];
    if (microseconds && clip.seconds > 0) options.onProgress(Math.min(1, Number(microseconds) / 1e6 / clip.seconds));
  });
  if (!ran.succeeded) {
    throw new SourceError(
      `ffmpeg could not convert it (${firstComplaint(ran.log)}); --videos copy publishes it as it is`,
    );
  }
}
