import path from 'node:path';
import { SourceError } from '../../errors';
import type { Size } from '../size';
import { convert, ENCODERS } from './convert';
import type { Ffmpeg } from './ffmpeg';
import { needsNoConversion, planConversion, playsUnchanged, type Plan } from './plan';
import { detectTransparency } from './poster';
import { locationWarning } from './probe/privacy';
import type { VideoFile } from './probe/probe';
import { readReport } from './probe/report';

export interface PublishOptions {
  maxSide: number;
  /** An empty folder, for the converted video. */
  tempDir: string;
  onProgress(this: void, fraction: number): void;
}

export interface Published {
  /** The file to publish: the source itself, or its conversion. */
  file: string;
  size: Size;
  seconds: number;
  warnings: string[];
  /** This ffmpeg lacked an encoder, so the next run should try again. */
  needsRebuild: boolean;
}

export function publishUnchanged(input: VideoFile, size: Size, advice: string): Published {
  const { video, audio } = input;
  const streams = `${video.codec} ${video.pixelFormat}${audio ? ` with ${audio.codec}` : ''}`;
  const problems = [
    !playsUnchanged(input) && `not every browser plays ${streams} as this file has it`,
    locationWarning(input),
  ];
  const warnings = problems.filter(Boolean).map((problem) => `${problem}; ${advice}`);
  return { file: input.file, size, seconds: input.seconds, warnings, needsRebuild: false };
}

/** The closest plan that this ffmpeg's encoders allow. The metadata is removed in every case. */
async function findFeasiblePlan(
  ffmpeg: Ffmpeg,
  input: VideoFile,
  size: Size,
  maxSide: number,
): Promise<{ plan: Plan; limitations: string[] }> {
  const limitations: string[] = [];
  async function lacks(plan: Plan, track: 'video' | 'audio', outcome: string): Promise<boolean> {
    const encoder = ENCODERS[plan.format][track];
    if (plan[track] !== 'encode' || (await ffmpeg.has('encoders', encoder))) return false;
    limitations.push(`${outcome}, as this ffmpeg has no ${encoder} encoder`);
    return true;
  }

  let plan = planConversion(input, size, maxSide, await detectTransparency(ffmpeg, input));
  if (plan.format === 'webm' && (await lacks(plan, 'video', 'its transparency is lost'))) {
    plan = planConversion(input, size, maxSide, false);
  }
  if (await lacks(plan, 'video', `it stays ${input.video.codec}, which may not play everywhere`)) {
    plan = { ...plan, size, video: 'keep' };
  }
  if (await lacks(plan, 'audio', 'its sound is left out')) plan = { ...plan, audio: 'none' };
  return { plan, limitations };
}

export async function publishForWeb(
  ffmpeg: Ffmpeg,
  input: VideoFile,
  size: Size,
  options: PublishOptions,
): Promise<Published> {
  const { plan, limitations } = await findFeasiblePlan(ffmpeg, input, size, options.maxSide);
  const needsRebuild = limitations.length > 0;
  if (!needsRebuild && needsNoConversion(input, plan)) {
    return { file: input.file, size, seconds: input.seconds, warnings: [], needsRebuild };
  }

  const target = path.join(options.tempDir, `video.${plan.format}`);
  await convert(ffmpeg, { input, plan, target, onProgress: options.onProgress }).catch((error: unknown) => {
    throw needsRebuild && error instanceof SourceError
      ? new SourceError(`cannot be published: ${limitations.join('; ')}`)
      : error;
  });
  const warnings = [...limitations];
  if (input.video.hdrCurve && !input.toneMapping) {
    warnings.push('it is HDR, and looks grey and flat: name an ffmpeg that has the lut3d filter with --ffmpeg');
  }
  if (!input.audio && input.streams.some(({ kind }) => kind === 'Audio')) {
    warnings.push('its sound is left out, as ffmpeg cannot decode it');
  }
  const { seconds } = await readReport(ffmpeg, target);
  return { file: target, size: plan.size, seconds, warnings, needsRebuild };
}
