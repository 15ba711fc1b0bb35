import path from 'node:path';
import { SourceError } from '../../errors';
import type { Size } from '../size';
import { convert, ENCODERS } from './convert';
import type { Ffmpeg } from './ffmpeg';
import { isFinished, planFor, playsAsItIs, type Plan } from './plan';
import { isTransparent } from './poster';
import { placeWarning } from './probe/privacy';
import type { Clip } from './probe/probe';
import { reportOn } from './probe/report';

export interface PublishOptions {
  longestSide: number;
  /** An empty folder, for the converted clip. */
  scratch: string;
  onProgress(this: void, share: number): void;
}

export interface Published {
  /** The file to publish: the source itself, or its conversion. */
  file: string;
  size: Size;
  seconds: number;
  warnings: string[];
  /** This ffmpeg could not make what was asked for. */
  isMakeshift: boolean;
}

export function asItIs(clip: Clip, size: Size, advice: string): Published {
  const { video, sound } = clip;
  const streams = `${video.codec} ${video.pixelFormat}${sound ? ` with ${sound.codec}` : ''}`;
  const faults = [!playsAsItIs(clip) && `not every browser plays ${streams} as this file has it`, placeWarning(clip)];
  const warnings = faults.filter(Boolean).map((fault) => `${fault}; ${advice}`);
  return { file: clip.file, size, seconds: clip.seconds, warnings, isMakeshift: false };
}

/** The nearest to the plan that this ffmpeg can make. A clip still loses its metadata, whatever encoder is missing. */
async function feasiblePlan(
  ffmpeg: Ffmpeg,
  clip: Clip,
  size: Size,
  longestSide: number,
): Promise<{ plan: Plan; shortfalls: string[] }> {
  const shortfalls: string[] = [];
  async function lacks(plan: Plan, track: 'video' | 'sound', outcome: string): Promise<boolean> {
    const encoder = ENCODERS[plan.format][track];
    if (plan[track] !== 'encode' || (await ffmpeg.has('encoders', encoder))) return false;
    shortfalls.push(`${outcome}, as this ffmpeg has no ${encoder} encoder`);
    return true;
  }

  let plan = planFor(clip, size, longestSide, await isTransparent(ffmpeg, clip));
  if (plan.format === 'webm' && (await lacks(plan, 'video', 'its transparency is lost'))) {
    plan = planFor(clip, size, longestSide, false);
  }
  if (await lacks(plan, 'video', `it stays ${clip.video.codec}, which may not play everywhere`)) {
    plan = { ...plan, size, video: 'keep' };
  }
  if (await lacks(plan, 'sound', 'its sound is left out')) plan = { ...plan, sound: 'none' };
  return { plan, shortfalls };
}

export async function forTheWeb(ffmpeg: Ffmpeg, clip: Clip, size: Size, options: PublishOptions): Promise<Published> {
  const { plan, shortfalls } = await feasiblePlan(ffmpeg, clip, size, options.longestSide);
  const isMakeshift = shortfalls.length > 0;
  if (!isMakeshift && isFinished(clip, plan)) {
    return { file: clip.file, size, seconds: clip.seconds, warnings: [], isMakeshift };
  }

  const target = path.join(options.scratch, `clip.${plan.format}`);
  await convert(ffmpeg, { clip, plan, target, onProgress: options.onProgress }).catch((error: unknown) => {
    throw isMakeshift && error instanceof SourceError
      ? new SourceError(`cannot be published: ${shortfalls.join('; ')}`)
      : error;
  });
  const warnings = [...shortfalls];
  if (clip.video.hdrCurve && !clip.toneMapping) {
    warnings.push('it is HDR, and looks grey and flat: name an ffmpeg that has the lut3d filter with --ffmpeg');
  }
  if (!clip.sound && clip.streams.some(({ kind }) => kind === 'Audio')) {
    warnings.push('its sound is left out, as ffmpeg cannot decode it');
  }
  const { seconds } = await reportOn(ffmpeg, target);
  return { file: target, size: plan.size, seconds, warnings, isMakeshift };
}
