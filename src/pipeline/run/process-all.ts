import { getThreadCount } from '../capacity';
import { nameHash } from '../entry';
import { MissingFfmpeg, NotCleaned, SourceError } from '../errors';
import { processSource, type Processed, type BuildContext } from './process-source';
import type { Source, FailedSource } from '../sources/discover';
import { isLfsPointer, LFS_CAUSE } from '../sources/lfs-pointer';
import { computeHash } from '../store/hash';

export interface Progress {
  done: number;
  total: number;
  /** The key of the source that was just finished. */
  key: string;
}

export interface BuiltSource extends Processed {
  source: Source;
}

export interface Outcome {
  /** In the order of the sources. */
  finished: BuiltSource[];
  failed: FailedSource[];
  /** Videos that lack ffmpeg. They are failures too, unless they have an entry already. */
  skipped: FailedSource[];
}

type Result = Processed | SourceError;

/** A bad source is returned as a result. Any other error, such as a full disk, is thrown. */
async function tryProcessSource(source: Source, context: BuildContext): Promise<Result> {
  try {
    return await processSource(source, context);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return (await isLfsPointer(source.file)) ? new SourceError(LFS_CAUSE) : error;
  }
}

function toFailed(source: Source, error: SourceError): FailedSource {
  const unsafeHash = error instanceof NotCleaned ? nameHash(computeHash(error.data)) : undefined;
  return { ...source, cause: error.message, unsafeHash };
}

function groupResults(sources: Source[], results: Result[]): Outcome {
  const outcome: Outcome = { finished: [], failed: [], skipped: [] };
  for (const [index, source] of sources.entries()) {
    const result = results[index]!;
    if ('record' in result) outcome.finished.push({ ...result, source });
    else if (result instanceof MissingFfmpeg) outcome.skipped.push(toFailed(source, result));
    else outcome.failed.push(toFailed(source, result));
  }
  return outcome;
}

export async function processAll(
  sources: Source[],
  context: BuildContext,
  onProgress?: (progress: Progress) => void,
): Promise<Outcome> {
  const { signal } = context.settings;
  const results: Result[] = [];
  const fatal: unknown[] = [];
  const pending = sources.entries();
  let done = 0;

  async function work(): Promise<void> {
    for (const [index, source] of pending) {
      if (fatal.length > 0 || signal?.aborted) return;
      results[index] = await tryProcessSource(source, context);
      done++;
      onProgress?.({ done, total: sources.length, key: source.key });
    }
  }
  // One more job than threads, so that the threads stay busy while a job waits for the disk.
  const jobs = Array.from({ length: getThreadCount() + 1 }, () => work().catch((error: unknown) => fatal.push(error)));
  // All jobs are awaited even after an error, so that nothing is written after we reject.
  await Promise.all(jobs);
  signal?.throwIfAborted();
  if (fatal.length > 0) throw fatal[0];
  return groupResults(sources, results);
}
