import { remember } from '../loading/recent';

/** One file that has arrived. Times are in milliseconds. */
export interface Transfer {
  requestedAt: number;
  /** When the first bytes arrived, or the last if another origin hides that. */
  respondedAt: number;
  endedAt: number;
  /** 0 for a file from the cache. Undefined if another origin hides it. */
  bytes?: number;
}

/** By their URLs. Resource Timing's own buffer is full after 250 files, but an observer hears of all. */
const unread = new Map<string, PerformanceResourceTiming>();
let observer: PerformanceObserver | undefined;

function keep(entries: PerformanceEntryList): void {
  for (const entry of entries as PerformanceResourceTiming[]) {
    if (/^(img|link|early-hints)$/.test(entry.initiatorType)) remember(unread, entry.name, entry);
  }
}

/** Must come before the downloads that `takeTransfer` is asked about. */
export function observeTransfers(): void {
  if (!globalThis.PerformanceObserver?.supportedEntryTypes?.includes('resource')) return;
  observer = new PerformanceObserver((list) => keep(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
}

/** Each download is reported once. Undefined if the file came from an earlier one. */
export function takeTransfer(url: string): Transfer | undefined {
  keep(observer?.takeRecords() ?? []);
  const entry = unread.get(url);
  if (!entry) return undefined;
  unread.delete(url);
  const { startTime, requestStart, responseStart, responseEnd, transferSize, workerStart } = entry;
  // Without Timing-Allow-Origin, `requestStart` and `transferSize` are zero, and the file would pass for a cached one.
  const isSizeKnown = requestStart > 0 && !workerStart;
  return {
    requestedAt: requestStart || startTime,
    respondedAt: responseStart || responseEnd,
    endedAt: responseEnd,
    bytes: isSizeKnown ? transferSize : undefined,
  };
}
