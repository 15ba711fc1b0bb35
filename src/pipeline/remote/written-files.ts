// The files that were written to `outDir` for a remote image, and their removal once it is gone.
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { toSourceName } from '../describe-image';
import { HASH_IN_NAME, outputPaths } from '../entry';
import { readIfIntact } from '../store/cache/journal';
import type { Job } from './job';
import { listResultFiles } from './prune';
import { resultsInMemory, type Result } from './results';

/** The files that its entry names, as paths from the cache's folder. So a project can be moved or copied. */
export function getCurrentFiles({ name, description }: Pick<Result, 'name' | 'description'>, job: Job): string[] {
  const { outDir } = job.settings;
  if (outDir === undefined) return [];
  const names = outputPaths(toSourceName(name ?? job.name, description).key, description.outputs);
  return names.map((file) => path.relative(path.dirname(job.file), path.resolve(outDir, file)));
}

export function getAllFiles(result: Result | undefined, job: Job): string[] {
  return result ? (result.files ?? getCurrentFiles(result, job)) : [];
}

/** Deletes the image's files and results. Two URLs with the same name and bytes share files, and those stay. */
export async function removeImage(job: Job): Promise<void> {
  const folder = path.dirname(job.file);
  const inMemory = [...resultsInMemory.keys()].filter((file) => path.dirname(file) === folder);
  const own = new Map<string, string[]>();
  const inUse = new Set<string>();
  for (const file of new Set([...inMemory, ...(await listResultFiles(folder).catch(() => []))])) {
    await nextTurn();
    // Another process may have saved a newer one.
    const result = readIfIntact<Result>(file) ?? resultsInMemory.peek(file);
    if (file === job.file || result?.imageId === job.imageId) own.set(file, getAllFiles(result, job));
    else for (const written of getAllFiles(result, job)) inUse.add(written);
  }
  for (const [file, written] of own) {
    const unused = written.filter((each) => !inUse.has(each) && HASH_IN_NAME.test(each));
    for (const each of unused) await rm(path.resolve(folder, each), { force: true });
    resultsInMemory.delete(file);
    // The cache may be read-only.
    await rm(file).catch(() => {});
  }
}
