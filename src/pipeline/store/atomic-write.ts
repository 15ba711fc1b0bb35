import { randomBytes } from 'node:crypto';
import { copyFile, link, mkdir, realpath, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { getErrorMessage, errorCode } from '../errors';

/** What a killed run may leave behind. */
export const TEMPORARY_NAME = /^\.lazylens-[\da-f]{12}\.tmp$/;

export const writeError = (file: string, error: unknown): Error =>
  new Error(`Cannot write ${file}: ${getErrorMessage(error)}.`, { cause: error });

const RENAME_RETRY_DELAYS_MS = [20, 50, 100, 200, 400, 800, 1600];
const BATCH_LENGTH = 65536;

/** Windows refuses to replace a file that another program has open, as a dev server or a virus scanner briefly does. */
async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const milliseconds of process.platform === 'win32' ? RENAME_RETRY_DELAYS_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error))) throw error;
      await pause(milliseconds);
    }
  }
  await rename(from, to);
}

/** `fill` writes a temporary file, which is then renamed, so that `file` is never partly written. */
async function replaceFile(file: string, fill: (temporary: string) => Promise<void>): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const temporary = path.join(path.dirname(target), `.lazylens-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await mkdir(path.dirname(target), { recursive: true });
    await fill(temporary);
    await renameWithRetries(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw writeError(file, error);
  }
}

export const writeAtomically = (file: string, data: Buffer | string | Iterable<string>, flush = false): Promise<void> =>
  replaceFile(file, (temporary) => writeFile(temporary, data, { flush }));

export const copyAtomically = (from: string, file: string): Promise<void> =>
  replaceFile(file, (temporary) => copyFile(from, temporary));

/** A hard link takes no room. It fails between two disks, on some kinds of disk, and where `file` exists. */
export async function linkOrCopy(from: string, file: string): Promise<void> {
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await link(from, file);
  } catch {
    await copyAtomically(from, file);
  }
}

/** Joins short strings into batches, so that a large file needs neither one huge string nor many tiny writes. */
export function* inBatches(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
