import { stat } from 'node:fs/promises';
import { SourceError } from '../../errors';
import { firstComplaint, inputArguments, type Ffmpeg } from './ffmpeg';
import { decodingArguments, frameFilters, matrixFor } from './filters';
import { MESSAGE_UNIT } from './probe/packets';
import { isTooFast, MOST_FRAMES_PER_SECOND, mostBitsPerSecond, mostBytes, type Plan } from './plan';
import type { Clip } from './probe/probe';
import { soundArguments } from './probe/sound';

export const ENCODERS = {
  mp4: { video: 'libx264', sound: 'aac' },
  webm: { video: 'libvpx-vp9', sound: 'libopus' },
};

/** The number of threads changes the bytes, and so the URL. It must not depend on the machine. */
const ENCODING = {
  mp4: { pixels: 'yuv420p', options: '-preset veryfast -a53cc 0 -threads 8', quality: '-crf 22' },
  webm: { pixels: 'yuva420p', options: '-cpu-used 5 -row-mt 1 -threads 4', quality: '-crf 32 -b:v 0' },
};
const MUXING = { mp4: '-movflags +faststart -f mp4', webm: '-f webm' };
const NO_METADATA = '-map_metadata -1 -map_chapters -1 -fflags +bitexact';
const MOST_SOUND_BYTES_PER_SECOND = 48_000;
/** An encoder misses the rate that it aims at by a little. */
const AIM = 0.75;

export interface Conversion {
  clip: Clip;
  plan: Plan;
  target: string;
  /** The share of the clip that is done, 0 to 1. */
  onProgress(share: number): void;
}

function keeping({ file, video }: Clip): string[] {
  const args = [...inputArguments(file), '-map', video.id, '-c:v', 'copy'];
  if (video.notes?.length) args.push('-bsf:v', `filter_units=remove_types=${MESSAGE_UNIT}`);
  if (video.hasAlpha) args.push('-metadata:s:v', 'alpha_mode=1');
  return args;
}

async function encoding(ffmpeg: Ffmpeg, { clip, plan }: Conversion): Promise<string[]> {
  const { video } = clip;
  const { pixels, options } = ENCODING[plan.format];
  const keepsGamut = video.statesPrimaries && !clip.toneMapping;
  const gamut = keepsGamut ? '' : ':color_primaries=bt709:color_trc=bt709';
  const filters = [
    ...(isTooFast(video) ? [`fps=${MOST_FRAMES_PER_SECOND}`] : []),
    ...frameFilters(clip, pixels, plan.size),
    `setparams=field_mode=prog:range=tv:colorspace=${matrixFor(pixels)}${gamut}`,
  ];
  // Each frame keeps its time. Before ffmpeg 5.1 the option had another name.
  const timing = [(await ffmpeg.hasOption('-fps_mode')) ? '-fps_mode' : '-vsync', 'vfr', '-enc_time_base:v', '1:90000'];
  const encoder = ['-c:v', ENCODERS[plan.format].video, ...options.split(' ')];
  return [...(await decodingArguments(ffmpeg, clip)), '-vf', filters.join(), ...timing, ...encoder];
}

function soundTrack({ clip: { sound }, plan }: Conversion): string[] {
  if (!sound || plan.sound === 'none') return [];
  const treatment = plan.sound === 'keep' ? ['-c:a', 'copy'] : soundArguments(sound, ENCODERS[plan.format].sound);
  return ['-map', sound.id, ...treatment];
}

async function write(ffmpeg: Ffmpeg, conversion: Conversion, video: string[]): Promise<void> {
  const { clip, plan, target } = conversion;
  const output = [...`${NO_METADATA} ${MUXING[plan.format]} -y`.split(' '), `file:${target}`];
  const args = ['-v', 'error', '-progress', 'pipe:1', ...video, ...soundTrack(conversion), ...output];
  const ran = await ffmpeg.run(args, (report) => {
    const microseconds = /^out_time_us=(\d+)/m.exec(report.toString())?.[1];
    if (microseconds && clip.seconds > 0) conversion.onProgress(Math.min(1, Number(microseconds) / 1e6 / clip.seconds));
  });
  if (!ran.succeeded) {
    throw new SourceError(
      `ffmpeg could not convert it (${firstComplaint(ran.log)}); --videos copy publishes it as it is`,
    );
  }
}

/** Writes one picture track, at most one sound track, and no metadata. */
export async function convert(ffmpeg: Ffmpeg, conversion: Conversion): Promise<void> {
  const { clip, plan, target } = conversion;
  if (plan.video === 'keep') return write(ffmpeg, conversion, keeping(clip));
  // x264's own ceiling on the rate gives other bytes on each run. So a try by quality stops once it is too heavy.
  const video = await encoding(ffmpeg, conversion);
  const limit = Math.round(mostBytes(plan.size, clip.video) + MOST_SOUND_BYTES_PER_SECOND * clip.seconds);
  await write(ffmpeg, conversion, [...video, ...ENCODING[plan.format].quality.split(' '), '-fs', String(limit)]);
  if ((await stat(target)).size < limit) return;
  await write(ffmpeg, conversion, [
    ...video,
    '-b:v',
    String(Math.round(AIM * mostBitsPerSecond(plan.size, clip.video))),
  ]);
}
