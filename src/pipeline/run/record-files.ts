// Keeps a record's resized files in the output folder and, if the cache has a file store, there too.
import { outputPaths } from '../entry';
import type { Cache } from '../store/cache/cache';
import type { CacheRecord } from '../store/cache/journal';
import type { FileContent, OutputFolder } from '../store/output-folder';

interface Folders {
  cache: Cache;
  folder?: OutputFolder;
}

export function getOutputFiles({ key, description }: CacheRecord): string[] {
  return outputPaths(key, description.outputs);
}

/** The path of each file, in the output folder or else in the cache. Undefined if any is missing. */
export async function findFiles(record: CacheRecord, { cache, folder }: Folders): Promise<string[] | undefined> {
  const { outputs } = record.description;
  // Checks all of them, so that one build replaces every damaged file.
  const found = await Promise.all(
    getOutputFiles(record).map(async (file, index) =>
      folder?.has(file) ? folder.resolve(file) : cache.findFile(record, outputs[index]!),
    ),
  );
  return found.every((file) => file !== undefined) ? found : undefined;
}

export async function placeFiles(
  record: CacheRecord,
  contents: FileContent[],
  { cache, folder }: Folders,
  mayLink: boolean,
): Promise<void> {
  cache.prepare();
  for (const [index, file] of getOutputFiles(record).entries()) {
    const output = record.description.outputs[index]!;
    const content = contents[index]!;
    if (cache.store && !cache.store.has(record, output)) {
      const stored = await cache.store.put(record, output, content, mayLink);
      await folder?.put(file, stored, true);
    } else {
      await folder?.put(file, content, mayLink);
    }
  }
}

/** Copies missing files between the output folder and the cache. Returns false if a file is in neither. */
export async function restoreFiles(record: CacheRecord, folders: Folders): Promise<boolean> {
  const { cache, folder } = folders;
  const isStored = record.description.outputs.every((output) => cache.store?.has(record, output) ?? true);
  if (isStored && getOutputFiles(record).every((file) => folder?.has(file))) return true;
  const contents = await findFiles(record, folders);
  if (contents) await placeFiles(record, contents, folders, true);
  return contents !== undefined;
}
