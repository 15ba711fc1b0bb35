import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { Output } from '../../entry';
import { writeError } from '../atomic-write';
import { getFolders, listOtherJournals, type CachePlan } from './cache-plan';
import { FileStore } from './file-store';
import { Journal, prepareFolder, type CacheRecord } from './journal';
import { readSavedInputs, saveInputs, type InputState } from './known-inputs';
import { isOwnShard, isConsumed, listShardJournals } from './shard-journals';

/** The results of earlier runs, from all folders of a plan. Other runs' journals are read only after a miss. */
export class Cache {
  /** Gets a copy of each resized file. */
  readonly store?: FileStore;
  private readonly own: Journal[];
  private readonly journals = new Map<string, Journal>();
  private readonly stores = new Map<string, FileStore>();
  private recordsByHash?: Map<string, CacheRecord[]>;
  private isPrepared = false;

  constructor(
    private readonly plan: CachePlan,
    private readonly isReadOnly: boolean,
  ) {
    this.own = plan.own.map((file) => this.journalAt(file));
    if (plan.storeIn && !isReadOnly) this.store = this.storeIn(plan.storeIn);
  }

  /** All that earlier runs recorded for this manifest, including replaced records. */
  get records(): CacheRecord[] {
    return this.manifestJournals.flatMap((file) => this.journalAt(file).records);
  }

  get folders(): string[] {
    return getFolders(this.manifestJournals);
  }

  /** The latest record of this key in the first journal where it passes the test. */
  byKey(key: string, test: (record: CacheRecord) => boolean = () => true): CacheRecord | undefined {
    for (const file of this.manifestJournals) {
      const record = this.journalAt(file).byKey(key);
      if (record && test(record)) return record;
    }
    return undefined;
  }

  /** The records of these bytes, under any name, options and manifest. This manifest's latest comes first. */
  byHash(hash: string): CacheRecord[] {
    if (!this.recordsByHash) {
      this.recordsByHash = new Map();
      const otherJournals = this.folders.flatMap((folder) => listOtherJournals(folder, this.plan));
      for (const file of new Set([...this.manifestJournals, ...otherJournals])) {
        for (const record of [...this.journalAt(file).records].reverse()) {
          const same = this.recordsByHash.get(record.hash) ?? [];
          same.push(record);
          this.recordsByHash.set(record.hash, same);
        }
      }
    }
    return this.recordsByHash.get(hash) ?? [];
  }

  /** The path of a stored file, if it still matches its hash. */
  async findFile(record: CacheRecord, output: Output): Promise<string | undefined> {
    for (const folder of this.folders) {
      const file = await this.storeIn(folder).find(record, output);
      if (file) return file;
    }
    return undefined;
  }

  /** Call it before any write, so that a new folder gets its `.gitignore`. */
  prepare(): void {
    if (this.isPrepared || this.isReadOnly) return;
    for (const file of this.plan.own) {
      try {
        prepareFolder(path.dirname(file));
      } catch (error) {
        throw writeError(file, error);
      }
    }
    this.isPrepared = true;
  }

  add(record: CacheRecord): void {
    if (this.isReadOnly) return;
    this.prepare();
    for (const journal of this.own) journal.add(record);
  }

  /** Forgets all other records. */
  async keepOnly(kept: CacheRecord[]): Promise<void> {
    this.prepare();
    for (const journal of this.own) await journal.replaceWith(kept);
  }

  /** Deletes the journals of the shards that this run has taken over, and the stored files that no journal needs. */
  async removeUnused(kept: CacheRecord[]): Promise<void> {
    for (const file of listShardJournals(this.plan)) {
      if (isConsumed(this.journalAt(file), kept, this.plan)) await rm(file, { force: true });
    }
    for (const folder of getFolders(this.plan.own)) await this.storeIn(folder).keepOnly(this.neededIn(folder, kept));
  }

  /** This manifest's shards that are still in its folders. */
  get ownShards(): string[] {
    return listShardJournals(this.plan).filter((file) => isOwnShard(file, this.plan));
  }

  /** Whether the last run that finished was given this input too. */
  knowsInput(input: string): boolean {
    return this.plan.own.some((journal) => readSavedInputs(journal).has(path.resolve(input)));
  }

  /** Whether the input had any files in that run. The first journal wins, because every run writes it. */
  readInputState(input: string): InputState {
    const states = this.manifestJournals.map(
      (journal) => readSavedInputs(journal).get(path.resolve(input)) ?? 'unknown',
    );
    return states.find((state) => state !== 'unknown') ?? 'unknown';
  }

  async saveInputs(inputs: readonly string[], empty: string[]): Promise<void> {
    this.prepare();
    for (const journal of this.plan.own) await saveInputs(journal, inputs, empty);
  }

  private get manifestJournals(): string[] {
    return [...this.plan.own, ...this.plan.readOnly];
  }

  private *neededIn(folder: string, kept: CacheRecord[]): Generator<readonly CacheRecord[]> {
    if (this.storeIn(folder) === this.store) yield kept;
    // Read again, as another manifest's build may be running.
    for (const file of listOtherJournals(folder, this.plan)) yield new Journal(file).records;
  }

  private journalAt(file: string): Journal {
    if (!this.journals.has(file)) this.journals.set(file, new Journal(file));
    return this.journals.get(file)!;
  }

  private storeIn(folder: string): FileStore {
    const whole = path.resolve(folder);
    if (!this.stores.has(whole)) this.stores.set(whole, new FileStore(whole));
    return this.stores.get(whole)!;
  }
}
