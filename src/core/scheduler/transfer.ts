/** One file that has arrived. Times are in milliseconds. */
export interface Transfer {
  requestedAt: number;
  /** When the first bytes arrived, or the last if another origin hides that. */
  respondedAt: number;
  endedAt: number;
  /** 0 for a file from the cache. Undefined if another origin hides it. */
  bytes?: number;
}

/** Reads Resource Timing. Undefined if the file came from an earlier download of this page. */
export function readTransfer(url: string, startedAt: number): Transfer | undefined {
  // Resource Timing excludes time lost to a busy main thread. Its buffer can fill up, and then we use the clock.
  const record = performance.getEntriesByName(url).at(-1) as PerformanceResourceTiming | undefined;
  if (!record) return { requestedAt: startedAt, respondedAt: performance.now(), endedAt: performance.now() };
  // These are zero if another origin or a service worker hides them.
  const { startTime, requestStart, responseStart, responseEnd, transferSize, encodedBodySize, workerStart } = record;
  if (responseEnd < startedAt) return undefined;
  return {
    requestedAt: requestStart || startTime,
    respondedAt: responseStart || responseEnd,
    endedAt: responseEnd,
    bytes: encodedBodySize && !workerStart ? transferSize : undefined,
  };
}
