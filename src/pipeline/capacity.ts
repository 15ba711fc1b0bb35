import { availableParallelism, totalmem } from 'node:os';

/** What one job may need for a phone's photo, with a margin for the rest of the machine. */
const BYTES_PER_THREAD = 500e6;

/** How many images this machine can process at once, given its cores and its memory. */
export function getThreadCount(): number {
  // A container's limit, where there is one.
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_THREAD)));
}

type Limiter = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs at most this many jobs at once. */
export function createLimiter(concurrency: number): Limiter {
  let limit: Promise<Limiter> | undefined;
  return async (work) => {
    // p-limit is an ES module, which our CommonJS build can only import().
    limit ??= import('p-limit').then(({ default: pLimit }) => pLimit(concurrency));
    return (await limit)(work);
  };
}
