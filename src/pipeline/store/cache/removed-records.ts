// A removed photo's record stays for a week in a journal of its own, and so keeps its files in the store.
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { computeHash } from '../hash';
import type { CacheRecord, Journal } from './journal';

const KEPT_MS = 7 * 86_400_000;

/** It ends as the journal of another manifest does, so every release reads it and spares its files. */
export function getRemovedJournal(journal: string): string {
  return journal.replace(/log$/, `removed-${computeHash(path.basename(journal)).slice(0, 8)}.log`);
}

/** Adds `dropped`, and forgets records that are too old, or whose source is among the `present` hashes again. */
export async function updateRemoved(journal: Journal, dropped: CacheRecord[], present: Set<string>): Promise<void> {
  const now = Date.now();
  const byResult = new Map<string, CacheRecord>();
  for (const record of [...journal.records, ...dropped.map((each) => ({ ...each, removedAt: now }))]) {
    if (present.has(record.hash) || now - (record.removedAt ?? 0) > KEPT_MS) continue;
    byResult.set(record.hash + record.recipe, record);
  }
  const records = [...byResult.values()];
  if (records.length > 0) await journal.replaceWith(records);
  else if (!journal.isEmpty) await rm(journal.file, { force: true });
}
