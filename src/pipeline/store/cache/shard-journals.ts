// A shard has a journal of its own, so that copying one cache folder over another replaces nothing.
import path from 'node:path';
import { getFolders, listOtherJournals, type CachePlan } from './cache-plan';
import type { CacheRecord, Journal } from './journal';

const SHARD_NAME = /\.shard-\d+-of-\d+-[\da-f]{8}\.log$/;

function getShardPrefix(journal: string): string {
  return journal.replace(/log$/, 'shard-');
}

/** `shard` is a string such as `3-of-16`. */
export function createShardPlan({ own, readOnly }: CachePlan, shard: string, recipe: string): CachePlan {
  const journal = `${getShardPrefix(own[0]!)}${shard}-${recipe}.log`;
  return { own: [journal], readOnly: [...own, ...readOnly], storeIn: path.dirname(journal), isRequired: true };
}

/** The shard journals of any manifest, in the folders that the run writes. */
export function listShardJournals(plan: CachePlan): string[] {
  return getFolders(plan.own)
    .flatMap((folder) => listOtherJournals(folder, plan))
    .filter((file) => SHARD_NAME.test(file));
}

export function isOwnShard(file: string, { own }: CachePlan): boolean {
  return own.some((journal) => file.startsWith(getShardPrefix(journal)));
}

/** Whether a shard's journal may be deleted. Days of work must survive a run with the wrong options or manifest. */
export function isConsumed({ file, records, isIntact }: Journal, kept: CacheRecord[], plan: CachePlan): boolean {
  const recipes = new Set(kept.map(({ recipe }) => recipe));
  if (isOwnShard(file, plan) && records.some(({ recipe }) => recipes.has(recipe))) return true;
  const taken = new Set(kept.map(({ hash, recipe }) => hash + recipe));
  return isIntact && records.every(({ hash, recipe }) => taken.has(hash + recipe));
}
