import { assertOption, UsageError } from '../errors';
import type { VideoMode } from '../media/video/render-video';
import { DEFAULTS, type ImageOptions } from '../options';
import type { FrameworkCache } from '../store/cache/cache-plan';
import type { Progress } from './process-all';
import type { BuildContext } from './process-source';

export interface BuildOptions extends ImageOptions {
  /** Folders, files and globs. */
  inputs: readonly string[];
  /** Globs for files and folders in the inputs that are not to be published, such as `drafts` or `*.gif`. */
  exclude?: readonly string[];
  /** Says that the loss of many entries, or of all of an input's, is meant. So does `LAZYLENS_PRUNE=1`. */
  prune?: boolean;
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

/** Extra options for the command line and the integrations. */
export interface BuildExtras {
  /** Reports the progress of a video's conversion. */
  onConverting?: BuildContext['onConverting'];
  /** A site imports the manifest, so there must be one even before the first photo. */
  mayBeEmpty?: boolean;
  /** The originals may be kept elsewhere. The run then stops if they seem to be absent, even while it watches. */
  mayLackOriginals?: boolean;
  /** The manifest follows the inputs, but no file is deleted, and the next ordinary run still sees what was lost. */
  isWatching?: boolean;
  /** Used unless the user names a cache folder. */
  frameworkCache?: FrameworkCache;
  /** The output folder lies in a cache, which a host may have restored in part. */
  verifyOutput?: boolean;
}

export function isPruning({ prune }: BuildOptions): boolean {
  return prune === true || ['1', 'true'].includes(process.env.LAZYLENS_PRUNE?.trim() ?? '');
}

export function checkExclude(exclude: unknown = []): void {
  const isValid = Array.isArray(exclude) && exclude.every((glob) => typeof glob === 'string' && /^[^!]/.test(glob));
  assertOption(isValid, 'exclude', 'a list of globs, none of which is empty or starts with !', exclude);
}

export function checkOptions(options: BuildOptions): void {
  const { inputs, report, check, manifest, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  if (!Array.isArray(inputs) || inputs.length === 0) {
    throw new UsageError('inputs must list at least one folder, file or glob.');
  }
  checkExclude(options.exclude);
  assertOption(typeof (options.prune ?? false) === 'boolean', 'prune', 'true or false', options.prune);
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
