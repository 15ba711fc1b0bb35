import { statSync, type Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Cache, CacheRecord } from './cache';
import type { Source } from './discover';
import { NAME_HASH_LENGTH, outputPaths, summarize, type Description } from './entry';
import { causeOf, SourceError } from './errors';
import { hashOf, hashOfFile } from './hash';
import type { Settings } from './options';
import type { OutputFolder } from './output-folder';
import { renderPicture } from './render-picture';
import { renderVideo } from './render-video';

export interface Workshop {
  settings: Settings;
  recipe: string;
  cache: Cache;
  folder?: OutputFolder;
  ffmpeg: string;
}

export interface Processed {
  record: CacheRecord;
  /** The source's size. */
  bytes: number;
  decoded: boolean;
}

/** Raise this when the same options give other results, so that caches are rebuilt. */
const REVISION = 1;
/** Some file systems keep times in steps of two seconds, so a file that just changed may change again unnoticed. */
const SETTLE_MS = 2000;

export const recipeOf = ({ outDir, widths, formats, quality }: Settings): string =>
  hashOf(JSON.stringify([REVISION, outDir && [widths, formats, quality]])).slice(0, 8);

const stampOf = ({ size, mtimeMs, ctimeMs }: Stats): string => `${size}/${mtimeMs}/${ctimeMs}`;

function unreadable(error: unknown): never {
  throw new SourceError(`cannot be read: ${causeOf(error)}`, { cause: error });
}

const isComplete = ({ key, description }: CacheRecord, folder?: OutputFolder): boolean =>
  outputPaths(key, description.outputs).every((file) => folder?.has(file));

/** The result of an earlier run, if the file's size and times say that it still holds. Reads no file. */
export function findUnchanged(source: Source, { cache, recipe, folder }: Workshop): Processed | undefined {
  const record = cache.byKey(source.key);
  if (record?.recipe != recipe) return;
  try {
    const stats = statSync(source.file);
    if (record.stamp == stampOf(stats) && isComplete(record, folder))
      return { record, bytes: stats.size, decoded: false };
  } catch {
    // processSource reports the cause.
  }
}

async function render(
  source: Source,
  bytes: Buffer | undefined,
  { settings, ffmpeg }: Workshop,
): Promise<[Description, (Buffer | string)[]]> {
  const rendered = await (bytes ? renderPicture(bytes, settings) : renderVideo(ffmpeg, source.file, settings));
  return [summarize(rendered), rendered.renditions.map(({ data }) => data)];
}

/** Describes a source and writes its outputs. Known bytes, also under another name or time, are not decoded. */
export async function processSource(source: Source, workshop: Workshop): Promise<Processed> {
  const { cache, recipe, folder, settings } = workshop;
  const stats = await stat(source.file).catch(unreadable);
  const stamp = Date.now() - stats.ctimeMs > SETTLE_MS ? stampOf(stats) : '';
  if (!stats.size) throw new SourceError('the file is empty');
  const bytes = source.isVideo ? undefined : await readFile(source.file).catch(unreadable);
  const hash = bytes ? hashOf(bytes) : await hashOfFile(source.file).catch(unreadable);

  const known = [cache.byKey(source.key), cache.byContent(hash, recipe)].find(
    (record) => record?.hash == hash && record.recipe == recipe && isComplete(record, folder),
  );
  const [description, contents] = known
    ? [
        known.description,
        outputPaths(known.key, known.description.outputs).map((file) => path.join(settings.outDir!, file)),
      ]
    : await render(source, bytes, workshop);
  if (source.isVideo && folder && !known) {
    const format = path.extname(source.file).slice(1).toLowerCase();
    description.outputs.push({ format, hash: hash.slice(0, NAME_HASH_LENGTH), bytes: stats.size });
    contents.push(source.file);
  }
  const record = { key: source.key, stamp, hash, recipe, description };
  // Recorded first, so that files written just before a kill can still be pruned.
  cache.add(record);
  const files = outputPaths(source.key, description.outputs);
  for (const [index, file] of files.entries()) await folder!.put(file, contents[index]!);
  return { record, bytes: stats.size, decoded: !known };
}
