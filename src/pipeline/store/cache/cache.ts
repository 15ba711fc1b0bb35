import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { Output } from '../../entry';
import type { FileContent } from '../output-folder';
import { getFolders, listOtherJournals, type CachePlan } from './cache-plan';
import { CacheWriter } from './cache-writer';
import { FileStore } from './file-store';
import { Journal, type CacheRecord } from './journal';
import { readKnownInputs, saveKnownInputs, type KnownInputs } from './known-inputs';
import { RecordIndex } from './record-index';
import { getRemovedJournal, updateRemoved } from './removed-records';
import { isOwnShard, isConsumed, listShardJournals } from './shard-journals';

/** The results of earlier runs, from all folders of a plan. Other runs' journals are read only after a miss. */
export class Cache {
  private readonly own: Journal[];
  private readonly journals = new Map<string, Journal>();
  private readonly stores = new Map<string, FileStore>();
  private readonly writer: CacheWriter;
  private index?: RecordIndex;
  private readonly unreadable = new Set<string>();

  constructor(
    readonly plan: CachePlan,
    isReadOnly: boolean,
  ) {
    this.own = plan.own.map((file) => this.journalAt(file));
    this.writer = new CacheWriter(isReadOnly, plan.isRequired);
  }

  /** All that earlier runs recorded for this manifest, including replaced records. */
  get records(): CacheRecord[] {
    return this.manifestJournals.flatMap((file) => this.journalAt(file).records);
  }

  /** This manifest's records of sources that have gone or changed within a week. */
  get removedRecords(): CacheRecord[] {
    return this.manifestJournals.flatMap((file) => this.journalAt(getRemovedJournal(file)).records);
  }

  get warnings(): string[] {
    const spared = [...this.unreadable].map(
      (file) => `${file} cannot be read, so no file was deleted from its cache folder. Mend it or delete it.`,
    );
    return [...this.writer.warnings, ...spared];
  }

  /** The latest record of this key in the first journal where it passes the test. */
  byKey(key: string, test: (record: CacheRecord) => boolean = () => true): CacheRecord | undefined {
    for (const file of this.manifestJournals) {
      const record = this.journalAt(file).byKey(key);
      if (record && test(record)) return record;
    }
    return undefined;
  }

  /** Records of these bytes and options, under any name and manifest. That of `key` comes first. */
  byHash(hash: string, recipe: string, key: string): CacheRecord[] {
    if (!this.index) {
      this.index = new RecordIndex();
      const otherJournals = this.folders.flatMap((folder) => listOtherJournals(folder, this.plan));
      for (const file of new Set([...this.manifestJournals, ...otherJournals])) {
        for (const record of [...this.journalAt(file).records].reverse()) this.index.add(record);
      }
    }
    const own = this.byKey(key, (record) => record.hash === hash && record.recipe === recipe);
    return [...new Set([...(own ? [own] : []), ...this.index.get(hash, recipe)])];
  }

  /** The path of a stored file, if it still matches its hash. */
  async findFile(record: CacheRecord, output: Output): Promise<string | undefined> {
    for (const folder of this.folders) {
      const file = await this.storeIn(folder).find(record, output);
      if (file) return file;
    }
    return undefined;
  }

  /** Whether the cache keeps resized files, and has yet to get this one. */
  lacksFile(record: CacheRecord, output: Output): boolean {
    const { storeIn } = this.plan;
    return storeIn !== undefined && this.writer.mayWrite(storeIn) && !this.storeIn(storeIn).has(record, output);
  }

  /** Returns the stored file's path, if it was stored. */
  async addFile(record: CacheRecord, output: Output, from: FileContent, mayLink: boolean): Promise<string | undefined> {
    if (!this.lacksFile(record, output)) return undefined;
    const folder = this.plan.storeIn!;
    return this.writer.write(folder, () => this.storeIn(folder).put(record, output, from, mayLink));
  }

  add(record: CacheRecord): Promise<void> {
    return this.writeEach((journal) => journal.add(record));
  }

  /** Forgets all other records. */
  keepOnly(kept: CacheRecord[]): Promise<void> {
    return this.writeEach((journal) => journal.replaceWith(kept));
  }

  /**
   * Keeps the records of the sources that were `built`, and the `lastGood` ones of those that failed. Deletes the
   * journals of the shards that this run has taken over, and the stored files that no journal needs.
   */
  async cleanUp(built: CacheRecord[], lastGood: CacheRecord[]): Promise<void> {
    const kept = [...built, ...lastGood];
    const present = new Set(built.map(({ hash }) => hash));
    const allShards = listShardJournals(this.plan).map((file) => this.journalAt(file));
    const consumed = allShards.filter((shard) => isConsumed(shard, kept, this.plan));
    await this.writeEach(async (journal, folder) => {
      const hasStore = this.plan.storeIn !== undefined && this.storeIn(folder) === this.storeIn(this.plan.storeIn);
      const shards = consumed.filter(({ file }) => path.dirname(file) === folder);
      const earlier = [...(hasStore ? [journal] : []), ...shards].flatMap(({ records }) => records);
      const dropped = earlier.filter(({ hash }) => !present.has(hash));
      await updateRemoved(this.journalAt(getRemovedJournal(journal.file)), dropped, present);
      await journal.replaceWith(kept);
      for (const { file } of shards) await rm(file, { force: true });
      await this.storeIn(folder).keepOnly(this.neededIn(folder, hasStore ? kept : []));
    });
  }

  /** This manifest's shards that are still in its folders. */
  get ownShards(): string[] {
    return listShardJournals(this.plan).filter((file) => isOwnShard(file, this.plan));
  }

  /** From each of this manifest's journals that has any. The first is the one that every run writes. */
  readKnownInputs(): KnownInputs[] {
    return this.manifestJournals.map(readKnownInputs).filter(({ keys }) => keys.size > 0);
  }

  saveKnownInputs(known: KnownInputs): Promise<void> {
    return this.writeEach(({ file }) => saveKnownInputs(file, known));
  }

  private get manifestJournals(): string[] {
    return [...this.plan.own, ...this.plan.readOnly];
  }

  private get folders(): string[] {
    return getFolders(this.manifestJournals);
  }

  private async writeEach(work: (journal: Journal, folder: string) => void | Promise<void>): Promise<void> {
    for (const journal of this.own) {
      const folder = path.dirname(journal.file);
      await this.writer.write(folder, () => work(journal, folder));
    }
  }

  private *neededIn(folder: string, kept: CacheRecord[]): Generator<readonly CacheRecord[] | 'unknown'> {
    yield kept;
    for (const file of listOtherJournals(folder, this.plan)) {
      // Read again, as another manifest's build may be running.
      const { records, isIntact } = new Journal(file);
      if (!isIntact) this.unreadable.add(file);
      yield isIntact ? records : 'unknown';
    }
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
