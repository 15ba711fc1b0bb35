import path from 'node:path';
import type { Settings } from '../../options';
import { renderPicture, type Rendered } from '../render-picture';
import { conversionFor, convert, faultsOf, missingEncoder } from './convert';
import type { Ffmpeg } from './ffmpeg';
import { toneMapping } from './filters';
import { posterFrame } from './poster';
import { probe, type Clip } from './probe';

/** `web` makes clips that every browser plays. `copy` publishes them byte for byte. */
export type VideoMode = 'web' | 'copy';

export interface VideoJob {
  file: string;
  mode: VideoMode;
  /** An empty folder, for the converted clip. */
  scratch: string;
  onProgress(share: number): void;
}

interface Published {
  /** The file to publish: the source itself, or its conversion. */
  file: string;
  warnings: string[];
  /** This ffmpeg could not make what was asked for. */
  isMakeshift: boolean;
}

function asItIs(clip: Clip, advice: string): Published {
  const warnings = faultsOf(clip).map((fault) => `${fault}; ${advice}`);
  return { file: clip.file, warnings, isMakeshift: false };
}

async function publish(ffmpeg: Ffmpeg, clip: Clip, job: VideoJob, { outDir }: Settings): Promise<Published> {
  if (!outDir) return asItIs(clip, '--out-dir mends that');
  if (job.mode === 'copy') return asItIs(clip, '--videos web mends that');
  const conversion = conversionFor(clip);
  if (!conversion) return { file: clip.file, warnings: [], isMakeshift: false };
  const missing = await missingEncoder(ffmpeg, conversion);
  if (missing) return { ...asItIs(clip, `it was copied, as this ffmpeg has no ${missing} encoder`), isMakeshift: true };

  const target = path.join(job.scratch, `clip.${conversion.format}`);
  await convert(ffmpeg, { clip, conversion, target, onProgress: (share) => job.onProgress(share) });
  const isFlat = clip.isHdr && (await toneMapping(ffmpeg, clip)).length === 0;
  return {
    file: target,
    warnings: isFlat ? ['it is HDR, and looks grey and flat, as this ffmpeg has no zscale filter'] : [],
    isMakeshift: false,
  };
}

/** Describes a clip by its poster, and makes the file that the manifest will point at. */
export async function renderVideo(
  ffmpeg: Ffmpeg,
  job: VideoJob,
  settings: Settings,
): Promise<{ poster: Rendered; published: Published }> {
  const clip = await probe(ffmpeg, job.file);
  // A poster attribute takes one URL.
  const posterSettings = {
    ...settings,
    crop: undefined,
    metadata: false,
    widths: settings.widths.slice(-1),
    formats: settings.formats.slice(-1),
  };
  const poster = await renderPicture(await posterFrame(ffmpeg, clip), posterSettings);
  return { poster, published: await publish(ffmpeg, clip, job, settings) };
}
