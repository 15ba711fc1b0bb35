import type { Manifest } from '../../manifest';
import { Ffmpeg } from '../media/video/ffmpeg';
import { DEFAULTS, settingsFrom } from '../options';
import { discover, type Failure, type Unbuilt } from '../sources/discover';
import { Cache } from '../store/cache';
import { cachePlanOf, type FrameworkCache } from '../store/cache-plan';
import { changedKeys, readManifest } from '../store/manifest-file';
import { OutputFolder } from '../store/output-folder';
import { recipesOf } from '../store/recipe';
import { assemble, covers, restoreLastGood } from './assemble';
import { checkOptions, type BuildOptions } from './build-options';
import { countGone, judgeEmptyInputs, refuseUnknown, type EmptyInputs } from './empty-inputs';
import { processAll } from './process-all';
import type { Workshop } from './process-source';
import { publish, staleKeys, tidy } from './publish';
import { writeReport } from './report';
import { weightOf, type Tally } from './summary';
import { removalWarning, sourceWarnings, urlWarnings } from './warnings';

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
export interface DetailedResult extends BuildResult, Tally {
  /** Every source failed, or was skipped and has no entry. */
  isFruitless: boolean;
}

/** What the command line and the integrations may ask for besides. */
export interface BuildExtras {
  /** Tells how far the conversion of a clip has come. */
  onConverting?: Workshop['onConverting'];
  /** A site imports the manifest, so there must be one even before the first photo. */
  mayBeEmpty?: boolean;
  /** Is told of empty inputs before anything is written, and may throw to stop the run. */
  onEmptyInputs?(this: void, inputs: EmptyInputs): void;
  /** An open page may still ask for outdated files. They stay in the cache's journal, so a later run deletes them. */
  keepsOldFiles?: boolean;
  /** Is used unless the user names a cache folder. */
  frameworkCache?: FrameworkCache;
}

function openWorkshop(options: BuildOptions, { frameworkCache, onConverting }: BuildExtras): Workshop {
  const { check = false, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  const { inputs, cacheDir, manifest = DEFAULTS.manifest } = options;
  const settings = settingsFrom(options);
  return {
    settings,
    videos,
    videoSize,
    recipes: recipesOf(settings, videos, videoSize),
    cache: new Cache(cachePlanOf({ inputs, manifest, cacheDir }, frameworkCache), check),
    folder: settings.outDir ? new OutputFolder(settings.outDir, check) : undefined,
    ffmpeg: new Ffmpeg(options.ffmpeg ?? (process.env.FFMPEG_PATH || 'ffmpeg'), settings.signal),
    onConverting,
  };
}

function failureOf(unbuilt: Unbuilt, kept: string[]): Failure {
  const isKept = kept.some((key) => covers(unbuilt, key));
  return { file: unbuilt.file, cause: isKept ? `${unbuilt.cause}; the last good entry and files stay` : unbuilt.cause };
}

/** As `buildManifest`, with more settings and a fuller result. */
export async function build(options: BuildOptions, extras: BuildExtras = {}): Promise<DetailedResult> {
  const startedAt = performance.now();
  const { mayBeEmpty, keepsOldFiles } = extras;
  checkOptions(options);
  const { inputs, report, check, manifest: manifestFile = DEFAULTS.manifest } = options;
  const workshop = openWorkshop(options, extras);
  const { settings, cache, folder } = workshop;
  const old = manifestFile ? readManifest(manifestFile) : undefined;
  const found = await discover(inputs, settings);
  if (!mayBeEmpty) refuseUnknown(found.empty, cache);
  const gone = manifestFile ? countGone(found, old, cache) : 0;
  if (found.empty.length > 0) extras.onEmptyInputs?.(judgeEmptyInputs(found, gone, cache));

  const outcome = await processAll(found.sources, workshop, options.onProgress);
  const { finished } = outcome;
  const failed = [...found.unbuilt, ...outcome.failed];
  const unbuilt = [...failed, ...outcome.skipped];
  const lastGood = manifestFile ? await restoreLastGood(unbuilt, workshop) : undefined;
  const { manifest, kept } = assemble(finished, unbuilt, old ?? lastGood, workshop);
  const run = { manifest, kept, old, finished, changed: changedKeys(old, manifest) };
  const stale = staleKeys(run, folder);

  // With nothing to show from inputs that are new to it, the old manifest is worth more than an empty one.
  const isWorthPublishing = finished.length + kept.length > 0 || inputs.every((input) => cache.knowsInput(input));
  const isPublished = !check && (isWorthPublishing || (mayBeEmpty && !old));
  const removed = isPublished ? gone : 0;
  let pruned = 0;
  if (isPublished) {
    await publish(run, manifestFile, workshop);
    if (!keepsOldFiles) pruned = await tidy(run, manifestFile, workshop);
    await cache.saveInputs(inputs, found.empty);
  }
  const failures = failed.map((each) => failureOf(each, kept));
  if (report) await writeReport(report, finished, failures, settings.outDir);
  return {
    manifest,
    failures,
    warnings: [
      ...urlWarnings(inputs, settings.outDir, options.base),
      ...sourceWarnings(found, outcome, kept, workshop),
      ...removalWarning(found, removed),
    ],
    stale,
    decoded: finished.filter((each) => each.decoded).length,
    pruned,
    finished: finished.length,
    isFruitless: finished.length === 0 && (failed.length > 0 || outcome.skipped.length > kept.length),
    removed,
    weight: weightOf(run, folder),
    seconds: (performance.now() - startedAt) / 1000,
  };
}

/** Turns folders of photos and clips into a manifest. A bad file does not reject; it is listed in `failures`. */
export async function buildManifest(options: BuildOptions): Promise<BuildResult> {
  const { manifest, failures, warnings, stale, decoded, pruned } = await build(options);
  return { manifest, failures, warnings, stale, decoded, pruned };
}
