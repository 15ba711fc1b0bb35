// Each host's state in this process. A slow or failing host does not delay the others.
import { LRUCache } from 'lru-cache';
import { createLimiter, type Limiter } from '../capacity';
import { NoResponseError } from './request';

const MAX_CONCURRENT_REQUESTS = 6;
/** How long to skip a host that is down. Otherwise every call would wait for its timeout. */
export const PAUSE_MS = 60_000;

export interface HostState {
  limit: Limiter;
  /** The end of its `Retry-After`. */
  busyUntil: number;
  /** Until then, a call that has a cached result sends no request. */
  downUntil: number;
  /** The number of requests since it last responded. */
  unanswered: number;
  /** Until then, no call sends a request, unless its timeout is longer than the one that expired. */
  silence?: { until: number; timeout: number };
}

/** A wildcard allows any number of hosts. */
const states = new LRUCache<string, HostState>({
  max: 1000,
  memoMethod: () => ({ limit: createLimiter(MAX_CONCURRENT_REQUESTS), busyUntil: 0, downUntil: 0, unanswered: 0 }),
});

export function getHostState({ origin }: URL): HostState {
  return states.memo(origin);
}

/** One request may hang on a healthy host. It counts as silent only when a full set of concurrent requests has. */
export async function watchForSilence<T>(host: HostState, timeout: number, request: Promise<T>): Promise<T> {
  host.unanswered++;
  const failure = await request.then(
    () => undefined,
    (error: unknown) => error,
  );
  const cause = failure instanceof NoResponseError ? (failure.cause as Error).name : '';
  if (cause.endsWith('TimeoutError')) {
    if (host.unanswered >= MAX_CONCURRENT_REQUESTS) host.silence = { until: Date.now() + PAUSE_MS, timeout };
  } else if (cause !== 'AbortError') {
    // A refused connection fails at once, so it is no reason to skip the host either.
    host.unanswered = 0;
    host.silence = undefined;
  }
  return request;
}
