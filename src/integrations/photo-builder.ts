// Builds and watches photos. The Vite, Next.js and Astro integrations all use it.
import { setMaxListeners } from 'node:events';
import path from 'node:path';
import type { Manifest } from '../manifest';
import { build, type DetailedResult } from '../pipeline/run/build';
import { isPruning, type BuildExtras, type BuildOptions } from '../pipeline/run/build-options';
import { buildSummary, describeContents } from '../pipeline/run/summary';
import { createLimiter } from '../pipeline/capacity';
import { AbsentOriginals, BuildStopped, getErrorMessage } from '../pipeline/errors';
import type { Failure } from '../pipeline/sources/discover';
import { relativeToCwd } from '../pipeline/sources/names';
import { readStoredManifest } from './stored-manifest';
import type { SiteOptions } from './site-options';

/** The callbacks that each integration provides. */
export interface Host {
  info(this: void, message: string): void;
  warn(this: void, message: string): void;
  /** Gets each new manifest, once its files are there. */
  onManifest?(manifest: Manifest): void | Promise<void>;
}

export type StopWatching = () => Promise<void>;

/** A glob import starts all its builds at once, and each holds a decoded image in memory. */
const limitBuilds = createLimiter(3);
/** Two builds into one folder would delete each other's files. */
const lastBuilds = new Map<string, Promise<unknown>>();

function queueByFolder<T>({ outDir = '' }: BuildOptions, work: () => Promise<T>): Promise<T> {
  const folder = path.resolve(outDir);
  const built = Promise.resolve(lastBuilds.get(folder)).then(() => limitBuilds(work));
  lastBuilds.set(
    folder,
    built.catch(() => {}),
  );
  return built;
}

function formatFailure({ file, cause }: Failure): string {
  return `${file}: ${cause}`;
}

/** Rejects with the name and the cause of each photo that fails. */
export async function buildOnce(
  options: BuildOptions,
  warn: Host['warn'],
  extras?: BuildExtras,
): Promise<DetailedResult> {
  const result = await queueByFolder(options, () => build(options, { ...extras, mayBeEmpty: true }));
  for (const warning of result.warnings) warn(warning);
  if (result.failures.length > 0) {
    throw new Error(`lazylens could not build ${result.failures.map(formatFailure).join('\n')}`);
  }
  return result;
}

function extrasFor(options: SiteOptions, isProduction: boolean): BuildExtras {
  const frameworkCache = { folder: path.join(options.site.cacheDir, 'lazylens'), isWritten: isProduction };
  return { frameworkCache, mayLackOriginals: options.optionalInputs };
}

/** Returns the message to print. */
async function useStoredManifest({ finding }: BuildStopped, options: SiteOptions, host: Host): Promise<string> {
  const manifest = readStoredManifest(options, finding);
  await host.onManifest?.(manifest);
  return `${finding}, so the stored manifest is used as it is: ${describeContents(manifest)}.`;
}

export async function buildForProduction(options: SiteOptions, host: Host): Promise<void> {
  try {
    const result = await buildOnce(options, host.warn, extrasFor(options, true));
    host.info(buildSummary(result, options.manifest ? relativeToCwd(options.manifest) : 'Manifest'));
    await host.onManifest?.(result.manifest);
  } catch (error) {
    if (!(error instanceof AbsentOriginals)) throw error;
    if (!options.optionalInputs) {
      error.message += '\n- If you keep the originals elsewhere, set optionalInputs: true to use the stored manifest.';
      throw error;
    }
    host.info(await useStoredManifest(error, options, host));
  }
}

/** For a development server. Only wrong options reject: a photo that fails is a warning. */
export async function buildAndWatch(options: SiteOptions, host: Host): Promise<StopWatching> {
  const { watchInputs } = await import('../pipeline/sources/watch');
  const onError = (error: unknown): void => host.warn(getErrorMessage(error));
  let lastMessages: string[] = [];

  function printNew(messages: string[], print: Host['info']): void {
    for (const message of messages.filter((each) => !lastMessages.includes(each))) print(message);
    lastMessages = messages;
  }

  async function rebuild(isFirst: boolean, signal = options.signal): Promise<void> {
    try {
      // Even with `prune`, an open page may still ask for outdated files.
      const isWatching = !(isFirst && isPruning(options));
      const extras = { ...extrasFor(options, false), mayBeEmpty: true, isWatching };
      const { manifest, failures, warnings, stale } = await queueByFolder(options, () =>
        build({ ...options, signal }, extras),
      );
      printNew([...failures.map(formatFailure), ...warnings], host.warn);
      if (isFirst || stale.length > 0) await host.onManifest?.(manifest);
    } catch (error) {
      if (!(error instanceof BuildStopped && options.optionalInputs)) throw error;
      printNew([await useStoredManifest(error, options, host)], host.info);
    }
  }

  async function follow(stopped: AbortSignal): Promise<void> {
    const signal = AbortSignal.any(options.signal ? [options.signal, stopped] : [stopped]);
    // Each running ffmpeg adds a listener, and there is one for each core, which can exceed Node's default limit.
    setMaxListeners(0, signal);
    try {
      await rebuild(false, signal);
    } catch (error) {
      if (!stopped.aborted) onError(error);
    }
  }

  await rebuild(true);
  // The watcher starts with its own build, which picks up what changed during the first.
  return watchInputs({ ...options, build: follow, onError });
}
