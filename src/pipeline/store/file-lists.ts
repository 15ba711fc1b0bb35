// An output folder has a list for each manifest that is built into it, which says whose each file is.
// The list may be published with the folder, so it holds hashes of the names.
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { errorCode, getErrorMessage, UsageError } from '../errors';
import { foldCase, relativePath, resolveRealPath } from '../sources/names';
import { decodeText } from '../text';
import { writeAtomically } from './atomic-write';
import type { OutputFolder } from './output-folder';

interface FileList {
  /** The manifest's path from the output folder. */
  manifest: string;
  names: Set<string>;
}

const LIST_NAME = /^\.lazylens-[\da-f]{16}\.txt$/;

/** The same on a disk that ignores case, or respells accents. */
function hashName(name: string): string {
  return hash('sha256', foldCase(name)).slice(0, 16);
}

function readList(file: string): FileList {
  try {
    const [manifest = '', ...names] = decodeText(readFileSync(file)).trim().split(/\r?\n/);
    return { manifest, names: new Set(names) };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { manifest: '', names: new Set() };
    throw new UsageError(`${file} says whose the files are, and cannot be read: ${getErrorMessage(error)}.`);
  }
}

export class FileLists {
  private readonly root: string;
  private readonly manifest: string;
  private readonly ownName: string;
  private readonly own: FileList;
  private others?: FileList[];

  constructor(
    private readonly folder: OutputFolder,
    manifestFile: string,
  ) {
    // Two builds may reach the folder by different links.
    this.root = resolveRealPath(folder.resolve('.'));
    const manifestFolder = resolveRealPath(path.dirname(manifestFile));
    this.manifest = relativePath(this.root, path.join(manifestFolder, path.basename(manifestFile)));
    this.ownName = `.lazylens-${hashName(this.manifest)}.txt`;
    this.own = readList(folder.resolve(this.ownName));
  }

  isOwn(file: string): boolean {
    return this.own.names.has(hashName(file));
  }

  /** A manifest that was moved or deleted names no file any more, so its list does not count. */
  isUsedByOther(file: string): boolean {
    this.others ??= this.folder.files
      .filter((name) => LIST_NAME.test(name) && name !== this.ownName)
      .map((name) => readList(this.folder.resolve(name)))
      .filter(({ manifest }) => existsSync(path.resolve(this.root, manifest)));
    return this.others.some(({ names }) => names.has(hashName(file)));
  }

  async save(files: Iterable<string>): Promise<void> {
    const names = new Set(Array.from(files, hashName));
    const { own } = this;
    if (names.size === own.names.size && [...names].every((name) => own.names.has(name))) return;
    await writeAtomically(this.folder.resolve(this.ownName), `${[this.manifest, ...[...names].sort()].join('\n')}\n`);
    own.names = names;
  }
}
