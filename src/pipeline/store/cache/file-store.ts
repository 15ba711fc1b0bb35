import path from 'node:path';
import type { Output } from '../../entry';
import type { CacheRecord } from './journal';
import { OutputFolder, type FileContent } from '../output-folder';

const STORED_NAME = /^[\da-f]{2}\/[\da-f]{30}\.[\da-f]+\.bin$/;

/**
 * Starts with the source's hash, because an output's own is too short to be unique in a large album. The `.bin` stops a
 * build from treating these as photos if the cache folder is inside an input.
 */
function getStoredName({ hash }: CacheRecord, output: Output): string {
  return `${hash.slice(0, 2)}/${hash.slice(2)}.${output.hash}.bin`;
}

/** The resized files in a cache folder. Their names follow from their bytes, so two stores can be copied into one. */
export class FileStore {
  private readonly files: OutputFolder;

  constructor(cacheFolder: string) {
    this.files = new OutputFolder(path.join(cacheFolder, 'files'), false);
  }

  has(record: CacheRecord, output: Output): boolean {
    return this.files.has(getStoredName(record, output));
  }

  /** The file's path, if it matches the hash in its name. */
  async find(record: CacheRecord, output: Output): Promise<string | undefined> {
    const name = getStoredName(record, output);
    return (await this.files.verify(name)) ? this.files.resolve(name) : undefined;
  }

  /** Returns the file's path. */
  async put(record: CacheRecord, output: Output, content: FileContent, mayLink: boolean): Promise<string> {
    const name = getStoredName(record, output);
    await this.files.put(name, content, mayLink);
    return this.files.resolve(name);
  }

  /** Deletes the files that no record needs. It stops reading `lists` once every file is known to be needed. */
  async keepOnly(lists: Iterable<readonly CacheRecord[] | 'unknown'>): Promise<void> {
    const unneeded = new Set(this.files.files.filter((name) => STORED_NAME.test(name)));
    for (const records of unneeded.size > 0 ? lists : []) {
      if (records === 'unknown') return;
      for (const record of records) {
        for (const output of record.description.outputs) unneeded.delete(getStoredName(record, output));
      }
      if (unneeded.size === 0) break;
    }
    await this.files.remove(unneeded);
  }
}
