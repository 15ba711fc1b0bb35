// A checkout without Git LFS, as on many CI hosts, holds a short text in place of each large file.
import { readFile, stat } from 'node:fs/promises';

const FIRST_LINE = 'version https://git-lfs.github.com/spec/v1';
/** By the specification, a pointer is smaller. */
const SIZE_LIMIT = 1024;

export const LFS_CAUSE = 'it is only a Git LFS pointer: turn on LFS for this checkout, or run "git lfs pull"';

export async function isLfsPointer(file: string): Promise<boolean> {
  try {
    const { size } = await stat(file);
    return size < SIZE_LIMIT && (await readFile(file, 'latin1')).startsWith(FIRST_LINE);
  } catch {
    return false;
  }
}
