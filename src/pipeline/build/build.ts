import path from 'node:path';
import type { Manifest } from '../../manifest';
import { assemble, covers, type Assembled } from './assemble';
import { outputPaths } from '../entry';
import { demand, UsageError } from '../errors';
import { Ffmpeg } from '../media/video/ffmpeg';
import type { VideoMode } from '../media/video/render-video';
import { DEFAULTS, settingsFrom, type PictureOptions } from '../options';
import { processAll, type Finished, type Progress } from './process-all';
import type { Workshop } from './process-source';
import { writeReport } from './report';
import { discover, type Failure, type Unbuilt } from '../sources/discover';
import { Cache, type CacheRecord } from '../store/journal';
import { hashOf } from '../store/hash';
import { changedKeys, readManifest, urlsOf, writeManifest } from '../store/manifest-file';
import { OutputFolder } from '../store/output-folder';
import { recipesOf } from '../store/recipe';
import { sourceWarnings, urlWarnings } from './warnings';

export interface BuildOptions extends PictureOptions {
  /** Folders, files and globs. */
  inputs: readonly string[];
  /** Where the manifest goes. With `false` it is only returned, and no old file is deleted. */
  manifest?: string | false;
  /** The default is `.lazylens-cache` beside the manifest. */
  cacheDir?: string;
  /** Write nothing, and only find out what is out of date. */
  check?: boolean;
  /** An HTML page to write, which shows each placeholder beside its picture. */
  report?: string;
  /** The default is FFMPEG_PATH, or else `ffmpeg` on PATH. */
  ffmpeg?: string;
  /** With `outDir`: `web` makes clips that every browser plays, and `copy` publishes them byte for byte. */
  videos?: VideoMode;
  /** The maximum length of a published video's long side, in pixels. */
  videoSize?: number;
  onProgress?(this: void, progress: Progress): void;
}

export interface BuildResult {
  manifest: Manifest;
  /** Files that could not be built, each with its cause. */
  failures: Failure[];
  warnings: string[];
  /** Keys whose entry or files were not up to date before this run. */
  stale: string[];
  /** How many sources were decoded; the others came from the cache. */
  decoded: number;
  /** How many outdated files were deleted. */
  pruned: number;
}

/** What the command line tells besides. */
export interface DetailedResult extends BuildResult {
  /** How many sources were built or found unchanged. */
  finished: number;
  /** Every source failed, or was skipped and has no entry. */
  isFruitless: boolean;
}

/** What the command line and the integrations may ask for besides. */
export interface BuildExtras {
  /** Tells how far the conversion of a clip has come. */
  onConverting?: Workshop['onConverting'];
  /** A site imports the manifest, so there must be one even before the first photo. */
  mayBeEmpty?: boolean;
  /** An open page may still ask for outdated files. They stay in the cache's journal, so a later run deletes them. */
  keepsOldFiles?: boolean;
}

/** A run's result, before it is published. */
interface Run extends Assembled {
  old?: Manifest;
  changed: string[];
  finished: Finished[];
}

function checkOptions(options: BuildOptions): void {
  const { inputs, report, check, manifest, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  if (!Array.isArray(inputs) || inputs.length === 0) {
    throw new UsageError('inputs must list at least one folder, file or glob.');
  }
  if (check && manifest === false) throw new UsageError('check needs a manifest file to compare with.');
  demand(report === undefined || /\.html?$/i.test(report), 'report', 'an .html file', report);
  demand(videos === 'web' || videos === 'copy', 'videos', 'web or copy', videos);
  demand(
    Number.isInteger(videoSize) && videoSize >= 16,
    'videoSize',
    'a whole number from 16, such as 1280',
    videoSize,
  );
}

function cacheFileOf({ inputs, cacheDir, manifest = DEFAULTS.manifest }: BuildOptions): string {
  const name = manifest ? path.basename(manifest) : hashOf(inputs.map((input) => path.resolve(input)).join('\0'));
  // A cache folder that the user names may serve several manifests of one name.
  const place = cacheDir && manifest ? `-${hashOf(path.relative(cacheDir, manifest)).slice(0, 8)}` : '';
  return path.join(cacheDir ?? path.join(path.dirname(manifest || '.'), '.lazylens-cache'), `${name}${place}.log`);
}

function openWorkshop(options: BuildOptions): Workshop {
  const { check = false, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  const settings = settingsFrom(options);
  return {
    settings,
    videos,
    videoSize,
    recipes: recipesOf(settings, videos, videoSize),
    cache: new Cache(cacheFileOf(options), check),
    folder: settings.outDir ? new OutputFolder(settings.outDir, check) : undefined,
    ffmpeg: new Ffmpeg(options.ffmpeg ?? (process.env.FFMPEG_PATH || 'ffmpeg'), settings.signal),
  };
}

/** An empty folder is most likely the wrong one, unless an earlier run published from it. */
function refuseUnknown(emptyInputs: string[], cache: Cache): void {
  const unknown = emptyInputs.find((input) => !cache.knowsInput(input));
  if (unknown === undefined) return;
  throw new UsageError(
    `${unknown} holds no pictures or videos (JPEG, PNG, WebP, AVIF, GIF, TIFF, SVG, HEIC, MP4, MOV, WebM and other clips).`,
  );
}

function filesOf({ key, description }: CacheRecord): string[] {
  return outputPaths(key, description.outputs);
}

function staleKeys({ changed, finished }: Run, folder?: OutputFolder): string[] {
  const incomplete = finished.filter(({ record }) => filesOf(record).some((file) => !folder?.has(file)));
  return [...new Set([...changed, ...incomplete.map(({ source }) => source.key)])];
}

function prune({ manifest, old, changed, kept, finished }: Run, folder: OutputFolder, cache: Cache): Promise<number> {
  const filesIn = (from: Manifest | undefined, keys: string[]): string[] =>
    keys.flatMap((key) => urlsOf(from?.images[key] ?? from?.videos[key])).flatMap((url) => folder.fileAt(url) ?? []);
  const wanted = new Set([...finished.flatMap(({ record }) => filesOf(record)), ...filesIn(manifest, kept)]);
  // The old manifest knows its files even when the cache is gone.
  return folder.prune([...cache.records.flatMap(filesOf), ...filesIn(old, changed)], wanted);
}

/** The manifest is replaced only when its files are there. */
async function publish(run: Run, file: string | false, { folder }: Workshop): Promise<void> {
  await folder?.mendSpelling();
  if (file && (run.changed.length > 0 || !run.old)) await writeManifest(file, run.manifest);
}

/** Deletes outdated files and records, and returns how many files went. */
async function tidy(run: Run, file: string | false, { folder, cache }: Workshop): Promise<number> {
  const pruned = file && folder ? await prune(run, folder, cache) : 0;
  await cache.keepOnly([
    ...run.finished.map(({ record }) => record),
    ...run.kept.flatMap((key) => cache.byKey(key) ?? []),
  ]);
  return pruned;
}

function failureOf(unbuilt: Unbuilt, kept: string[]): Failure {
  const isKept = kept.some((key) => covers(unbuilt, key));
  return { file: unbuilt.file, cause: isKept ? `${unbuilt.cause}; the last good entry and files stay` : unbuilt.cause };
}

/** As `buildManifest`, with more settings and a fuller result. */
export async function build(options: BuildOptions, extras: BuildExtras = {}): Promise<DetailedResult> {
  const { onConverting, mayBeEmpty, keepsOldFiles } = extras;
  checkOptions(options);
  const { inputs, report, check, manifest: manifestFile = DEFAULTS.manifest } = options;
  const workshop = { ...openWorkshop(options), onConverting };
  const { settings, cache, folder } = workshop;
  const old = manifestFile ? readManifest(manifestFile) : undefined;
  const found = await discover(inputs, settings);
  if (!mayBeEmpty) refuseUnknown(found.empty, cache);

  const outcome = await processAll(found.sources, workshop, options.onProgress);
  const { finished } = outcome;
  const failed = [...found.unbuilt, ...outcome.failed];
  const { manifest, kept } = assemble(finished, [...failed, ...outcome.skipped], old, workshop);
  const run = { manifest, kept, old, finished, changed: changedKeys(old, manifest) };
  const stale = staleKeys(run, folder);

  // With nothing to show from inputs that are new to it, the old manifest is worth more than an empty one.
  const isWorthPublishing = finished.length + kept.length > 0 || inputs.every((input) => cache.knowsInput(input));
  let pruned = 0;
  if (!check && (isWorthPublishing || (mayBeEmpty && !old))) {
    await publish(run, manifestFile, workshop);
    if (!keepsOldFiles) pruned = await tidy(run, manifestFile, workshop);
    await cache.saveInputs(inputs);
  }
  const failures = failed.map((each) => failureOf(each, kept));
  if (report) await writeReport(report, finished, failures, settings.outDir);
  return {
    manifest,
    failures,
    warnings: [
      ...urlWarnings(inputs, settings.outDir, options.base),
      ...sourceWarnings(found, outcome, kept, workshop),
    ],
    stale,
    decoded: finished.filter((each) => each.decoded).length,
    pruned,
    finished: finished.length,
    isFruitless: finished.length === 0 && (failed.length > 0 || outcome.skipped.length > kept.length),
  };
}

/** Turns folders of photos and clips into a manifest. A bad file does not reject; it is listed in `failures`. */
export async function buildManifest(options: BuildOptions): Promise<BuildResult> {
  const { finished, isFruitless, ...result } = await build(options);
  return result;
}
