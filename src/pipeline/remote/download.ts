// Downloads one image, with its redirects, each host's pauses, and each host's limit on concurrent requests.
import { setTimeout as pause } from 'node:timers/promises';
import { computeHash } from '../store/hash';
import { formatUrl } from '../url';
import { getHostState, PAUSE_MS, watchForSilence, type HostState } from './host-state';
import { findUrlProblem } from './hosts';
import type { Job } from './job';
import { requestImage, HostBusyError, HostDownError, NoResponseError, UnauthorizedError } from './request';
import type { FetchedImage, Validators } from './request';
import type { Result, Route } from './results';

/** No request was sent, because the host is down or has asked us to wait. */
export class HostSkippedError extends HostDownError {}

interface Download {
  job: Job;
  /** The cached result that the caller can fall back on. */
  old?: Result;
  /** For a conditional request. */
  known?: Validators & Route;
  signal: AbortSignal;
}

/** One request of a download. */
interface Step extends Download {
  url: URL;
  host: HostState;
  route: Route;
  /** Shared by all steps, in milliseconds. Time in our own queue does not count. */
  time: { left: number };
}

const MAX_REDIRECTS = 5;
const formatTimeout = ({ timeout }: Job): string => `${timeout.toLocaleString('en-US')} ms`;
const formatWait = (wait: number): string =>
  `a wait of ${Math.ceil(wait / 1000).toLocaleString('en-US')} s, which timeout leaves no room for`;

function throwIfHostPaused({ job, old, url, host, time }: Step): void {
  const { downUntil, silence } = host;
  const now = Date.now();
  if ((old && now < downUntil) || (silence && now < silence.until && job.timeout <= silence.timeout)) {
    throw new HostSkippedError(
      `${url.host} has answered nothing in ${formatTimeout(job)}, and is left alone for a minute`,
    );
  }
  const wait = host.busyUntil - now;
  if (wait > 0 && wait >= time.left) throw new HostSkippedError(`${url.host} has asked for ${formatWait(wait)}`);
}

async function requestOnce({ job, known, url, host, route, time, signal }: Step): Promise<FetchedImage | URL> {
  // From then on the user's headers stay behind, even if a later redirect leads back.
  const hasLeftOrigin = route.via.some((origin) => origin !== job.url.origin);
  const headers = hasLeftOrigin ? {} : job.headers;
  // Two files may have the same date or ETag, so those are sent only to the URL that gave them.
  const validators = known?.target === route.target ? known : undefined;
  const timeout = AbortSignal.timeout(Math.max(0, time.left));
  const options = { headers, validators, maxBytes: job.maxBytes, signal: AbortSignal.any([signal, timeout]) };
  try {
    return await watchForSilence(host, job.timeout, requestImage(url, options));
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof HostDownError && timeout.aborted) {
      error.message = `it took over ${formatTimeout(job)}; raise that with timeout`;
    } else if (error instanceof UnauthorizedError && Object.keys(job.headers).length === 0) {
      error.message += '; if it needs a token, or a User-Agent with your contact, pass headers';
    } else if (error instanceof UnauthorizedError && hasLeftOrigin) {
      error.message += `; it redirects to ${url.origin}, and headers are not sent to another origin`;
    }
    throw error;
  }
}

async function requestWithWaits(step: Step): Promise<FetchedImage | URL> {
  const { host, time, signal } = step;
  const deadline = Date.now() + time.left;
  for (;;) {
    signal.throwIfAborted();
    throwIfHostPaused(step);
    try {
      if (Date.now() >= host.busyUntil) return await requestOnce(step);
      await pause(host.busyUntil - Date.now(), undefined, { signal });
    } catch (error) {
      if (!(error instanceof HostBusyError)) throw error;
      if (Date.now() + error.wait >= deadline) {
        throw new HostBusyError(`${error.message}, and asks for ${formatWait(error.wait)}`, error.wait);
      }
      host.busyUntil = Math.max(host.busyUntil, Date.now() + error.wait);
    } finally {
      time.left = deadline - Date.now();
    }
  }
}

/** An image that always fails must not keep the host's other images from being checked. */
function affectsWholeHost(error: unknown, old: Result | undefined): boolean {
  if (!(error instanceof HostDownError) || error instanceof HostSkippedError) return false;
  return error instanceof NoResponseError || error instanceof HostBusyError || (old !== undefined && !old.failedAt);
}

/** `use` runs inside the host's limit, so that downloads cannot pile up in memory ahead of the decoder. */
export async function download(
  options: Download,
  use: (image: FetchedImage & Route) => Promise<Result>,
): Promise<Result> {
  const { job, old } = options;
  const time = { left: job.timeout };
  let url = job.url;
  let route: Route = { via: [] };
  while (route.via.length <= MAX_REDIRECTS) {
    const host = getHostState(url);
    const step = { ...options, url, host, route, time };
    throwIfHostPaused(step);
    const outcome = await host.limit(async () => {
      try {
        const answer = await requestWithWaits(step);
        const used = answer instanceof URL ? answer : await use({ ...answer, ...route });
        host.downUntil = 0;
        return used;
      } catch (error) {
        if (affectsWholeHost(error, old)) host.downUntil = Date.now() + PAUSE_MS;
        throw error;
      }
    });
    if (!(outcome instanceof URL)) return outcome;
    url = outcome;
    const problem = findUrlProblem(url, job.isAllowed);
    if (problem) throw new Error(`it redirects to ${formatUrl(url)}: ${problem}`);
    route = { via: [...route.via, url.origin], target: computeHash(url.href) };
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}
