// The cache of remote images' results: in memory, and in one file for each.
import { utimes } from 'node:fs/promises';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Description } from '../entry';
import { writeAtomically } from '../store/atomic-write';
import { prepareFolder, readIfIntact, toLine } from '../store/cache/journal';
import { pruneIfDue } from './prune';
import type { Validators } from './request';

export interface Route {
  /** The origins that it was redirected to. */
  via: string[];
  /** The hash of the URL at which the redirects ended, if there were any. */
  target?: string;
}

export interface Result extends Validators, Route {
  description: Description;
  /** What its files are named after. Earlier releases wrote none. */
  name?: string;
  /** See `Job`. Earlier releases wrote none. */
  imageId?: string;
  /** All that was written for it, also for its earlier versions, as paths from the cache's folder. */
  files?: string[];
  /** When the host last confirmed it. */
  checkedAt: number;
  /** When the host was last found to be down. */
  failedAt?: number;
}

/** By their files' paths. About ten megabytes. */
export const resultsInMemory = new LRUCache<string, Result>({ max: 10_000 });

export function loadResult(file: string): Result | undefined {
  if (resultsInMemory.has(file)) return resultsInMemory.get(file);
  const result = readIfIntact<Result>(file);
  resultsInMemory.set(file, result);
  // Pruning goes by the file's time. The disk may be read-only.
  if (result) utimes(file, new Date(), new Date()).catch(() => {});
  return result;
}

export async function saveResult(file: string, result: Result): Promise<void> {
  resultsInMemory.set(file, result);
  try {
    prepareFolder(path.dirname(file));
    await writeAtomically(file, toLine(result));
    await pruneIfDue(path.dirname(file));
  } catch {
    // The disk of a serverless host is read-only. The memory still has the result.
  }
}
