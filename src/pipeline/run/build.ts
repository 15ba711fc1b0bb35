import type { Manifest } from '../../manifest';
import { Ffmpeg } from '../media/video/ffmpeg';
import { DEFAULTS, resolveSettings } from '../options';
import { discover, type Discovery, type Failure, type FailedSource } from '../sources/discover';
import { parseShard, selectShard, type Shard } from '../sources/shard';
import { Cache } from '../store/cache/cache';
import { createCachePlan, type FrameworkCache } from '../store/cache/cache-plan';
import { changedKeys, readManifest } from '../store/manifest-file';
import { OutputFolder } from '../store/output-folder';
import { computeRecipes } from '../store/recipe';
import { createShardPlan } from '../store/cache/shard-journals';
import { assemble, covers, restoreLastGood } from './assemble';
import { checkOptions, type BuildOptions } from './build-options';
import { countGone, classifyEmptyInputs, assertInputsKnown, type EmptyInputs } from './empty-inputs';
import { assertManifestFits } from './manifest-size';
import { processAll, type Outcome } from './process-all';
import type { BuildContext } from './process-source';
import { publish, staleKeys, removeOutdated, type Run } from './publish';
import { writeReport } from './report';
import { measureOutput, type BuildStats } from './summary';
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

/** The extra details that the command line prints. */
export interface DetailedResult extends BuildResult, BuildStats {
  /** Every source failed, or was skipped and has no entry. */
  builtNothing: boolean;
}

/** Extra options for the command line and the integrations. */
export interface BuildExtras {
  /** Reports the progress of a video's conversion. */
  onConverting?: BuildContext['onConverting'];
  /** A site imports the manifest, so there must be one even before the first photo. */
  mayBeEmpty?: boolean;
  /** Called before anything is written. It may throw to stop the run. */
  onEmptyInputs?(this: void, inputs: EmptyInputs): void;
  /** An open page may still ask for outdated files. They stay in the cache's journal, so a later run deletes them. */
  keepOldFiles?: boolean;
  /** Used unless the user names a cache folder. */
  frameworkCache?: FrameworkCache;
  /** The output folder lies in a cache, which a host may have restored in part. */
  verifyOutput?: boolean;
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

function toFailure(unbuilt: FailedSource, kept: string[]): Failure {
  const isKept = kept.some((key) => covers(unbuilt, key));
  return { file: unbuilt.file, cause: isKept ? `${unbuilt.cause}; the last good entry and files stay` : unbuilt.cause };
}

/** What a run has built, and what it has published and removed. */
interface BuildOutcome extends Pick<DetailedResult, 'stale' | 'removed' | 'pruned' | 'warnings'> {
  found: Discovery;
  outcome: Outcome;
  run: Run;
}

/** Writes only the cache. The result's manifest holds only this shard's entries. */
async function buildShard(found: Discovery, options: BuildOptions, context: BuildContext): Promise<BuildOutcome> {
  const outcome = await processAll(found.sources, context, options.onProgress);
  const { finished } = outcome;
  await context.cache.keepOnly(finished.map(({ record }) => record));
  const stale = finished.filter(({ decoded }) => decoded).map(({ source }) => source.key);
  const run = { ...assemble(finished, [], undefined, context), finished, changed: stale };
  return { found, outcome, run, stale, removed: 0, pruned: 0, warnings: [] };
}

async function buildAll(
  found: Discovery,
  options: BuildOptions,
  extras: BuildExtras,
  context: BuildContext,
): Promise<BuildOutcome> {
  const { inputs, check, manifest: manifestFile = DEFAULTS.manifest } = options;
  const { cache, folder } = context;
  const old = manifestFile ? readManifest(manifestFile) : undefined;
  const gone = manifestFile ? countGone(found, old, cache) : 0;
  if (found.empty.length > 0) extras.onEmptyInputs?.(classifyEmptyInputs(found, gone, cache));

  const outcome = await processAll(found.sources, context, options.onProgress);
  const { finished } = outcome;
  const unbuilt = [...found.unbuilt, ...outcome.failed, ...outcome.skipped];
  const lastGood = manifestFile ? await restoreLastGood(unbuilt, context) : undefined;
  const { manifest, kept } = assemble(finished, unbuilt, old ?? lastGood, context);
  const run = { manifest, kept, old, finished, changed: changedKeys(old, manifest) };
  const result: BuildOutcome = {
    found,
    outcome,
    run,
    stale: staleKeys(run, folder),
    removed: 0,
    pruned: 0,
    warnings: [],
  };

  // If new inputs gave nothing at all, they are probably wrong, so the old manifest is kept.
  const isWorthPublishing = finished.length + kept.length > 0 || inputs.every((input) => cache.knowsInput(input));
  if (check || !(isWorthPublishing || (extras.mayBeEmpty && !old))) return result;
  await publish(run, manifestFile, context);
  const pruned = extras.keepOldFiles ? 0 : await removeOutdated(run, manifestFile, context);
  await cache.saveInputs(inputs, found.empty);
  const warnings = [...removalWarning(found, gone), ...(extras.keepOldFiles ? [] : unusedShardsWarning(context))];
  return { ...result, removed: gone, pruned, warnings };
}

/** As `buildManifest`, with more settings and a fuller result. */
export async function build(options: BuildOptions, extras: BuildExtras = {}): Promise<DetailedResult> {
  const startedAt = performance.now();
  checkOptions(options);
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const context = createContext(options, extras, shard);
  const { settings, cache, folder } = context;
  const all = await discover(options.inputs, settings);
  if (!extras.mayBeEmpty) assertInputsKnown(all.empty, cache);
  if (options.manifest !== false) assertManifestFits(all.sources, context);
  if (extras.verifyOutput) await folder?.verifyAll();
  const { found, outcome, run, warnings, ...counts } = shard
    ? await buildShard(selectShard(all, shard), options, context)
    : await buildAll(all, options, extras, context);

  const { manifest, finished, kept } = run;
  const failures = [...found.unbuilt, ...outcome.failed].map((each) => toFailure(each, kept));
  if (options.report) await writeReport(options.report, finished, failures, settings.outDir);
  return {
    ...counts,
    manifest,
    failures,
    warnings: [
      ...urlWarnings(options.inputs, settings.outDir, options.base),
      ...sourceWarnings(found, outcome, kept, context),
      ...warnings,
    ],
    decoded: finished.filter((each) => each.decoded).length,
    finished: finished.length,
    builtNothing: finished.length === 0 && (failures.length > 0 || outcome.skipped.length > kept.length),
    measureOutput: () => measureOutput(run, folder),
    seconds: (performance.now() - startedAt) / 1000,
  };
}

/** Turns folders of photos and videos into a manifest. A bad file does not reject; it is listed in `failures`. */
export async function buildManifest(options: BuildOptions): Promise<BuildResult> {
  const { manifest, failures, warnings, stale, decoded, pruned } = await build(options);
  return { manifest, failures, warnings, stale, decoded, pruned };
}
