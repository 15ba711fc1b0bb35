// A call's options, checked, and the keys under which its result is kept.
import path from 'node:path';
import { resolveDescribeSettings, type DescribeOptions, type DescribeSettings } from '../describe-image';
import { assertOption } from '../errors';
import { DEFAULTS } from '../options';
import { DEFAULT_MAX_BYTES, getUrlFileName } from '../sources/read-input';
import { computeHash } from '../store/hash';
import { computeRecipes, REVISION } from '../store/recipe';
import { parseHeaders, type GivenHeaders } from './headers';
import { createAllowList, type IsAllowed } from './hosts';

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
  /** Replaces the URL and the headers in the cache, for when those change and the image does not. */
  cacheKey?: string;
}

export interface Job extends Required<Pick<DescribeRemoteOptions, 'maxAge' | 'maxBytes' | 'timeout'>> {
  url: URL;
  cacheKey?: string;
  headers: Record<string, string>;
  name?: string;
  settings: DescribeSettings;
  isAllowed: IsAllowed;
  /** The same for all calls that mean this image, whatever files they ask for. */
  imageId: string;
  /** Where the result is kept. */
  file: string;
}

const DAY_SECONDS = 86_400;
const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_TIMER_MS = 2 ** 31 - 1;

export function createJob(url: URL, options: DescribeRemoteOptions): Job {
  const { cacheDir = '.lazylens-cache/remote', cacheKey, maxBytes = DEFAULT_MAX_BYTES, maxAge = DAY_SECONDS } = options;
  const isAllowed = createAllowList(options.allow);
  const timeout = Math.min(Math.ceil(options.timeout ?? DEFAULT_TIMEOUT_MS), MAX_TIMER_MS);
  assertOption(timeout > 0, 'timeout', 'a number of milliseconds above 0', options.timeout);
  assertOption(maxAge >= 0, 'maxAge', 'a number of seconds', maxAge);
  const isKey = cacheKey === undefined || (typeof cacheKey === 'string' && cacheKey !== '');
  assertOption(isKey, 'cacheKey', 'a text that is not empty', cacheKey);
  // One caller's signal must not end a download that others share.
  const settings = resolveDescribeSettings({ ...options, signal: undefined });
  const headers = parseHeaders(options.headers);
  const name = options.name ?? getUrlFileName(url.href);

  // With another token, the same URL may be another user's image.
  const image = cacheKey === undefined ? [url.href, ...Object.entries(headers).sort()] : [{ cacheKey }];
  const recipe = computeRecipes(settings, DEFAULTS.videos, DEFAULTS.videoSize).image;
  const key = [...image, cacheKey === undefined ? name : options.name, recipe, settings.preview, REVISION];
  if (settings.camera) key.push('camera');
  // We cannot look into the user's storage, so `base` stands for it.
  if (settings.write) key.push(settings.base);
  const file = path.resolve(cacheDir, computeHash(JSON.stringify(key)));
  const imageId = computeHash(JSON.stringify(image));
  return { url, cacheKey, headers, name, settings, isAllowed, maxAge, maxBytes, timeout, imageId, file };
}
