// A cache may be read-only, as in a container's image or on a shared disk. A build then only reads it.
import path from 'node:path';
import { errorCode, getErrorMessage } from '../../errors';
import { relativeToCwd } from '../../sources/names';
import { writeError } from '../atomic-write';
import { prepareFolder } from './journal';

const REFUSALS = ['EACCES', 'EPERM', 'EROFS'];

export class CacheWriter {
  private readonly prepared = new Set<string>();
  /** Why each folder, by its absolute path, cannot be written. */
  private readonly refusals = new Map<string, string>();

  /** With `isRequired`, a refusal is an error. */
  constructor(
    private readonly isReadOnly: boolean,
    private readonly isRequired = false,
  ) {}

  get warnings(): string[] {
    return [...this.refusals].map(
      ([folder, cause]) =>
        `The cache folder ${relativeToCwd(folder)} cannot be written (${cause}), so it was only read.`,
    );
  }

  mayWrite(folder: string): boolean {
    return !this.isReadOnly && (this.refusals.size === 0 || !this.refusals.has(path.resolve(folder)));
  }

  /** Undefined if the folder may not be written. */
  async write<T>(folder: string, work: () => T | Promise<T>): Promise<T | undefined> {
    if (!this.mayWrite(folder)) return undefined;
    try {
      this.prepare(folder);
      return await work();
    } catch (error) {
      const cause = (error as Error).cause ?? error;
      if (this.isRequired || !REFUSALS.includes(errorCode(cause))) throw error;
      this.refusals.set(path.resolve(folder), getErrorMessage(cause));
      return undefined;
    }
  }

  private prepare(folder: string): void {
    try {
      if (!this.prepared.has(folder)) prepareFolder(folder);
    } catch (error) {
      throw writeError(folder, error);
    }
    this.prepared.add(folder);
  }
}
