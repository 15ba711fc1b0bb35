import path from 'node:path';
import type { Manifest } from '../manifest';
import { openCache } from './cache';
import { discover, type Failure } from './discover';
import { imageEntry, outputPaths, videoEntry } from './entry';
import { count, someOf, UsageError } from './errors';
import { hashOf } from './hash';
import { changedKeys, filesOf, FORMAT_VERSION, readManifest, writeManifest } from './manifest-file';
import { DEFAULTS, settingsFrom, type PictureOptions } from './options';
import { openOutputFolder } from './output-folder';
import { processAll, type Outcome, type Progress } from './process-all';
import { recipeOf, type Workshop } from './process-source';
import { writeReport } from './report';

export interface BuildOptions extends PictureOptions {
  /** Folders, files and globs. */
  inputs: readonly string[];
  /** Where the manifest goes. With `false` it is only returned, and nothing is pruned. */
  manifest?: string | false;
  /** The default is `.lazylens-cache` beside the manifest. */
  cacheDir?: string;
  /** Write nothing, and only find out what is stale. */
  check?: boolean;
  /** An HTML page to write, which shows each placeholder beside its picture. */
  report?: string;
  /** The default is FFMPEG_PATH, or else `ffmpeg` on PATH. */
  ffmpeg?: string;
  onProgress?(progress: Progress): void;
}

export interface BuildResult {
  manifest: Manifest;
  /** Files that were left out, each with its cause. */
  failures: Failure[];
  warnings: string[];
  /** Keys whose entry or files were not up to date before this run. */
  stale: string[];
  /** How many sources were decoded; the others came from the cache. */
  decoded: number;
  /** How many outdated files were deleted. */
  pruned: number;
}

function cacheFileOf({ inputs, cacheDir, manifest = DEFAULTS.manifest }: BuildOptions): string {
  const name = manifest ? path.basename(manifest) : hashOf(inputs.map((input) => path.resolve(input)).join('\0'));
  // A cache folder that the user names may serve several manifests of one name.
  const place = cacheDir && manifest ? `-${hashOf(path.relative(cacheDir, manifest)).slice(0, 8)}` : '';
  return path.join(cacheDir ?? path.join(path.dirname(manifest || '.'), '.lazylens-cache'), `${name}${place}.log`);
}

function warningsOf({ finished, skipped }: Outcome, unsupported: string[], { settings, ffmpeg }: Workshop): string[] {
  const unshowable = settings.outDir
    ? []
    : finished.filter(({ record }) => /heic|tiff/.test(record.description.format)).map(({ source }) => source.key);
  return [
    skipped.length &&
      `Skipped ${count(skipped.length, 'video')} (${someOf(skipped)}): "${ffmpeg}" was not found. Install ffmpeg, or name it with --ffmpeg or FFMPEG_PATH.`,
    unsupported.length &&
      `Skipped ${count(unsupported.length, 'file')} (${someOf(unsupported)}): the format cannot be read. Export as JPEG or MP4.`,
    unshowable.length &&
      `Most browsers cannot show HEIC or TIFF (${someOf(unshowable)}): --out-dir is needed to convert them.`,
  ].filter((warning) => typeof warning == 'string');
}

function manifestOf({ finished }: Outcome, base: string): Manifest {
  const manifest: Manifest = { version: FORMAT_VERSION, images: {}, videos: {} };
  for (const { source, record } of finished) {
    if (source.isVideo) manifest.videos[source.key] = videoEntry(source, record.description, base);
    else manifest.images[source.key] = imageEntry(source, record.description, base);
  }
  return manifest;
}

/** Turns folders of photos and clips into a manifest. A bad file does not reject; it is listed in `failures`. */
export async function buildManifest(options: BuildOptions): Promise<BuildResult> {
  const { inputs, report, check = false, manifest: manifestPath = DEFAULTS.manifest } = options;
  if (!Array.isArray(inputs) || !inputs.length)
    throw new UsageError('inputs must list at least one folder, file or glob.');
  if (report !== undefined && !/\.html?$/i.test(report))
    throw new UsageError(`report must be an .html file, not "${report}".`);
  if (check && !manifestPath) throw new UsageError('check needs a manifest file to compare with.');
  const settings = settingsFrom(options);
  const old = manifestPath ? readManifest(manifestPath) : undefined;
  const found = await discover(inputs, settings.outDir);
  const cache = openCache(cacheFileOf(options), check);
  const folder = settings.outDir ? openOutputFolder(settings.outDir, check) : undefined;
  const ffmpeg = options.ffmpeg ?? (process.env.FFMPEG_PATH || 'ffmpeg');
  const workshop = { settings, cache, folder, ffmpeg, recipe: recipeOf(settings) };

  const outcome = await processAll(found.sources, workshop, options.onProgress);
  const manifest = manifestOf(outcome, settings.base);
  const changed = changedKeys(old, manifest);
  const records = outcome.finished.map(({ record }) => record);
  const wanted = new Set<string>();
  const stale = new Set(changed);
  for (const { key, description } of records) {
    for (const file of outputPaths(key, description.outputs)) {
      wanted.add(file);
      if (!folder?.has(file)) stale.add(key);
    }
  }

  let pruned = 0;
  // With nothing to show for the run, the old manifest is worth more than an empty one.
  if (!check && records.length) {
    if (manifestPath && changed.length) await writeManifest(manifestPath, manifest);
    if (manifestPath && folder) {
      const current = new Set(records);
      const earlier = [
        ...cache.records.flatMap((record) =>
          current.has(record) ? [] : outputPaths(record.key, record.description.outputs),
        ),
        // The old manifest knows its files even when the cache is gone.
        ...changed.flatMap((key) => filesOf(old?.images[key] ?? old?.videos[key], settings.base)),
      ];
      pruned = await folder.prune(earlier.filter((file) => !wanted.has(file)));
    }
    await cache.keepOnly(records);
  }
  const failures = [...found.failures, ...outcome.failures];
  if (report) await writeReport(report, outcome.finished, failures, settings.outDir);
  const decoded = outcome.finished.filter((each) => each.decoded).length;
  return {
    manifest,
    failures,
    warnings: warningsOf(outcome, found.unsupported, workshop),
    stale: [...stale],
    decoded,
    pruned,
  };
}
