// The cache of remote images' results: in memory, and in one file for each.
import { utimes } from 'node:fs/promises';
import path from 'node:path';
import type { Description } from '../entry';
import { writeAtomically } from '../store/atomic-write';
import { prepareFolder, readIfIntact, toLine } from '../store/cache/journal';
import { pruneIfDue } from './prune';
import type { Validators } from './request';

export interface Result extends Validators {
  description: Description;
  /** What its files are named after. Earlier releases wrote none. */
  name?: string;
  /** The origins that it was redirected to. */
  via: string[];
  /** When the host last confirmed it. */
  checkedAt: number;
  /** When the host was last found to be down. */
  failedAt?: number;
}

/** About ten megabytes. */
const MAX_IN_MEMORY = 10_000;
const inMemory = new Map<string, Result>();

export function cacheResult(file: string, result: Result): void {
  // A Map keeps the order of insertion, so the first is the one that was used longest ago.
  inMemory.delete(file);
  inMemory.set(file, result);
  if (inMemory.size > MAX_IN_MEMORY) inMemory.delete(inMemory.keys().next().value!);
}

export function loadResult(file: string): Result | undefined {
  const result = inMemory.get(file) ?? readIfIntact<Result>(file);
  if (!result) return undefined;
  // Pruning goes by the file's time. The disk may be read-only.
  if (!inMemory.has(file)) utimes(file, new Date(), new Date()).catch(() => {});
  cacheResult(file, result);
  return result;
}

export async function saveResult(file: string, result: Result): Promise<void> {
  cacheResult(file, result);
  try {
    prepareFolder(path.dirname(file));
    await writeAtomically(file, toLine(result));
    await pruneIfDue(path.dirname(file));
  } catch {
    // The disk of a serverless host is read-only. The memory still has the result.
  }
}
