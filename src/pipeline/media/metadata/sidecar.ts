// The files in which photo managers keep what they know of an image or a video.
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import type { EntryMetadata } from '../../../manifest';
import { getErrorMessage, formatBytes } from '../../errors';
import { MAX_SIDECAR_BYTES } from '../../metadata-limits';
import { decodeText } from '../../text';
import { toCameraTime } from './dates';
import { extractMetadata, type Blocks, type ExtractedMetadata } from './fields';
import { parseXmp } from './xmp';

interface Takeout {
  description?: unknown;
  photoTakenTime?: { timestamp?: unknown };
}

async function parseXmpSidecar(bytes: Buffer): Promise<Blocks> {
  const xmp = await parseXmp(bytes);
  if (!xmp) throw new Error('it is not whole XMP');
  return { xmp: (name) => xmp.get(name) };
}

function parseJson(bytes: Buffer): Takeout {
  try {
    return (JSON.parse(decodeText(bytes)) ?? {}) as Takeout;
  } catch {
    throw new Error('it is not valid JSON');
  }
}

/** Its `title` is only the file's name, and its `creationTime` is that of the upload. */
function parseTakeoutSidecar(bytes: Buffer, file: string): Blocks {
  const { description, photoTakenTime } = parseJson(bytes);
  // A plain `a.json` may well be some other program's.
  if (!photoTakenTime && !path.basename(file, '.json').includes('.')) return {};
  const taken = new Date(Number(photoTakenTime?.timestamp ?? 0) * 1000);
  if (Number.isNaN(taken.getTime())) throw new Error('its photoTakenTime is no number of seconds');
  const tags: Record<string, unknown> = { 'dc:description': description, 'photoshop:DateCreated': taken.toISOString() };
  return { xmp: (name) => (typeof tags[name] === 'string' ? tags[name] : undefined) };
}

async function readBlocks(file: string): Promise<Blocks> {
  const kind = /\.xmp$/i.test(file) ? 'xmp' : 'json';
  const [{ size }, limit] = [await stat(file), MAX_SIDECAR_BYTES[kind]];
  if (size > limit) throw new Error(`it has ${formatBytes(size)}, and the limit is ${formatBytes(limit)}`);
  const bytes = await readFile(file);
  return kind === 'xmp' ? parseXmpSidecar(bytes) : parseTakeoutSidecar(bytes, file);
}

/** Each field comes from the first of `files` that has it. A damaged file gives a warning. */
export async function readSidecars(files: string[]): Promise<ExtractedMetadata | undefined> {
  if (files.length === 0) return undefined;
  const all: ExtractedMetadata = { fields: {}, warnings: [] };
  for (const file of files) {
    try {
      const { fields, rights, warnings } = extractMetadata(await readBlocks(file));
      all.warnings.push(...warnings.map((warning) => `in its sidecar ${path.basename(file)}, ${warning}`));
      all.fields = { ...fields, ...all.fields };
      if (rights) all.rights = { ...rights, ...all.rights };
    } catch (error) {
      all.warnings.push(
        `its sidecar ${path.basename(file)} was left out, as it cannot be read: ${getErrorMessage(error)}`,
      );
    }
  }
  return all;
}

/** A sidecar wins over the file. If both give the same instant, the file's local time or offset is kept. */
export function withSidecar(own: EntryMetadata = {}, { date, ...texts }: EntryMetadata = {}): EntryMetadata {
  // Some programs copy only the day, and the time of day would be lost.
  const isNewDate = date && !own.date?.startsWith(date);
  return { ...own, ...(isNewDate && { date: toCameraTime(date, own.date) }), ...texts };
}
