import type { CacheRecord } from './journal';

/** Copies of one file give equal results, and a lookup that tried thousands of them would be quadratic. */
const MAX_COPIES = 8;

/** Finds the records of the same bytes and options, under any name. Those that were added first come first. */
export class RecordIndex {
  private readonly records = new Map<string, CacheRecord[]>();

  add(record: CacheRecord): void {
    const same = this.get(record.hash, record.recipe);
    if (same.length < MAX_COPIES) this.records.set(record.hash + record.recipe, [...same, record]);
  }

  get(hash: string, recipe: string): CacheRecord[] {
    return this.records.get(hash + recipe) ?? [];
  }
}
