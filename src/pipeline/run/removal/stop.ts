// Which runs stop, rather than take photos away.
import path from 'node:path';
import { AbsentOriginals, HOW_TO_PRUNE, UsageError } from '../../errors';
import type { Discovery } from '../../sources/discover';
import type { Cache } from '../../store/cache/cache';
import { isPruning, type BuildExtras, type BuildOptions } from '../build-options';
import { describeEmpty, type RemovalCheck } from './check';

/** An empty folder is most likely the wrong one, unless an earlier run was given it too. */
export function checkEmptyInputs({ empty }: Discovery, options: BuildOptions, extras: BuildExtras, cache: Cache): void {
  if (empty.length === 0) return;
  if (extras.mayLackOriginals && empty.length === options.inputs.length) {
    throw new AbsentOriginals(describeEmpty(empty));
  }
  if (extras.mayBeEmpty || isPruning(options)) return;
  const known = cache.readKnownInputs();
  const unknown = empty.find((input) => !known.some(({ keys }) => keys.has(path.resolve(input))));
  if (unknown === undefined) return;
  throw new UsageError(
    `${unknown} holds no pictures or videos (JPEG, PNG, WebP, AVIF, GIF, TIFF, SVG, HEIC, MP4, MOV, WebM and other clips). ` +
      `If that is meant, ${HOW_TO_PRUNE}.`,
  );
}

/** Throws if the run must stop. One that deletes nothing goes on, with the warning that this returns. */
export async function checkRemovals(
  removals: RemovalCheck,
  options: BuildOptions,
  { mayLackOriginals, isWatching }: BuildExtras,
): Promise<string[]> {
  const isMeant = isPruning(options);
  const stop = isMeant && !mayLackOriginals ? undefined : await removals.findStop();
  // `prune` must not empty the site on a machine that never has the originals.
  if (!stop || (isMeant && !(stop instanceof AbsentOriginals))) return [];
  if (mayLackOriginals || !(isWatching || options.check)) throw stop;
  return [`${stop.finding}. No file was deleted, and the next build will stop. If it is meant, ${HOW_TO_PRUNE}.`];
}
