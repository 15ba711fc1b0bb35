import { existsSync } from 'node:fs';
import path from 'node:path';
import type { EntryMetadata, ImageEntry } from '../../manifest';
import { toSourceName } from '../describe-image';
import { imageEntry } from '../entry';
import { SourceError } from '../errors';
import { formatUrl } from '../url';
import { deduplicate } from './deduplicate';
import { PAUSE_MS } from './host-state';
import { findUrlProblem } from './hosts';
import { createJob, type DescribeRemoteOptions, type Job } from './job';
import { ifTrusted, refresh } from './refresh';
import { HostDownError } from './request';
import { loadResult, type Result } from './results';
import { getCurrentFiles } from './written-files';

function parseUrl(given: string | URL): URL {
  // Contentful and others give URLs that have no scheme.
  const text = String(given).replace(/^\/\//, 'https://');
  if (URL.canParse(text)) return new URL(text);
  throw new SourceError(`"${formatUrl(text)}" is not a whole URL, such as https://example.com/a.jpg`);
}

/** It may have been fetched under another `allow`, and its files may have been deleted since. */
function isUsable(result: Result, job: Job): boolean {
  // Earlier releases copied an SVG, with its scripts.
  if (result.description.outputs.some(({ format }) => format === 'svg')) return false;
  const hasFiles = getCurrentFiles(result, job).every((file) => existsSync(path.resolve(job.file, '..', file)));
  return hasFiles && result.via.every((origin) => job.isAllowed(new URL(origin)));
}

function isFresh({ checkedAt, failedAt = 0 }: Result, { maxAge }: Job): boolean {
  return Date.now() - checkedAt < maxAge * 1000 || Date.now() - failedAt < PAUSE_MS;
}

/** Calls share a download only if they have the same limits and headers, and write to the same place. */
function refreshShared(job: Job, kept: Result | undefined, options: DescribeRemoteOptions): Promise<Result> {
  const key = JSON.stringify([job.file, options.allow, job.maxBytes, job.timeout, job.settings, job.headers]);
  let isOwn = false;
  function start(signal: AbortSignal): Promise<Result> {
    isOwn = true;
    return refresh(job, kept, signal);
  }
  return deduplicate(key + job.url.href, options.signal, (signal) =>
    deduplicate(key, signal, start).catch((error: unknown) => {
      // Under one `cacheKey`, the URL of another call may have expired while this one is good.
      if (isOwn || signal.aborted || (error as Error).cause instanceof HostDownError) throw error;
      return start(signal);
    }),
  );
}

/** Fetches an image from one of the hosts in `allow`, and gives its entry. The result is cached. */
export async function describeRemoteImage(
  imageUrl: string | URL,
  options: DescribeRemoteOptions,
): Promise<ImageEntry & EntryMetadata> {
  const url = parseUrl(imageUrl);
  const job = createJob(url, options ?? {});
  const problem = findUrlProblem(url, job.isAllowed);
  if (problem) throw new SourceError(`${formatUrl(url)}: ${problem}`);
  options.signal?.throwIfAborted();

  const stored = loadResult(job.file);
  const kept = stored && isUsable(stored, job) ? stored : undefined;
  const old = ifTrusted(kept, job);
  const { name = job.name, description } = old && isFresh(old, job) ? old : await refreshShared(job, kept, options);
  const entry = imageEntry(toSourceName(name, description), description, job.settings.base);
  return job.settings.writesFiles ? entry : { ...entry, src: url.href };
}
