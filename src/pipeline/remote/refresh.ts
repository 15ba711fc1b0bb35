// Fetches or revalidates a remote image, and saves the result.
import { createLimiter } from '../capacity';
import { describeBytes } from '../describe-image';
import type { Description } from '../entry';
import { getErrorMessage, RefusedImage, SourceError } from '../errors';
import type { Settings } from '../options';
import { hasCurrentMetadata } from '../with-metadata';
import { matchesPreviewOption } from '../with-preview';
import { download, HostSkippedError, type Download, type Limits } from './download';
import { HostDownError } from './request';
import { cacheResult, saveResult, type Result } from './results';

export interface Job {
  url: URL;
  headers: Record<string, string>;
  name?: string;
  settings: Settings;
  limits: Limits;
  /** Where the result is kept. */
  file: string;
}

/** One limit for all hosts together. */
const limitDecoding = createLimiter(6);

/** If not, the image must be downloaded again even though it has not changed. */
function isComplete({ description }: Result, settings: Settings): boolean {
  return matchesPreviewOption(description, settings) && hasCurrentMetadata(description, settings);
}

async function describe(bytes: Buffer, { url, name, settings }: Job, old: Result | undefined): Promise<Description> {
  try {
    return await limitDecoding(() => describeBytes(bytes, { label: url.href, name }, settings));
  } catch (error) {
    // If this URL had an image before, a response that is not one is probably a maintenance page.
    const isNotAnImage = error instanceof SourceError && !(error.cause instanceof RefusedImage);
    throw old && isNotAnImage ? new HostDownError(error.message) : error;
  }
}

export async function refresh(job: Job, old: Result | undefined, throwIfAbandoned: () => void): Promise<Result> {
  const { url, headers, limits, file } = job;
  // Under a `cacheKey`, the files keep the name of the first URL.
  const name = old?.name ?? job.name;
  const validators = old && isComplete(old, job.settings) ? { etag: old.etag, lastModified: old.lastModified } : {};
  let isDownloaded = false;

  async function use({ bytes, ...learned }: Download): Promise<Result> {
    isDownloaded = true;
    const description = bytes ? await describe(bytes, { ...job, name }, old) : old!.description;
    return { ...learned, name, description, checkedAt: Date.now() };
  }

  try {
    const past = old && { hasFailedBefore: old.failedAt !== undefined };
    const result = await download({ url, headers, limits, validators, old: past, throwIfAbandoned, use });
    await saveResult(file, result);
    return result;
  } catch (error) {
    if (!old || !(error instanceof HostDownError)) {
      // Errors from after the download already name the URL or the file.
      throw isDownloaded ? error : new SourceError(`${url}: ${getErrorMessage(error)}`, { cause: error });
    }
    if (!(error instanceof HostSkippedError)) cacheResult(file, { ...old, failedAt: Date.now() });
    return old;
  }
}
