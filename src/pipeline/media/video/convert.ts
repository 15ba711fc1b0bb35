import { stat } from 'node:fs/promises';
import { SourceError } from '../../errors';
import { firstErrorLine, inputArguments, type Ffmpeg } from './ffmpeg';
import { decodingArguments, frameFilters, getOutputMatrix } from './filters';
import { SEI_UNIT } from './probe/packets';
import { isTooFast, MAX_FRAMES_PER_SECOND, maxBitrate, maxBytes, type Plan } from './plan';
import type { VideoFile } from './probe/probe';
import { audioArguments } from './probe/audio';

export const ENCODERS = {
  mp4: { video: 'libx264', audio: 'aac' },
  webm: { video: 'libvpx-vp9', audio: 'libopus' },
};

/** The number of threads changes the bytes, and so the URL. It must not depend on the machine. */
const ENCODING = {
  mp4: { pixels: 'yuv420p', options: '-preset veryfast -a53cc 0 -threads 8', quality: '-crf 22' },
  webm: { pixels: 'yuva420p', options: '-cpu-used 5 -row-mt 1 -threads 4', quality: '-crf 32 -b:v 0' },
};
const MUXING = { mp4: '-movflags +faststart -f mp4', webm: '-f webm' };
const NO_METADATA = '-map_metadata -1 -map_chapters -1 -fflags +bitexact';
const MAX_AUDIO_BYTES_PER_SECOND = 48_000;
/** An encoder overshoots its target bitrate a little. */
const TARGET_RATE_FRACTION = 0.75;

export interface Conversion {
  input: VideoFile;
  plan: Plan;
  target: string;
  /** The progress through the video, 0 to 1. */
  onProgress(fraction: number): void;
}

function copyArguments({ file, video }: VideoFile): string[] {
  const args = [...inputArguments(file), '-map', video.id, '-c:v', 'copy'];
  if (video.userData?.length) args.push('-bsf:v', `filter_units=remove_types=${SEI_UNIT}`);
  if (video.hasAlpha) args.push('-metadata:s:v', 'alpha_mode=1');
  return args;
}

async function encodeArguments(ffmpeg: Ffmpeg, { input, plan }: Conversion): Promise<string[]> {
  const { video } = input;
  const { pixels, options } = ENCODING[plan.format];
  const keepsGamut = video.declaresPrimaries && !input.toneMapping;
  const gamut = keepsGamut ? '' : ':color_primaries=bt709:color_trc=bt709';
  const filters = [
    ...(isTooFast(video) ? [`fps=${MAX_FRAMES_PER_SECOND}`] : []),
    ...frameFilters(input, pixels, plan.size),
    `setparams=field_mode=prog:range=tv:colorspace=${getOutputMatrix(pixels)}${gamut}`,
  ];
  // Each frame keeps its time. Before ffmpeg 5.1 the option had another name.
  const timing = [(await ffmpeg.hasOption('-fps_mode')) ? '-fps_mode' : '-vsync', 'vfr', '-enc_time_base:v', '1:90000'];
  const encoder = ['-c:v', ENCODERS[plan.format].video, ...options.split(' ')];
  return [...(await decodingArguments(ffmpeg, input)), '-vf', filters.join(), ...timing, ...encoder];
}

function audioTrackArguments({ input: { audio }, plan }: Conversion): string[] {
  if (!audio || plan.audio === 'none') return [];
  const treatment = plan.audio === 'keep' ? ['-c:a', 'copy'] : audioArguments(audio, ENCODERS[plan.format].audio);
  return ['-map', audio.id, ...treatment];
}

async function write(ffmpeg: Ffmpeg, conversion: Conversion, video: string[]): Promise<void> {
  const { input, plan, target } = conversion;
  const output = [...`${NO_METADATA} ${MUXING[plan.format]} -y`.split(' '), `file:${target}`];
  const args = ['-v', 'error', '-progress', 'pipe:1', ...video, ...audioTrackArguments(conversion), ...output];
  const result = await ffmpeg.run(args, (report) => {
    const microseconds = /^out_time_us=(\d+)/m.exec(report.toString())?.[1];
    if (microseconds && input.seconds > 0) {
      conversion.onProgress(Math.min(1, Number(microseconds) / 1e6 / input.seconds));
    }
  });
  if (!result.succeeded) {
    throw new SourceError(
      `ffmpeg could not convert it (${firstErrorLine(result.log)}); --videos copy publishes it as it is`,
    );
  }
}

/** Writes one video track, at most one audio track, and no metadata. */
export async function convert(ffmpeg: Ffmpeg, conversion: Conversion): Promise<void> {
  const { input, plan, target } = conversion;
  if (plan.video === 'keep') return write(ffmpeg, conversion, copyArguments(input));
  // x264's `-maxrate` gives different bytes on each run. So we try by quality, and by bitrate if that is too large.
  const video = await encodeArguments(ffmpeg, conversion);
  const limit = Math.round(maxBytes(plan.size, input.video) + MAX_AUDIO_BYTES_PER_SECOND * input.seconds);
  await write(ffmpeg, conversion, [...video, ...ENCODING[plan.format].quality.split(' '), '-fs', String(limit)]);
  if ((await stat(target)).size < limit) return;
  await write(ffmpeg, conversion, [
    ...video,
    '-b:v',
    String(Math.round(TARGET_RATE_FRACTION * maxBitrate(plan.size, input.video))),
  ]);
}
