import { assertOption, UsageError } from '../errors';
import type { VideoMode } from '../media/video/render-video';
import { DEFAULTS, type ImageOptions } from '../options';
import type { Progress } from './process-all';

export interface BuildOptions extends ImageOptions {
  /** Folders, files and globs. */
  inputs: readonly string[];
  /** Where the manifest goes. With `false` it is only returned, and no old file is deleted. */
  manifest?: string | false;
  /** A folder that you name also keeps the resized files, and so can restore them. The default is `.lazylens-cache` beside the manifest. */
  cacheDir?: string;
  /** Such as `3/16`: builds one share of the sources into the cache folder, and writes nothing else. */
  shard?: string;
  /** Write nothing, and only find out what is out of date. */
  check?: boolean;
  /** An HTML page to write, which shows each placeholder beside its image. */
  report?: string;
  /** The default is FFMPEG_PATH, or else `ffmpeg` on PATH. */
  ffmpeg?: string;
  /** With `outDir`: `web` makes videos that every browser plays, and `copy` publishes them byte for byte. */
  videos?: VideoMode;
  /** The maximum length of a published video's long side, in pixels. */
  videoSize?: number;
  onProgress?(this: void, progress: Progress): void;
}

export function checkOptions(options: BuildOptions): void {
  const { inputs, report, check, manifest, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  if (!Array.isArray(inputs) || inputs.length === 0) {
    throw new UsageError('inputs must list at least one folder, file or glob.');
  }
  if (check && manifest === false) throw new UsageError('check needs a manifest file to compare with.');
  if (options.shard !== undefined && (check || report)) {
    throw new UsageError(
      `shard writes only the cache, so leave ${check ? 'check' : 'report'} to the run that follows.`,
    );
  }
  assertOption(report === undefined || /\.html?$/i.test(report), 'report', 'an .html file', report);
  assertOption(videos === 'web' || videos === 'copy', 'videos', 'web or copy', videos);
  assertOption(
    Number.isInteger(videoSize) && videoSize >= 16,
    'videoSize',
    'a whole number from 16, such as 1280',
    videoSize,
  );
}
