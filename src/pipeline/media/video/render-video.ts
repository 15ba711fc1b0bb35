import type { Settings } from '../../options';
import { renderImage, type Rendered } from '../render-image';
import type { Size } from '../size';
import { getRecordingDate } from './probe/date';
import type { Ffmpeg } from './ffmpeg';
import { extractPoster } from './poster';
import { probe, type VideoFile } from './probe/probe';
import { publishUnchanged, publishForWeb, type Published, type PublishOptions } from './publish';

/** `web` makes videos that every browser plays. `copy` publishes them byte for byte. */
export type VideoMode = 'web' | 'copy';

export interface VideoJob extends PublishOptions {
  file: string;
  mode: VideoMode;
}

export interface RenderedVideo extends Pick<Published, 'file' | 'needsRebuild'> {
  /** The poster's files and placeholders, with the video's size, duration and metadata. */
  rendered: Rendered;
}

async function publish(
  ffmpeg: Ffmpeg,
  input: VideoFile,
  size: Size,
  job: VideoJob,
  outDir?: string,
): Promise<Published> {
  if (!outDir) return publishUnchanged(input, size, '--out-dir mends that');
  if (job.mode === 'copy') return publishUnchanged(input, size, '--videos web mends that');
  return publishForWeb(ffmpeg, input, size, job);
}

/** Describes a video by its poster, and makes the file that the manifest will point at. */
export async function renderVideo(ffmpeg: Ffmpeg, job: VideoJob, settings: Settings): Promise<RenderedVideo> {
  const input = await probe(ffmpeg, job.file, job.tempDir);
  // A poster attribute takes one URL.
  const posterSettings = {
    ...settings,
    crop: undefined,
    metadata: false,
    widths: settings.widths.slice(-1),
    formats: settings.formats.slice(-1),
  };
  const poster = await renderImage(await extractPoster(ffmpeg, input), posterSettings);
  const shown = { width: poster.width, height: poster.height };
  const { file, size, seconds, warnings, needsRebuild } = await publish(ffmpeg, input, shown, job, settings.outDir);
  if (input.container.missing > 0) warnings.unshift('the file is cut short, so its end is missing');
  const date = settings.metadata ? getRecordingDate(input) : undefined;
  const rendered = {
    ...poster,
    ...size,
    ...(seconds > 0 && { duration: Number(seconds.toFixed(2)) }),
    ...(date && { metadata: { date } }),
    ...(warnings.length > 0 && { warnings }),
  };
  return { rendered, file, needsRebuild };
}
