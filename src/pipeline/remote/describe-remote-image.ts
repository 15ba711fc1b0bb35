import { existsSync } from 'node:fs';
import path from 'node:path';
import type { EntryMetadata, ImageEntry } from '../../manifest';
import { limiterOf } from '../capacity';
import { checkMaxBytes, describeBytes, nameOf, type DescribeOptions } from '../describe-image';
import { imageEntry, outputPaths } from '../entry';
import { causeOf, demand, SourceError } from '../errors';
import { DEFAULTS, settingsFrom, type Settings } from '../options';
import { DEFAULT_MAX_BYTES, fileNameIn } from '../sources/read-input';
import { hashOf } from '../store/hash';
import { recipesOf, REVISION } from '../store/recipe';
import { hasPreviewAsAsked } from '../with-preview';
import { download, HostIsDown, type Limits } from './download';
import { allowing, objectionTo } from './hosts';
import { recall, remember, save, type Result } from './results';

export interface DescribeRemoteOptions extends DescribeOptions {
  /** The hosts that may be fetched from, also by a redirect: `cdn.example.com`, `*.example.com`, `localhost:1337`. */
  allow: readonly string[];
  /** Where results are kept. The default is `.lazylens-cache/remote`. */
  cacheDir?: string;
  /** The seconds after which the host is asked whether the picture has changed. The default is a day. */
  maxAge?: number;
  /** The time limit for one download, in milliseconds. The default is 30,000. */
  timeout?: number;
}

interface Job {
  url: URL;
  name?: string;
  settings: Settings;
  limits: Limits;
  /** Where the result is kept. */
  file: string;
}

const DAY_SECONDS = 86_400;
const DEFAULT_TIMEOUT_MS = 30_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const DOWNLOADS_AT_ONCE = 6;
/** A host that is down would otherwise cost every call its timeout. */
const PAUSE_AFTER_FAILURE_MS = 60_000;

const running = new Map<string, Promise<Result>>();
const inFreeLane = limiterOf(DOWNLOADS_AT_ONCE);

function urlFrom(given: string | URL): URL {
  // Contentful and others give URLs that have no scheme.
  const text = String(given).replace(/^\/\//, 'https://');
  if (!URL.canParse(text)) throw new SourceError(`"${text}" is not a whole URL, such as https://example.com/a.jpg`);
  return new URL(text);
}

function labelOf(url: URL): string {
  return url.username || url.password ? `${url.protocol}//${url.host}${url.pathname}` : url.href;
}

function jobFor(url: URL, options: DescribeRemoteOptions): Job {
  const { cacheDir = '.lazylens-cache/remote', timeout = DEFAULT_TIMEOUT_MS, maxBytes = DEFAULT_MAX_BYTES } = options;
  const isAllowed = allowing(options.allow);
  checkMaxBytes(maxBytes);
  demand(timeout > 0, 'timeout', 'a number of milliseconds above 0', timeout);
  // One caller's signal must not end a download that others share.
  const settings = settingsFrom({ ...options, signal: undefined });
  const name = options.name ?? fileNameIn(url.href);
  const recipe = recipesOf(settings, DEFAULTS.videos, DEFAULTS.videoSize).picture;
  const key = [url.href, name, recipe, settings.preview, REVISION, ...(settings.camera ? ['camera'] : [])];
  const file = path.resolve(cacheDir, hashOf(JSON.stringify(key)));
  const limits = { isAllowed, maxBytes, timeout: Math.min(Math.ceil(timeout), LONGEST_TIMER_MS) };
  return { url, name, settings, limits, file };
}

/** It may have been fetched under another `allow`, and its files may have been deleted since. */
function isUsable({ description, via }: Result, { name, settings, limits }: Job): boolean {
  const files = outputPaths(nameOf(name, description).key, description.outputs);
  const hasFiles = files.every((file) => existsSync(path.join(settings.outDir ?? '', file)));
  return hasFiles && via.every((origin) => limits.isAllowed(new URL(origin)));
}

function isFresh({ checkedAt, failedAt = 0 }: Result, maxAge: number): boolean {
  return Date.now() - checkedAt < maxAge * 1000 || Date.now() - failedAt < PAUSE_AFTER_FAILURE_MS;
}

async function refresh({ url, name, settings, limits, file }: Job, old: Result | undefined): Promise<Result> {
  // A result that lacks its preview needs the picture's bytes again, though they have not changed.
  const whole = old && hasPreviewAsAsked(old.description, settings) ? old : undefined;
  let downloaded;
  try {
    downloaded = await download(url, { etag: whole?.etag, lastModified: whole?.lastModified }, limits);
  } catch (error) {
    if (!old || !(error instanceof HostIsDown)) throw new SourceError(`${url}: ${causeOf(error)}`, { cause: error });
    remember(file, { ...old, failedAt: Date.now() });
    return old;
  }
  const { bytes, ...known } = downloaded;
  const description = bytes ? await describeBytes(bytes, { label: url.href, name }, settings) : old!.description;
  const result = { ...known, description, checkedAt: Date.now() };
  await save(file, result);
  return result;
}

/** Calls share a download only if they have the same limits and write to the same folder. */
function shared(job: Job, allow: readonly string[], old: Result | undefined): Promise<Result> {
  const key = JSON.stringify([job.file, allow, job.limits, job.settings]);
  const result = running.get(key) ?? inFreeLane(() => refresh(job, old)).finally(() => running.delete(key));
  running.set(key, result);
  return result;
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal?.reason as Error);
    signal?.addEventListener('abort', onAbort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', onAbort));
  });
}

/** Fetches a picture from one of the hosts in `allow`, and gives its entry. The result is cached. */
export async function describeRemoteImage(
  address: string | URL,
  options: DescribeRemoteOptions,
): Promise<ImageEntry & EntryMetadata> {
  const url = urlFrom(address);
  const job = jobFor(url, options ?? {});
  const { allow, signal, maxAge = DAY_SECONDS } = options;
  demand(maxAge >= 0, 'maxAge', 'a number of seconds', maxAge);
  const objection = objectionTo(url, job.limits.isAllowed);
  if (objection) throw new SourceError(`${labelOf(url)}: ${objection}`);
  signal?.throwIfAborted();

  const kept = recall(job.file);
  const old = kept && isUsable(kept, job) ? kept : undefined;
  const { description } = old && isFresh(old, maxAge) ? old : await unlessAborted(shared(job, allow, old), signal);
  const entry = imageEntry(nameOf(job.name, description), description, job.settings.base);
  return job.settings.outDir ? entry : { ...entry, src: url.href };
}
