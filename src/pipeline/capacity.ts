import { availableParallelism, totalmem } from 'node:os';

/** What one job may need for a phone's photo, with a margin for the rest of the machine. */
const BYTES_PER_THREAD = 500e6;

/** How many images this machine can process at once, given its cores and its memory. */
export function getThreadCount(): number {
  // A container's limit, where there is one.
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_THREAD)));
}

export type Limiter = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs at most this many jobs at once. */
export function createLimiter(concurrency: number): Limiter {
  let limit: Promise<Limiter> | undefined;
  return async (work) => {
    // p-limit is an ES module, which our CommonJS build can only import().
    limit ??= import('p-limit').then(({ default: pLimit }) => pLimit(concurrency));
    return (await limit)(work);
  };
}

/** Fifty callers then need under three times the memory of one. With three at once, they can need more. */
const MAX_SERVER_DECODES = 2;
const DEFAULT_THREAD_POOL_SIZE = 4;
/** A process may hold several copies of this module: Next.js bundles one for each route. */
const DECODING_QUEUE = Symbol.for('lazylens.decodingQueue');

/** The queue for images that a server receives. It leaves a thread of Node's pool free, which `fs` and DNS need too. */
export function queueDecoding<T>(work: () => Promise<T>): Promise<T> {
  const shared = globalThis as { [DECODING_QUEUE]?: Limiter };
  if (!shared[DECODING_QUEUE]) {
    const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_THREAD_POOL_SIZE;
    shared[DECODING_QUEUE] = createLimiter(Math.max(1, Math.min(MAX_SERVER_DECODES, getThreadCount(), poolSize - 1)));
  }
  return shared[DECODING_QUEUE](work);
}
