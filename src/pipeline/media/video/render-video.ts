import type { Settings } from '../../options';
import { renderPicture, type Rendered } from '../render-picture';
import type { Size } from '../size';
import { dateOf } from './probe/date';
import type { Ffmpeg } from './ffmpeg';
import { posterFrame } from './poster';
import { probe, type Clip } from './probe/probe';
import { asItIs, forTheWeb, type Published, type PublishOptions } from './publish';

/** `web` makes clips that every browser plays. `copy` publishes them byte for byte. */
export type VideoMode = 'web' | 'copy';

export interface VideoJob extends PublishOptions {
  file: string;
  mode: VideoMode;
}

export interface RenderedVideo extends Pick<Published, 'file' | 'isMakeshift'> {
  /** The poster's files and placeholders, with all else of the clip. */
  rendered: Rendered;
}

async function publish(ffmpeg: Ffmpeg, clip: Clip, size: Size, job: VideoJob, outDir?: string): Promise<Published> {
  if (!outDir) return asItIs(clip, size, '--out-dir mends that');
  if (job.mode === 'copy') return asItIs(clip, size, '--videos web mends that');
  return forTheWeb(ffmpeg, clip, size, job);
}

/** Describes a clip by its poster, and makes the file that the manifest will point at. */
export async function renderVideo(ffmpeg: Ffmpeg, job: VideoJob, settings: Settings): Promise<RenderedVideo> {
  const clip = await probe(ffmpeg, job.file, job.scratch);
  // A poster attribute takes one URL.
  const posterSettings = {
    ...settings,
    crop: undefined,
    metadata: false,
    widths: settings.widths.slice(-1),
    formats: settings.formats.slice(-1),
  };
  const poster = await renderPicture(await posterFrame(ffmpeg, clip), posterSettings);
  const shown = { width: poster.width, height: poster.height };
  const { file, size, seconds, warnings, isMakeshift } = await publish(ffmpeg, clip, shown, job, settings.outDir);
  if (clip.container.missing > 0) warnings.unshift('the file is cut short, so its end is missing');
  const date = settings.metadata ? dateOf(clip) : undefined;
  const rendered = {
    ...poster,
    ...size,
    ...(seconds > 0 && { duration: Number(seconds.toFixed(2)) }),
    ...(date && { metadata: { date } }),
    ...(warnings.length > 0 && { warnings }),
  };
  return { rendered, file, isMakeshift };
}
