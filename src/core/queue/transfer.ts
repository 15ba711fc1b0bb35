/** One file that has arrived. Times are in milliseconds. */
export interface Transfer {
  requestedAt: number;
  /** When its first bytes came, or its last if that is hidden. */
  respondedAt: number;
  endedAt: number;
  /** None came over the link for a file from the cache. Another origin may hide the number. */
  bytes?: number;
}

/** Nothing for a file that the page has held since an earlier download. */
export function readTransfer(url: string, startedAt: number): Transfer | undefined {
  // The browser's own record leaves out time lost to a busy main thread, but it keeps only so many.
  const record = performance.getEntriesByName(url).at(-1) as PerformanceResourceTiming | undefined;
  if (!record) return { requestedAt: startedAt, respondedAt: performance.now(), endedAt: performance.now() };
  // What another origin or a service worker hides is zero.
  const { startTime, requestStart, responseStart, responseEnd, transferSize, encodedBodySize, workerStart } = record;
  if (responseEnd < startedAt) return undefined;
  return {
    requestedAt: requestStart || startTime,
    respondedAt: responseStart || responseEnd,
    endedAt: responseEnd,
    bytes: encodedBodySize && !workerStart ? transferSize : undefined,
  };
}
