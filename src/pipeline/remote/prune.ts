// Limits the number of cached results on disk. URLs that change on each request would otherwise fill it.
import { readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { readIfIntact } from '../store/cache/journal';

/** Of about one kilobyte each. */
const MAX_ON_DISK = 50_000;
/** Listing the folder is slow, so it is checked only after this many saves. */
const SAVES_BETWEEN_CHECKS = 1000;
const RESULT_NAME = /^[\da-f]{32}$/;

const savesByFolder = new Map<string, number>();

export async function listResultFiles(folder: string): Promise<string[]> {
  return (await readdir(folder)).filter((name) => RESULT_NAME.test(name)).map((name) => path.join(folder, name));
}

/** Another process may be pruning too. */
async function readLastUse(file: string): Promise<number> {
  return (await stat(file).catch(() => undefined))?.mtimeMs ?? 0;
}

/** The folder may hold other programs' files. */
async function removeIfResult(file: string): Promise<void> {
  if (readIfIntact(file)) await rm(file, { force: true });
}

/** Call it after each save. It deletes the least recently used results. */
export async function pruneIfDue(folder: string): Promise<void> {
  const saves = savesByFolder.get(folder) ?? 0;
  savesByFolder.set(folder, saves + 1);
  if (saves % SAVES_BETWEEN_CHECKS !== 0) return;
  const all = await listResultFiles(folder);
  if (all.length + SAVES_BETWEEN_CHECKS <= MAX_ON_DISK) return;

  const files = [];
  for (const file of all) files.push({ file, usedAt: await readLastUse(file) });
  files.sort((a, b) => b.usedAt - a.usedAt);
  // Deletes more than needed, so that the next process does not repeat all this for one file.
  const spare = files.slice(MAX_ON_DISK - 2 * SAVES_BETWEEN_CHECKS);
  for (const { file } of spare) await removeIfResult(file);
}
