import { availableParallelism } from 'node:os';
import type { Failure, Source } from './discover';
import { MissingFfmpeg, SourceError } from './errors';
import { findUnchanged, processSource, type Processed, type Workshop } from './process-source';

export interface Progress {
  done: number;
  total: number;
  /** The key of the source that was just finished. */
  key: string;
}

export interface Outcome {
  /** In the order of the sources. */
  finished: (Processed & { source: Source })[];
  failures: Failure[];
  /** Videos that were skipped for want of ffmpeg. */
  skipped: string[];
}

/** Node runs sharp on four threads. One job more than there are cores covers the time spent on files. */
const MOST_JOBS = 4;

/** A bad source is noted and passed; any other error, such as a full disk, ends the run. */
export async function processAll(
  sources: Source[],
  workshop: Workshop,
  onProgress?: (progress: Progress) => void,
): Promise<Outcome> {
  const results: (Processed | Error)[] = [];
  const fatal: unknown[] = [];
  const pending = sources.entries();
  let done = 0;

  const work = async (): Promise<void> => {
    for (const [index, source] of pending) {
      if (fatal.length) return;
      workshop.settings.signal?.throwIfAborted();
      try {
        results[index] = findUnchanged(source, workshop) ?? (await processSource(source, workshop));
      } catch (error) {
        if (!(error instanceof SourceError || error instanceof MissingFfmpeg)) throw error;
        results[index] = error;
      }
      onProgress?.({ done: ++done, total: sources.length, key: source.key });
    }
  };
  // Every job is awaited even after an error, so that nothing is written once the caller has been told.
  const jobs = Math.min(availableParallelism() + 1, MOST_JOBS);
  await Promise.all(Array.from({ length: jobs }, () => work().catch((error: unknown) => void fatal.push(error))));
  if (fatal.length) throw fatal[0];
  workshop.settings.signal?.throwIfAborted();

  const outcome: Outcome = { finished: [], failures: [], skipped: [] };
  sources.forEach((source, index) => {
    const result = results[index]!;
    if (result instanceof MissingFfmpeg) outcome.skipped.push(source.key);
    else if (result instanceof Error) outcome.failures.push({ file: source.file, cause: result.message });
    else outcome.finished.push(Object.assign(result, { source }));
  });
  return outcome;
}
