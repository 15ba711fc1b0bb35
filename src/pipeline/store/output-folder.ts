import { readdirSync } from 'node:fs';
import { copyFile, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { replaceFile, TEMPORARY_NAME, writeAtomically } from './atomic-write';
import { isPassedOver } from './discover';
import { NAME_HASH_LENGTH } from './entry';
import { hashOfFile } from './hash';

/** The folder of resized files. Paths are relative, with forward slashes. */
export interface OutputFolder {
  has(file: string): boolean;
  /** `from` is the bytes, or the path of a file to copy. */
  put(file: string, from: Buffer | string): Promise<void>;
  /** Deletes those of `candidates` that lazylens wrote and nobody changed. Returns how many. */
  prune(candidates: Iterable<string>): Promise<number>;
}

const HASH_IN_NAME = new RegExp(`\\.([\\da-f]{${NAME_HASH_LENGTH}})\\.\\w+$`);

function listFiles(root: string): { files: Set<string>; leftovers: string[] } {
  const files = new Set<string>();
  const leftovers: string[] = [];
  const visit = (relative: string): void => {
    try {
      for (const child of readdirSync(path.join(root, relative), { withFileTypes: true })) {
        if (TEMPORARY_NAME.test(child.name)) leftovers.push(relative + child.name);
        else if (!child.isDirectory()) files.add(relative + child.name);
        else if (!isPassedOver(child.name)) visit(`${relative}${child.name}/`);
      }
    } catch {
      // What cannot be listed counts as missing, and writing it reports the cause.
    }
  };
  visit('');
  return { files, leftovers };
}

export function openOutputFolder(root: string, readOnly: boolean): OutputFolder {
  const { files, leftovers } = listFiles(root);
  const removeEmptyFolders = async (file: string): Promise<void> => {
    for (let folder = path.dirname(file); folder != '.'; folder = path.dirname(folder))
      await rmdir(path.join(root, folder));
  };
  return {
    has: (file) => files.has(file),
    async put(file, from) {
      if (readOnly || files.has(file)) return;
      const target = path.join(root, file);
      if (typeof from == 'string') await replaceFile(target, (temporary) => copyFile(from, temporary));
      else await writeAtomically(target, from);
    },
    async prune(candidates) {
      let pruned = 0;
      for (const file of leftovers) await rm(path.join(root, file), { force: true });
      for (const file of candidates) {
        const hash = HASH_IN_NAME.exec(file)?.[1];
        if (!hash || !files.delete(file)) continue;
        if (!(await hashOfFile(path.join(root, file)).catch(() => '')).startsWith(hash)) continue;
        // Another run may have got there first.
        await rm(path.join(root, file), { force: true });
        await removeEmptyFolders(file).catch(() => {});
        pruned++;
      }
      return pruned;
    },
  };
}
