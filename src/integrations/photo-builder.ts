// The one way in which Vite, Next.js and Astro build photos, and build them again when they change.
import { setMaxListeners } from 'node:events';
import path from 'node:path';
import type { Manifest } from '../manifest';
import { build } from '../pipeline/build/build';
import type { BuildOptions } from '../pipeline/build/build-options';
import { limiterOf } from '../pipeline/capacity';
import { causeOf } from '../pipeline/errors';
import type { Failure } from '../pipeline/sources/discover';

/** The framework's side of a build. */
export interface Host {
  warn(this: void, message: string): void;
  /** Gets each new manifest, once its files are there. */
  onManifest?(manifest: Manifest): void | Promise<void>;
}

export type StopWatching = () => Promise<void>;

/** A glob of imports asks for all its builds at once, and each holds a decoded picture. */
const inFreeLane = limiterOf(3);
/** Two builds into one folder would delete each other's files. */
const lastBuilds = new Map<string, Promise<unknown>>();

function inTurn<T>({ outDir = '' }: BuildOptions, work: () => Promise<T>): Promise<T> {
  const folder = path.resolve(outDir);
  const built = Promise.resolve(lastBuilds.get(folder)).then(() => inFreeLane(work));
  lastBuilds.set(
    folder,
    built.catch(() => {}),
  );
  return built;
}

function lineOf({ file, cause }: Failure): string {
  return `${file}: ${cause}`;
}

/** Rejects with the name and the cause of each photo that fails. */
export async function buildOnce(options: BuildOptions, host: Host): Promise<Manifest> {
  const { manifest, failures, warnings } = await inTurn(options, () => build(options, { mayBeEmpty: true }));
  for (const warning of warnings) host.warn(warning);
  if (failures.length > 0) throw new Error(`lazylens could not build ${failures.map(lineOf).join('\n')}`);
  await host.onManifest?.(manifest);
  return manifest;
}

/** For a development server. Only wrong options reject: a photo that fails is a warning. */
export async function buildAndWatch(options: BuildOptions, host: Host): Promise<StopWatching> {
  const { watchInputs } = await import('../pipeline/sources/watch');
  const onError = (error: unknown): void => host.warn(causeOf(error));
  let lastMessages: string[] = [];

  async function rebuild(isFirst: boolean, signal = options.signal): Promise<void> {
    const extras = { mayBeEmpty: true, keepsOldFiles: !isFirst };
    const { manifest, failures, warnings, stale } = await inTurn(options, () => build({ ...options, signal }, extras));
    const messages = [...failures.map(lineOf), ...warnings];
    for (const message of messages.filter((each) => !lastMessages.includes(each))) host.warn(message);
    lastMessages = messages;
    if (isFirst || stale.length > 0) await host.onManifest?.(manifest);
  }

  async function follow(stopped: AbortSignal): Promise<void> {
    const signal = AbortSignal.any(options.signal ? [options.signal, stopped] : [stopped]);
    // Each running ffmpeg listens, and there is one for each core.
    setMaxListeners(0, signal);
    try {
      await rebuild(false, signal);
    } catch (error) {
      if (!stopped.aborted) onError(error);
    }
  }

  await rebuild(true);
  // The watch begins with a build of its own, which finds what changed during the first.
  return watchInputs({ ...options, build: follow, onError });
}
