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
      folder?.hasWhole(file, outputs[index]!.bytes) ? folder.resolve(file) : cache.findFile(record, outputs[index]!),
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
  for (const [index, file] of getOutputFiles(record).entries()) {
    const output = record.description.outputs[index]!;
    const content = contents[index]!;
    const stored = await cache.addFile(record, output, content, mayLink);
    if (folder?.hasWhole(file, output.bytes)) continue;
    await folder?.put(file, stored ?? content, mayLink || stored !== undefined);
  }
}

/** Copies missing files between the output folder and the cache. Returns false if a file is in neither. */
export async function restoreFiles(record: CacheRecord, folders: Folders): Promise<boolean> {
  const { cache, folder } = folders;
  const { outputs } = record.description;
  const isInBoth = (file: string, index: number): boolean =>
    !cache.lacksFile(record, outputs[index]!) && Boolean(folder?.hasWhole(file, outputs[index]!.bytes));
  if (getOutputFiles(record).every(isInBoth)) return true;
  const contents = await findFiles(record, folders);
  if (contents) await placeFiles(record, contents, folders, true);
  return contents !== undefined;
}
