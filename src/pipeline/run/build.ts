import type { Manifest } from '../../manifest';
import { HOW_TO_PRUNE } from '../errors';
import { Ffmpeg } from '../media/video/ffmpeg';
import { DEFAULTS, resolveSettings } from '../options';
import { discover, withoutHidden, type Discovery, type Failure, type FailedSource } from '../sources/discover';
import { parseShard, selectShard, type Shard } from '../sources/shard';
import { Cache } from '../store/cache/cache';
import { createCachePlan } from '../store/cache/cache-plan';
import { createShardPlan } from '../store/cache/shard-journals';
import { changedKeys, getKeys, readManifest } from '../store/manifest-file';
import { OutputFolder } from '../store/output-folder';
import { computeRecipes } from '../store/recipe';
import { assemble } from './assemble';
import { checkOptions, isPruning, type BuildExtras, type BuildOptions } from './build-options';
import { listFailures } from './failures';
import { assertManifestFits } from './manifest-size';
import { processAll, type Outcome } from './process-all';
import type { BuildContext } from './process-source';
import { findOutdated, publish, staleKeys, type Run } from './publish';
import { RemovalCheck } from './removal/check';
import { checkEmptyInputs, checkRemovals } from './removal/stop';
import { writeReport } from './report';
import { measureOutput, type BuildStats } from './summary';
import { sourceWarnings, uncheckedVideosWarning, unusedShardsWarning, urlWarnings } from './warnings';

export interface BuildResult {
  manifest: Manifest;
  /** Files that could not be built, each with its cause. */
  failures: Failure[];
  warnings: string[];
  /** Keys whose entry or files were not up to date before this run. With `check` and no such key, the outdated files. */
  stale: string[];
  /** How many sources were decoded; the others came from the cache. */
  decoded: number;
  /** How many outdated files were deleted. */
  pruned: number;
}

/** The extra details that the command line prints. */
export interface DetailedResult extends BuildResult, BuildStats {
  /** Every source failed. */
  builtNothing: boolean;
  /** So many sources failed that the manifest was left as it was. */
  isRefused: boolean;
}

function createContext(
  options: BuildOptions,
  { frameworkCache, onConverting }: BuildExtras,
  shard?: Shard,
): BuildContext {
  const { check = false, videos = DEFAULTS.videos, videoSize = DEFAULTS.videoSize } = options;
  const { inputs, cacheDir, manifest = DEFAULTS.manifest } = options;
  const settings = resolveSettings(options);
  const recipes = computeRecipes(settings, videos, videoSize);
  const plan = createCachePlan({ inputs, manifest, cacheDir }, frameworkCache);
  return {
    settings,
    videos,
    videoSize,
    recipes,
    cache: new Cache(shard ? createShardPlan(plan, `${shard.number}-of-${shard.total}`, recipes.image) : plan, check),
    folder: settings.outDir ? new OutputFolder(settings.outDir, check || shard !== undefined) : undefined,
    ffmpeg: new Ffmpeg(options.ffmpeg ?? (process.env.FFMPEG_PATH || 'ffmpeg'), settings.signal),
    onConverting,
  };
}

/** What a run has built, and what it has published and removed. */
interface BuildOutcome extends Pick<DetailedResult, 'stale' | 'removed' | 'pruned' | 'warnings'> {
  outcome: Outcome;
  run: Run;
  /** The files and folders that could not be built. */
  failed: FailedSource[];
  /** Why the manifest was not replaced, where that shows only once files have failed. */
  refusal?: Failure;
}

/** Writes only the cache. The result's manifest holds only this shard's entries. */
async function buildShard(found: Discovery, options: BuildOptions, context: BuildContext): Promise<BuildOutcome> {
  const outcome = await processAll(found.sources, context, options.onProgress);
  const { finished } = outcome;
  await context.cache.keepOnly(finished.map(({ record }) => record));
  const stale = finished.filter(({ decoded }) => decoded).map(({ source }) => source.key);
  const run = { ...(await assemble(finished, [], undefined, context)), finished, changed: stale };
  const failed = [...found.unbuilt, ...outcome.failed, ...outcome.skipped];
  return { outcome, run, failed, stale, removed: 0, pruned: 0, warnings: [] };
}

async function buildAll(
  found: Discovery,
  options: BuildOptions,
  extras: BuildExtras,
  context: BuildContext,
): Promise<BuildOutcome> {
  const { inputs, check, manifest: manifestFile = DEFAULTS.manifest } = options;
  const { isWatching = false, mayLackOriginals } = extras;
  const old = manifestFile ? readManifest(manifestFile) : undefined;
  const isMeant = isPruning(options);
  const removals = new RemovalCheck({ inputs, isMeant, mayLackOriginals }, found, old, context);
  const warnings = await checkRemovals(removals, options, extras);

  const outcome = await processAll(found.sources, context, options.onProgress);
  const { finished } = outcome;
  const failed = [...removals.unbuilt, ...outcome.failed, ...outcome.skipped];
  const assembled = await assemble(finished, failed, old, context);
  const run = { ...assembled, old, finished, changed: changedKeys(old, assembled.manifest) };
  const result = { outcome, run, failed, stale: staleKeys(run, context.folder), removed: 0, pruned: 0, warnings };
  if (check) {
    const isCurrent = result.stale.length === 0;
    return isCurrent ? { ...result, stale: await findOutdated(run, manifestFile, context) } : result;
  }

  const review = removals.reviewRun(run, failed);
  if (review.violation && !isWatching && !isMeant) {
    const cause = `was not written: ${review.violation}. Mend the files that failed or, if it is meant, ${HOW_TO_PRUNE}`;
    return { ...result, refusal: { file: manifestFile || 'The manifest', cause } };
  }
  // A first run that builds nothing probably has the wrong inputs, and leaves no manifest behind.
  if (!old && !extras.mayBeEmpty && failed.length > 0 && getKeys(run.manifest).length === 0) return result;
  await removals.save(review, failed, run.manifest, isWatching);
  const pruned = await publish(run, manifestFile, context, isWatching);
  if (!isWatching) warnings.push(...unusedShardsWarning(context));
  return { ...result, removed: removals.countRemoved(review, failed), pruned };
}

/** As `buildManifest`, with more settings and a fuller result. */
export async function build(options: BuildOptions, extras: BuildExtras = {}): Promise<DetailedResult> {
  const startedAt = performance.now();
  checkOptions(options);
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const context = createContext(options, extras, shard);
  const { settings, cache, folder } = context;
  const all = await discover(options);
  checkEmptyInputs(all, options, extras, cache);
  if (options.manifest !== false) assertManifestFits(all.sources, context);
  if (extras.verifyOutput) await folder?.verifyAll();
  const found = withoutHidden(shard ? selectShard(all, shard) : all);
  const built = shard ? await buildShard(found, options, context) : await buildAll(found, options, extras, context);

  const { outcome, run, stale, removed, pruned } = built;
  const { manifest, finished } = run;
  const { failures, unchecked } = listFailures(built.failed, outcome.skipped, run, settings);
  if (built.refusal) failures.push(built.refusal);
  if (options.report) await writeReport(options.report, finished, failures, settings.outDir);
  return {
    manifest,
    failures,
    warnings: [
      ...urlWarnings(options.inputs, settings.outDir, options.base),
      ...uncheckedVideosWarning(unchecked),
      ...sourceWarnings(found, outcome, context),
      ...built.warnings,
      ...cache.warnings,
    ],
    stale,
    removed,
    pruned,
    decoded: finished.filter((each) => each.decoded).length,
    finished: finished.length,
    builtNothing: finished.length === 0 && failures.length > 0,
    isRefused: built.refusal !== undefined,
    measureOutput: () => measureOutput(run, folder),
    seconds: (performance.now() - startedAt) / 1000,
  };
}

/** Turns folders of photos and videos into a manifest. A bad file does not reject; it is listed in `failures`. */
export async function buildManifest(options: BuildOptions): Promise<BuildResult> {
  const { manifest, failures, warnings, stale, decoded, pruned } = await build(options);
  return { manifest, failures, warnings, stale, decoded, pruned };
}
