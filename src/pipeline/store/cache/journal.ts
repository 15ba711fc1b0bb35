import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { inBatches, writeAtomically, writeError } from '../atomic-write';
import type { Description } from '../../entry';

export interface CacheRecord {
  key: string;
  /** The file's size and times. While they are unchanged, it is not read. */
  stamp: string;
  /** The hash of the source's bytes. */
  hash: string;
  /** The hash of the options that affect the outputs. */
  recipe: string;
  /** The version of the code that made it. The first release did not write it. */
  revision?: number;
  description: Description;
  /** When its source was found to be gone, in the journal of removed sources. */
  removedAt?: number;
}

const CHECKSUM_LENGTH = 8;

// The line break comes first, so that a line torn by a kill does not spoil the next one.
export function toLine(record: object): string {
  const json = JSON.stringify(record);
  return `\n${crc32(json).toString(16).padStart(CHECKSUM_LENGTH, '0')}${json}`;
}

function* toLines(records: CacheRecord[]): Generator<string> {
  for (const record of records) yield toLine(record);
}

function tryRead(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

export function readIfPossible(file: string): Buffer {
  return tryRead(file) ?? Buffer.alloc(0);
}

function* splitLines(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length;) {
    const lineBreak = bytes.indexOf('\n', start);
    const end = lineBreak < 0 ? bytes.length : lineBreak;
    if (end > start) yield bytes.subarray(start, end);
    start = end + 1;
  }
}

/** Undefined for a damaged line, whose source is then built again. */
export function fromLine<T = CacheRecord>(line: Buffer): T | undefined {
  const json = line.subarray(CHECKSUM_LENGTH);
  const isIntact = json.length > 0 && crc32(json) === parseInt(line.toString('latin1', 0, CHECKSUM_LENGTH), 16);
  return isIntact ? (JSON.parse(json.toString()) as T) : undefined;
}

/** For a file that holds one line. Undefined if it is missing or damaged. */
export function readIfIntact<T>(file: string): T | undefined {
  return fromLine<T>(readIfPossible(file).subarray(1));
}

export function prepareFolder(folder: string): void {
  const isNew = mkdirSync(folder, { recursive: true }) !== undefined;
  if (isNew) writeFileSync(path.join(folder, '.gitignore'), '*\n');
}

/** A file with one checksummed line for each finished source. */
export class Journal {
  /** All that earlier runs recorded, including replaced records. */
  readonly records: readonly CacheRecord[];
  /** False if the file is there, and some or all of it cannot be read. */
  readonly isIntact: boolean;
  private readonly recordsByKey: Map<string, CacheRecord>;
  private lineCount: number;

  constructor(readonly file: string) {
    const bytes = tryRead(file);
    const lines = Array.from(splitLines(bytes ?? Buffer.alloc(0)), (line) => fromLine(line));
    this.lineCount = lines.length;
    this.records = lines.filter((record) => record !== undefined);
    this.isIntact = this.records.length === lines.length && (bytes !== undefined || !existsSync(file));
    this.recordsByKey = new Map(this.records.map((record) => [record.key, record]));
  }

  get isEmpty(): boolean {
    return this.lineCount === 0;
  }

  byKey(key: string): CacheRecord | undefined {
    return this.recordsByKey.get(key);
  }

  /** Saves at once, so that a killed run loses nothing that it finished. */
  add(record: CacheRecord): void {
    try {
      appendFileSync(this.file, toLine(record));
    } catch (error) {
      throw writeError(this.file, error);
    }
    this.recordsByKey.set(record.key, record);
    this.lineCount++;
  }

  /** Rewrites the file with exactly these records, whichever journal they came from. */
  async replaceWith(records: CacheRecord[]): Promise<void> {
    const holdsThem = records.length === this.lineCount && records.every((each) => this.byKey(each.key) === each);
    if (!holdsThem) await writeAtomically(this.file, inBatches(toLines(records)));
  }
}
