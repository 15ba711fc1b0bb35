// Each `?lazy` import is a small build with a folder of its own, inside Vite's cache.
import { existsSync, renameSync } from 'node:fs';
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import path from 'node:path';
import { journalBeside } from '../pipeline/store/cache/cache-plan';
import { computeHash } from '../pipeline/store/hash';
import { readKnownInputs } from '../pipeline/store/cache/known-inputs';

const FOLDER_NAME = /^[\da-f]{16}$/;
/** Expiry is by age, because one build cannot know the imports of another, such as the SSR build. */
const KEPT_UNUSED_MS = 30 * 86_400_000;

export function manifestIn(folder: string): string {
  return path.join(folder, 'lazylens.json');
}

/** Named by a relative path, as CI may check a project out to another place each time. */
export function resolveImportFolder(cacheDir: string, file: string, options: object): string {
  const folderFor = (name: string): string =>
    path.join(cacheDir, 'lazylens', computeHash(JSON.stringify([name, options])).slice(0, 16));
  const folder = folderFor(path.relative(cacheDir, file));
  const legacyFolder = folderFor(file);
  if (!existsSync(folder) && existsSync(legacyFolder)) renameSync(legacyFolder, folder);
  return folder;
}

export async function markAsUsed(folder: string): Promise<void> {
  const now = new Date();
  // A read-only cache still works.
  await utimes(folder, now, now).catch(() => {});
}

async function isNeeded(folder: string): Promise<boolean> {
  const journal = journalBeside(manifestIn(folder));
  const hasPhoto = [...readKnownInputs(journal).keys.keys()].every((file) => existsSync(file));
  return hasPhoto && Date.now() - (await stat(folder)).mtimeMs < KEPT_UNUSED_MS;
}

/** Deletes the folders of photos that are gone, and those that no build has used for long. */
export async function removeUnusedImports(cacheDir: string): Promise<void> {
  const root = path.join(cacheDir, 'lazylens');
  const names = await readdir(root).catch(() => []);
  for (const folder of names.filter((name) => FOLDER_NAME.test(name)).map((name) => path.join(root, name))) {
    // Another build may have deleted it meanwhile.
    if (!(await isNeeded(folder).catch(() => true))) await rm(folder, { recursive: true, force: true });
  }
}
