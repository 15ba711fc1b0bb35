import { HASH_IN_NAME } from '../entry';
import type { Settings } from '../options';
import type { FailedSource, Failure } from '../sources/discover';
import { createFailureLookup, type Assembled } from './assemble';

interface Failures {
  failures: Failure[];
  /** Videos that lack ffmpeg, and are no failure as they have been built before. */
  unchecked: FailedSource[];
}

/** `skipped` are those of the `failed` that lack ffmpeg. */
export function listFailures(
  failed: FailedSource[],
  skipped: FailedSource[],
  { kept, manifest }: Assembled,
  { outDir }: Settings,
): Failures {
  const withEntry = new Set(kept.map(createFailureLookup(failed)));
  // An entry from a build with no output folder points at the original, which may not be served any more.
  const isBuilt = ({ key }: FailedSource): boolean => !outDir || HASH_IN_NAME.test(manifest.videos[key]!.src);
  const unchecked = new Set(skipped.filter((video) => withEntry.has(video) && isBuilt(video)));
  const failures = failed
    .filter((each) => !unchecked.has(each))
    .map((each) => ({
      file: each.file,
      cause: withEntry.has(each) ? `${each.cause}; the last good entry and files stay` : each.cause,
    }));
  return { failures, unchecked: [...unchecked] };
}
