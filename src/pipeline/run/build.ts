import type { Manifest } from '../../manifest';
import { Ffmpeg } from '../media/video/ffmpeg';
import { DEFAULTS, settingsFrom } from '../options';
import { discover, type Discovery, type Failure, type Unbuilt } from '../sources/discover';
import { shardFrom, shareOf, type Shard } from '../sources/shard';
import { Cache } from '../store/cache';
import { cachePlanOf, type FrameworkCache } from '../store/cache-plan';
import { changedKeys, readManifest } from '../store/manifest-file';
import { OutputFolder } from '../store/output-folder';
import { recipesOf } from '../store/recipe';
import { shardPlanOf } from '../store/shard-journals';
import { assemble, covers, restoreLastGood } from './assemble';
import { checkOptions, type BuildOptions } from './build-options';
import { countGone, judgeEmptyInputs, refuseUnknown, type EmptyInputs } from './empty-inputs';
import { refuseTooMany } from './manifest-size';
import { processAll, type Outcome } from './process-all';
import type { Workshop } from './process-source';
import { publish, staleKeys, tidy, type Run } from './publish';
import { writeReport } from './report';
import { weightOf, type Tally } from './summary';
import { removalWarning, sourceWarnings, unusedShardsWarning, urlWarnings } from './warnings';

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
  /** The output folder lies in a cache, which a host may have restored in part. */
  verifiesOutput?: boolean;
}

function openWorkshop(options: BuildOptions, { frameworkCache, onConverting }: BuildExtras, shard?: Shard): Workshop {
  const { check = false, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  const { inputs, cacheDir, manifest = DEFAULTS.manifest } = options;
  const settings = settingsFrom(options);
  const recipes = recipesOf(settings, videos, videoSize);
  const plan = cachePlanOf({ inputs, manifest, cacheDir }, frameworkCache);
  return {
    settings,
    videos,
    videoSize,
    recipes,
    cache: new Cache(shard ? shardPlanOf(plan, `${shard.number}-of-${shard.total}`, recipes.picture) : plan, check),
    folder: settings.outDir ? new OutputFolder(settings.outDir, check || shard !== undefined) : undefined,
    ffmpeg: new Ffmpeg(options.ffmpeg ?? (process.env.FFMPEG_PATH || 'ffmpeg'), settings.signal),
    onConverting,
  };
}

function failureOf(unbuilt: Unbuilt, kept: string[]): Failure {
  const isKept = kept.some((key) => covers(unbuilt, key));
  return { file: unbuilt.file, cause: isKept ? `${unbuilt.cause}; the last good entry and files stay` : unbuilt.cause };
}

/** What a run has made of its sources, and what it did with that. */
interface Work extends Pick<DetailedResult, 'stale' | 'removed' | 'pruned' | 'warnings'> {
  found: Discovery;
  outcome: Outcome;
  run: Run;
}

/** Writes the cache alone. The result's manifest holds this share. */
async function buildShare(found: Discovery, options: BuildOptions, workshop: Workshop): Promise<Work> {
  const outcome = await processAll(found.sources, workshop, options.onProgress);
  const { finished } = outcome;
  await workshop.cache.keepOnly(finished.map(({ record }) => record));
  const stale = finished.filter(({ decoded }) => decoded).map(({ source }) => source.key);
  const run = { ...assemble(finished, [], undefined, workshop), finished, changed: stale };
  return { found, outcome, run, stale, removed: 0, pruned: 0, warnings: [] };
}

async function buildAll(
  found: Discovery,
  options: BuildOptions,
  extras: BuildExtras,
  workshop: Workshop,
): Promise<Work> {
  const { inputs, check, manifest: manifestFile = DEFAULTS.manifest } = options;
  const { cache, folder } = workshop;
  const old = manifestFile ? readManifest(manifestFile) : undefined;
  const gone = manifestFile ? countGone(found, old, cache) : 0;
  if (found.empty.length > 0) extras.onEmptyInputs?.(judgeEmptyInputs(found, gone, cache));

  const outcome = await processAll(found.sources, workshop, options.onProgress);
  const { finished } = outcome;
  const unbuilt = [...found.unbuilt, ...outcome.failed, ...outcome.skipped];
  const lastGood = manifestFile ? await restoreLastGood(unbuilt, workshop) : undefined;
  const { manifest, kept } = assemble(finished, unbuilt, old ?? lastGood, workshop);
  const run = { manifest, kept, old, finished, changed: changedKeys(old, manifest) };
  const work: Work = { found, outcome, run, stale: staleKeys(run, folder), removed: 0, pruned: 0, warnings: [] };

  // With nothing to show from inputs that are new to it, the old manifest is worth more than an empty one.
  const isWorthPublishing = finished.length + kept.length > 0 || inputs.every((input) => cache.knowsInput(input));
  if (check || !(isWorthPublishing || (extras.mayBeEmpty && !old))) return work;
  await publish(run, manifestFile, workshop);
  const pruned = extras.keepsOldFiles ? 0 : await tidy(run, manifestFile, workshop);
  await cache.saveInputs(inputs, found.empty);
  const warnings = [...removalWarning(found, gone), ...(extras.keepsOldFiles ? [] : unusedShardsWarning(workshop))];
  return { ...work, removed: gone, pruned, warnings };
}

/** As `buildManifest`, with more settings and a fuller result. */
export async function build(options: BuildOptions, extras: BuildExtras = {}): Promise<DetailedResult> {
  const startedAt = performance.now();
  checkOptions(options);
  const shard = options.shard === undefined ? undefined : shardFrom(options.shard);
  const workshop = openWorkshop(options, extras, shard);
  const { settings, cache, folder } = workshop;
  const all = await discover(options.inputs, settings);
  if (!extras.mayBeEmpty) refuseUnknown(all.empty, cache);
  if (options.manifest !== false) refuseTooMany(all.sources, workshop);
  if (extras.verifiesOutput) await folder?.verifyAll();
  const { found, outcome, run, warnings, ...counts } = shard
    ? await buildShare(shareOf(all, shard), options, workshop)
    : await buildAll(all, options, extras, workshop);

  const { manifest, finished, kept } = run;
  const failures = [...found.unbuilt, ...outcome.failed].map((each) => failureOf(each, kept));
  if (options.report) await writeReport(options.report, finished, failures, settings.outDir);
  return {
    ...counts,
    manifest,
    failures,
    warnings: [
      ...urlWarnings(options.inputs, settings.outDir, options.base),
      ...sourceWarnings(found, outcome, kept, workshop),
      ...warnings,
    ],
    decoded: finished.filter((each) => each.decoded).length,
    finished: finished.length,
    isFruitless: finished.length === 0 && (failures.length > 0 || outcome.skipped.length > kept.length),
    weigh: () => weightOf(run, folder),
    seconds: (performance.now() - startedAt) / 1000,
  };
}

/** Turns folders of photos and clips into a manifest. A bad file does not reject; it is listed in `failures`. */
export async function buildManifest(options: BuildOptions): Promise<BuildResult> {
  const { manifest, failures, warnings, stale, decoded, pruned } = await build(options);
  return { manifest, failures, warnings, stale, decoded, pruned };
}
