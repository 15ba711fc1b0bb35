import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { inBatches, writeAtomically, writeError } from './atomic-write';
import type { Description } from './entry';

export interface CacheRecord {
  key: string;
  /** Size and times. While they hold, the file need not even be read. */
  stamp: string;
  /** Of the source's bytes. */
  hash: string;
  /** Of the options that shape the outputs. */
  recipe: string;
  description: Description;
}

export interface Cache {
  /** What earlier runs recorded, also what has since been replaced. */
  records: readonly CacheRecord[];
  byKey(key: string): CacheRecord | undefined;
  byContent(hash: string, recipe: string): CacheRecord | undefined;
  /** Saves at once, so that a killed run loses nothing that it finished. */
  add(record: CacheRecord): void;
  /** Forgets all else. */
  keepOnly(records: CacheRecord[]): Promise<void>;
}

const CHECKSUM_LENGTH = 8;

// The line break comes first, so that a line torn by a kill does not spoil the next one.
function toLine(record: CacheRecord): string {
  const json = JSON.stringify(record);
  return `\n${crc32(json).toString(16).padStart(CHECKSUM_LENGTH, '0')}${json}`;
}

function* toLines(records: CacheRecord[]): Generator<string> {
  for (const record of records) yield toLine(record);
}

/** A damaged line is dropped, and its source is built again. */
function readRecords(file: string): { records: CacheRecord[]; lines: number } {
  const records: CacheRecord[] = [];
  let lines = 0;
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch {
    return { records, lines };
  }
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(10, start);
    if (end < 0) end = bytes.length;
    if (end == start) continue;
    lines++;
    const json = bytes.subarray(start + CHECKSUM_LENGTH, end);
    if (json.length && crc32(json) == parseInt(bytes.toString('latin1', start, start + CHECKSUM_LENGTH), 16)) {
      records.push(JSON.parse(json.toString()) as CacheRecord);
    }
  }
  return { records, lines };
}

function prepareFolder(folder: string): void {
  if (mkdirSync(folder, { recursive: true })) writeFileSync(path.join(folder, '.gitignore'), '*\n');
}

/** A journal with one checksummed line for each finished source. */
export function openCache(file: string, readOnly: boolean): Cache {
  const { records, lines } = readRecords(file);
  const keys = new Map(records.map((record) => [record.key, record]));
  let contents: Map<string, CacheRecord> | undefined;
  let added = 0;
  return {
    records,
    byKey: (key) => keys.get(key),
    byContent(hash, recipe) {
      contents ??= new Map(records.map((record) => [record.hash + record.recipe, record]));
      return contents.get(hash + recipe);
    },
    add(record) {
      if (readOnly) return;
      try {
        if (!added++) prepareFolder(path.dirname(file));
        appendFileSync(file, toLine(record));
      } catch (error) {
        throw writeError(file, error);
      }
    },
    async keepOnly(kept) {
      if (!readOnly && kept.length != lines + added) await writeAtomically(file, inBatches(toLines(kept)));
    },
  };
}
