import { existsSync } from 'node:fs';
import path from 'node:path';
import type { EntryMetadata, ImageEntry } from '../../manifest';
import { checkMaxBytes, toSourceName, type DescribeOptions } from '../describe-image';
import { imageEntry, outputPaths, type SourceName } from '../entry';
import { assertOption, SourceError } from '../errors';
import { DEFAULTS, resolveSettings } from '../options';
import { DEFAULT_MAX_BYTES, getUrlFileName } from '../sources/read-input';
import { computeHash } from '../store/hash';
import { computeRecipes, REVISION } from '../store/recipe';
import { parseHeaders, type GivenHeaders } from './headers';
import { PAUSE_MS } from './host-state';
import { createAllowList, findUrlProblem } from './hosts';
import { refresh, type Job } from './refresh';
import { HostDownError } from './request';
import { loadResult, type Result } from './results';
import { createDeduplicator } from './deduplicate';

export interface DescribeRemoteOptions extends DescribeOptions {
  /** The hosts that may be fetched from, also by a redirect: `cdn.example.com`, `*.example.com`, `localhost:1337`. */
  allow: readonly string[];
  /** Where results are kept. The default is `.lazylens-cache/remote`. */
  cacheDir?: string;
  /** The seconds after which the host is asked whether the image has changed. The default is a day. */
  maxAge?: number;
  /** The time limit for one download, with the waits that the host asks for, in milliseconds. The default is 30,000. */
  timeout?: number;
  /** Sent to the URL's own origin, and to no other that it redirects to. They are never stored. */
  headers?: GivenHeaders;
  /** Replaces the URL as the cache key, for when the URL changes and the image does not, as with a signed URL. */
  cacheKey?: string;
}

const DAY_SECONDS = 86_400;
const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_TIMER_MS = 2 ** 31 - 1;

const deduplicate = createDeduplicator<Result>();

function parseUrl(given: string | URL): URL {
  // Contentful and others give URLs that have no scheme.
  const text = String(given).replace(/^\/\//, 'https://');
  if (!URL.canParse(text)) throw new SourceError(`"${text}" is not a whole URL, such as https://example.com/a.jpg`);
  return new URL(text);
}

function withoutCredentials(url: URL): string {
  return url.username || url.password ? `${url.protocol}//${url.host}${url.pathname}` : url.href;
}

function createJob(url: URL, options: DescribeRemoteOptions): Job {
  const { cacheDir = '.lazylens-cache/remote', timeout = DEFAULT_TIMEOUT_MS, maxBytes = DEFAULT_MAX_BYTES } = options;
  const isAllowed = createAllowList(options.allow);
  checkMaxBytes(maxBytes);
  assertOption(timeout > 0, 'timeout', 'a number of milliseconds above 0', timeout);
  const { cacheKey } = options;
  const isKey = cacheKey === undefined || (typeof cacheKey === 'string' && cacheKey !== '');
  assertOption(isKey, 'cacheKey', 'a text that is not empty', cacheKey);
  // One caller's signal must not end a download that others share.
  const settings = resolveSettings({ ...options, signal: undefined });
  const name = options.name ?? getUrlFileName(url.href);
  const recipe = computeRecipes(settings, DEFAULTS.videos, DEFAULTS.videoSize).image;
  const identity = cacheKey === undefined ? [url.href, name] : [{ cacheKey }, options.name];
  const key = [...identity, recipe, settings.preview, REVISION, ...(settings.camera ? ['camera'] : [])];
  const file = path.resolve(cacheDir, computeHash(JSON.stringify(key)));
  const limits = { isAllowed, maxBytes, timeout: Math.min(Math.ceil(timeout), MAX_TIMER_MS) };
  return { url, headers: parseHeaders(options.headers), name, settings, limits, file };
}

/** Under a `cacheKey`, the name in the URL may have changed since the files were written. */
function getSourceName({ name, description }: Result, job: Job): SourceName {
  return toSourceName(name ?? job.name, description);
}

/** It may have been fetched under another `allow`, and its files may have been deleted since. */
function isUsable(result: Result, job: Job): boolean {
  const { settings, limits } = job;
  const files = outputPaths(getSourceName(result, job).key, result.description.outputs);
  const hasFiles = files.every((file) => existsSync(path.join(settings.outDir ?? '', file)));
  return hasFiles && result.via.every((origin) => limits.isAllowed(new URL(origin)));
}

function isFresh({ checkedAt, failedAt = 0 }: Result, maxAge: number): boolean {
  return Date.now() - checkedAt < maxAge * 1000 || Date.now() - failedAt < PAUSE_MS;
}

/** Calls share a download only if they have the same limits and headers, and write to the same folder. */
async function refreshShared(job: Job, old: Result | undefined, options: DescribeRemoteOptions): Promise<Result> {
  const key = JSON.stringify([job.file, options.allow, job.limits, job.settings, job.headers]);
  let hasStarted = false;
  function start(throwIfAbandoned: () => void): Promise<Result> {
    hasStarted = true;
    return refresh(job, old, throwIfAbandoned);
  }
  try {
    return await deduplicate(key, options.signal, start);
  } catch (error) {
    // Under one `cacheKey`, the URL of another call may have expired while this one is good.
    const isFromOtherUrl = !hasStarted && error instanceof SourceError && !error.message.startsWith(`${job.url}: `);
    if (!isFromOtherUrl || error.cause instanceof HostDownError) throw error;
    return deduplicate(key + job.url.href, options.signal, start);
  }
}

/** Fetches an image from one of the hosts in `allow`, and gives its entry. The result is cached. */
export async function describeRemoteImage(
  imageUrl: string | URL,
  options: DescribeRemoteOptions,
): Promise<ImageEntry & EntryMetadata> {
  const url = parseUrl(imageUrl);
  const job = createJob(url, options ?? {});
  const { signal, maxAge = DAY_SECONDS } = options;
  assertOption(maxAge >= 0, 'maxAge', 'a number of seconds', maxAge);
  const problem = findUrlProblem(url, job.limits.isAllowed);
  if (problem) throw new SourceError(`${withoutCredentials(url)}: ${problem}`);
  signal?.throwIfAborted();

  const kept = loadResult(job.file);
  const old = kept && isUsable(kept, job) ? kept : undefined;
  const result = old && isFresh(old, maxAge) ? old : await refreshShared(job, old, options);
  const entry = imageEntry(getSourceName(result, job), result.description, job.settings.base);
  return job.settings.outDir ? entry : { ...entry, src: url.href };
}
