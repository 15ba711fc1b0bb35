import { readdirSync, readFileSync, statSync } from 'node:fs';
import { rename, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { HASH_IN_NAME } from '../entry';
import { foldCase } from '../sources/names';
import { withUnixLineEnds } from '../text';
import { copyAtomically, linkOrCopy, TEMPORARY_NAME, writeAtomically } from './atomic-write';
import { computeHash, hashFile } from './hash';

/** The bytes of a file, or its path. */
export type FileContent = Buffer | string;

interface Listing {
  files: Set<string>;
  /** Temporary files of a run that was killed. */
  tempFiles: string[];
}

const NEVER_WRITTEN = /^(\.|node_modules$)/;

function listFiles(root: string, relative = '', listing: Listing = { files: new Set(), tempFiles: [] }): Listing {
  try {
    for (const child of readdirSync(path.join(root, relative), { withFileTypes: true })) {
      if (TEMPORARY_NAME.test(child.name)) listing.tempFiles.push(relative + child.name);
      else if (!child.isDirectory()) listing.files.add(relative + child.name);
      else if (!NEVER_WRITTEN.test(child.name)) listFiles(root, `${relative}${child.name}/`, listing);
    }
  } catch {
    // A folder that cannot be listed counts as empty. Writing to it reports the error.
  }
  return listing;
}

/** A folder of files that have their hash in their name. Paths are relative, with forward slashes. */
export class OutputFolder {
  private listing: Listing;
  private readonly written = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly isReadOnly: boolean,
  ) {
    this.listing = listFiles(root);
  }

  /** The files that were there when the run began. */
  get files(): string[] {
    return [...this.listing.files];
  }

  /** Whether it was there when the run began. */
  has(file: string): boolean {
    return this.listing.files.has(file);
  }

  /** Whether it is there with this size. One that was cut short counts as missing from now on. */
  hasWhole(file: string, bytes: number): boolean {
    const isWhole = this.has(file) && (this.readSize(file) === bytes || this.isSvgFromGit(file));
    if (!isWhole) this.listing.files.delete(file);
    return isWhole;
  }

  resolve(file: string): string {
    return path.join(this.root, file);
  }

  /** The file that a URL leads to, whatever base it was written with. */
  fileAt(url: string): string | undefined {
    try {
      const parts = decodeURIComponent(url).split('/');
      const tails = parts.map((_, start) => parts.slice(start).join('/'));
      return tails.find((file) => this.has(file) || this.written.has(file));
    } catch {
      return undefined;
    }
  }

  /** The files of those URLs that lead to one. */
  filesAt(urls: string[]): string[] {
    return urls.flatMap((url) => this.fileAt(url) ?? []);
  }

  /** Whether it is there and matches the hash in its name. If not, it counts as missing from now on. */
  async verify(file: string): Promise<boolean> {
    const isIntact = this.has(file) && (await this.matchesHash(file));
    if (!isIntact) this.listing.files.delete(file);
    return isIntact;
  }

  async verifyAll(): Promise<void> {
    for (const file of this.files) await this.verify(file);
  }

  /** Set `mayLink` only for our own files. Editing a user's source in place would change a hard link to it. */
  async put(file: string, from: FileContent, mayLink = false): Promise<void> {
    if (this.isReadOnly || this.has(file)) return;
    if (typeof from !== 'string') await writeAtomically(this.resolve(file), from);
    else if (mayLink) await linkOrCopy(from, this.resolve(file));
    else await copyAtomically(from, this.resolve(file));
    this.written.add(file);
  }

  /**
   * On a case-insensitive disk, writing `pier.webp` replaces `Pier.webp` but may keep the old name. A case-sensitive
   * server would not find it, and pruning the old name would delete it. So it is renamed to match its URL.
   */
  async fixFileNameCase(): Promise<void> {
    if (this.written.size === 0) return;
    this.listing = listFiles(this.root);
    const miscased = [...this.written].filter((file) => !this.has(file));
    if (miscased.length === 0) return;
    const spellings = new Map([...this.listing.files].map((file) => [foldCase(file), file]));
    for (const file of miscased) await this.renameCase(spellings.get(foldCase(file)) ?? file, file);
    this.listing = listFiles(this.root);
  }

  /** The `candidates` that are not wanted, if lazylens wrote them and they are unchanged, or empty. */
  async findDeletable(candidates: Iterable<string>, wanted: ReadonlySet<string>): Promise<string[]> {
    const underOtherSpelling = new Set([...wanted].filter((file) => !this.has(file)).map(foldCase));
    const outdated: string[] = [];
    for (const file of new Set(candidates)) {
      if (wanted.has(file) || underOtherSpelling.has(foldCase(file)) || !this.has(file)) continue;
      if ((await this.matchesHash(file)) || this.readSize(file) === 0) outdated.push(file);
    }
    return outdated;
  }

  /** Deletes those, and returns how many. */
  async prune(candidates: Iterable<string>, wanted: ReadonlySet<string> = new Set()): Promise<number> {
    const outdated = await this.findDeletable(candidates, wanted);
    await this.remove(outdated);
    return outdated.length;
  }

  /** Deletes these files, and what a killed run has left. */
  async remove(files: Iterable<string>): Promise<void> {
    for (const file of this.listing.tempFiles) await rm(this.resolve(file), { force: true });
    for (const file of files) {
      // Another run may have got there first.
      await rm(this.resolve(file), { force: true });
      await this.removeEmptyFoldersAbove(file).catch(() => {});
    }
  }

  private async renameCase(from: string, to: string): Promise<void> {
    const oldParts = from.split('/');
    const newParts = to.split('/');
    for (const [depth, name] of newParts.entries()) {
      const parent = path.join(this.root, ...newParts.slice(0, depth));
      const oldName = oldParts[depth] ?? name;
      if (oldName !== name) await rename(path.join(parent, oldName), path.join(parent, name));
    }
  }

  private readSize(file: string): number | undefined {
    return statSync(this.resolve(file), { throwIfNoEntry: false })?.size;
  }

  private async matchesHash(file: string): Promise<boolean> {
    const expected = HASH_IN_NAME.exec(file)?.[1];
    if (!expected) return false;
    const actual = await hashFile(this.resolve(file)).catch(() => '');
    return actual.startsWith(expected) || this.isSvgFromGit(file);
  }

  /** Whether it matches its hash but for the line ends, which a checkout may change. */
  private isSvgFromGit(file: string): boolean {
    const expected = file.endsWith('.svg') && HASH_IN_NAME.exec(file)?.[1];
    try {
      return Boolean(expected && computeHash(withUnixLineEnds(readFileSync(this.resolve(file)))).startsWith(expected));
    } catch {
      return false;
    }
  }

  private async removeEmptyFoldersAbove(file: string): Promise<void> {
    for (let folder = path.dirname(file); folder !== '.'; folder = path.dirname(folder)) {
      await rmdir(this.resolve(folder));
    }
  }
}
