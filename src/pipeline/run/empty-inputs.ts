// An empty input may be a new one, the wrong one, or one that a failed sync has left without its photos.
import type { Manifest } from '../../manifest';
import { UsageError } from '../errors';
import type { Discovery } from '../sources/discover';
import type { Cache } from '../store/cache/cache';
import { getKeys } from '../store/manifest-file';
import { createFailureLookup } from './assemble';

export interface EmptyInputs {
  empty: string[];
  /** Those of them that held something before. */
  lost: string[];
  /** The cache folders that may remember so. */
  cacheFolders: string[];
}

/** An empty folder is most likely the wrong one, unless an earlier run published from it. */
export function assertInputsKnown(emptyInputs: string[], cache: Cache): void {
  const unknown = emptyInputs.find((input) => !cache.knowsInput(input));
  if (unknown === undefined) return;
  throw new UsageError(
    `${unknown} holds no pictures or videos (JPEG, PNG, WebP, AVIF, GIF, TIFF, SVG, HEIC, MP4, MOV, WebM and other clips).`,
  );
}

/** How many earlier entries have no source now. On CI the old manifest is often missing, so the cache is used. */
export function countGone({ sources, unbuilt }: Discovery, old: Manifest | undefined, cache: Cache): number {
  const earlier = new Set(old ? getKeys(old) : cache.records.map(({ key }) => key));
  for (const { key } of sources) earlier.delete(key);
  const findFailure = createFailureLookup(unbuilt);
  return [...earlier].filter((key) => !findFailure(key)).length;
}

export function classifyEmptyInputs({ empty, sources }: Discovery, gone: number, cache: Cache): EmptyInputs {
  function hasLostAll(input: string): boolean {
    const state = cache.readInputState(input);
    if (state === 'filled') return true;
    // Keys do not say which input they came from. So an input counts as lost unless it was already empty among others.
    return gone > 0 && (state === 'unknown' || sources.length === 0);
  }
  return { empty, lost: empty.filter(hasLostAll), cacheFolders: cache.folders };
}
