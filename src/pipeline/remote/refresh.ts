// Fetches or revalidates a remote image, and saves the result.
import { describeBytes } from '../describe-image';
import type { Description } from '../entry';
import { getErrorMessage, RefusedImage, SourceError } from '../errors';
import { formatUrl } from '../url';
import { hasCurrentMetadata } from '../with-metadata';
import { matchesPreviewOption } from '../with-preview';
import { download, HostSkippedError } from './download';
import type { Job } from './job';
import { GoneError, HostDownError, type FetchedImage, type Validators } from './request';
import { loadResult, resultsInMemory, saveResult, type Result, type Route } from './results';
import { getAllFiles, getCurrentFiles, removeImage } from './written-files';

/** The result, if it may be given without asking the host. An earlier release may have used anyone's token for it. */
export function ifTrusted(result: Result | undefined, job: Job): Result | undefined {
  return (result?.imageId ?? job.cacheKey) ? result : undefined;
}

/** Undefined if the image must be downloaded again even though it has not changed. */
function getValidators(kept: Result, job: Job): (Validators & Route) | undefined {
  const { description, via, target } = kept;
  const isComplete = matchesPreviewOption(description, job.settings) && hasCurrentMetadata(description, job.settings);
  if (!isComplete || (via.length > 0 && !target)) return undefined;
  // A date does not tell one user's image from another's.
  return ifTrusted(kept, job) ?? { ...kept, lastModified: undefined };
}

export async function refresh(job: Job, kept: Result | undefined, signal: AbortSignal): Promise<Result> {
  const old = ifTrusted(kept, job);
  const label = formatUrl(job.url);
  // Under a `cacheKey`, the files keep the name of the first URL.
  const name = old?.name ?? job.name;
  let isDownloaded = false;

  function describe(bytes: Buffer): Promise<Description> {
    return describeBytes({ bytes, label, name }, { ...job.settings, signal }).catch((error: unknown) => {
      // If this URL had an image before, a response that is not one is probably a maintenance page.
      const isNotAnImage = error instanceof SourceError && !(error.cause instanceof RefusedImage);
      throw old && isNotAnImage ? new HostDownError(error.message) : error;
    });
  }

  async function use({ bytes, ...learned }: FetchedImage & Route): Promise<Result> {
    isDownloaded = true;
    const description = bytes ? await describe(bytes) : kept!.description;
    const files = new Set([...getAllFiles(loadResult(job.file), job), ...getCurrentFiles({ name, description }, job)]);
    return { ...learned, name, description, imageId: job.imageId, files: [...files], checkedAt: Date.now() };
  }

  try {
    const result = await download({ job, old, known: kept && getValidators(kept, job), signal }, use);
    await saveResult(job.file, result);
    return result;
  } catch (error) {
    if (error instanceof GoneError && loadResult(job.file)) {
      await removeImage(job).catch((failure: Error) => {
        error.message += `, and its files could not be deleted (${failure.message})`;
      });
    }
    if (!old || !(error instanceof HostDownError)) {
      // Errors from after the download already name the URL or the file.
      throw isDownloaded ? error : new SourceError(`${label}: ${getErrorMessage(error)}`, { cause: error });
    }
    if (!(error instanceof HostSkippedError)) resultsInMemory.set(job.file, { ...old, failedAt: Date.now() });
    return old;
  }
}
