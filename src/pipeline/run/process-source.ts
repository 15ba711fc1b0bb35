import { statSync, type Stats } from 'node:fs';
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { nameHash, outputPaths, summarize } from '../entry';
import { causeOf, SourceError } from '../errors';
import { mayStateAdobeRgb } from '../media/formats/adobe-rgb';
import type { Found } from '../media/metadata/fields';
import { readSidecars } from '../media/metadata/sidecar';
import { renderPicture } from '../media/render-picture';
import type { Ffmpeg } from '../media/video/ffmpeg';
import { renderVideo, type VideoMode } from '../media/video/render-video';
import type { Settings } from '../options';
import type { Source } from '../sources/discover';
import type { Cache } from '../store/cache';
import { hashOf, hashOfFile } from '../store/hash';
import type { CacheRecord } from '../store/journal';
import type { OutputFolder } from '../store/output-folder';
import { isOfThisRevision, REVISION, type Recipes } from '../store/recipe';
import { withUnixLineEnds } from '../text';
import { hasCameraAsAsked, withCameraAsAsked } from '../with-camera';
import { hasCurrentMetadata, readerFor, withMetadataReread } from '../with-metadata';
import { hasPreviewAsAsked, withPreviewAsAsked, type Made } from '../with-preview';
import { findFiles, placeFiles, restoreFiles } from './record-files';

/** What all sources of a run are built with. */
export interface Workshop {
  settings: Settings;
  videos: VideoMode;
  videoSize: number;
  recipes: Recipes;
  cache: Cache;
  folder?: OutputFolder;
  ffmpeg: Ffmpeg;
  /** `share` runs from 0 to 1. */
  onConverting?(key: string, share: number): void;
}

export interface Processed {
  record: CacheRecord;
  /** The source's size. */
  bytes: number;
  decoded: boolean;
}

/** Some file systems keep times in steps of two seconds, so a file that just changed may change again unnoticed. */
const SETTLE_MS = 2000;

/** Of a source and its sidecars. */
function stampOf(all: Stats[]): string {
  return all.map(({ size, mtimeMs, ctimeMs }) => `${size}/${mtimeMs}/${ctimeMs}`).join(' ');
}

/** Empty where the times cannot be trusted yet, or a sidecar has gone. */
async function settledStampOf(stats: Stats, sidecars: string[]): Promise<string> {
  const others = await Promise.all(sidecars.map((file) => stat(file))).catch(() => undefined);
  const all = [stats, ...(others ?? [])];
  return others && all.every(({ ctimeMs }) => Date.now() - ctimeMs > SETTLE_MS) ? stampOf(all) : '';
}

function unreadable(error: unknown): never {
  throw new SourceError(`cannot be read: ${causeOf(error)}`, { cause: error });
}

function damagedOutput(error: unknown): never {
  throw new SourceError(`its preview could not be made from its resized file: ${causeOf(error)}`, { cause: error });
}

export function recipeFor(source: Source, { recipes }: Workshop): string {
  return source.isVideo ? recipes.video : recipes.picture;
}

function isUpToDate(record: CacheRecord, source: Source, workshop: Workshop, bytes?: Buffer): boolean {
  if (record.recipe !== recipeFor(source, workshop) || record.description.isMakeshift) return false;
  return isOfThisRevision(record, Boolean(bytes && !mayStateAdobeRgb(bytes)));
}

/** The result of an earlier run, if the file's size and times say that it still holds. Reads no file. */
function findUnchanged(source: Source, workshop: Workshop): Processed | undefined {
  try {
    const stats = statSync(source.file);
    const stamp = stampOf([stats, ...source.sidecars.map((file) => statSync(file))]);
    const holds = (record: CacheRecord): boolean =>
      record.stamp === stamp &&
      isUpToDate(record, source, workshop) &&
      hasCurrentMetadata(record.description, workshop.settings) &&
      hasCameraAsAsked(record.description, workshop.settings) &&
      hasPreviewAsAsked(record.description, workshop.settings);
    const record = workshop.cache.byKey(source.key, holds);
    return record && { record, bytes: stats.size, decoded: false };
  } catch {
    // Reading the file reports the cause.
    return undefined;
  }
}

/** Git may change an SVG's line ends in a checkout, which must not change its URL. One that is published stays so. */
async function readPicture({ file, key }: Source, folder?: OutputFolder): Promise<Buffer> {
  const bytes = await readFile(file).catch(unreadable);
  if (!/\.svg$/i.test(key)) return bytes;
  const [copy = ''] = outputPaths(key, [{ format: 'svg', hash: nameHash(hashOf(bytes)), bytes: bytes.length }]);
  return folder?.has(copy) ? bytes : withUnixLineEnds(bytes);
}

/** The first of these records whose files can all be had. `picture` is the source's bytes, which a clip lacks. */
async function reuse(records: CacheRecord[], workshop: Workshop, picture?: Buffer): Promise<Made | undefined> {
  for (const record of records) {
    const needsRereading = picture && !hasCurrentMetadata(record.description, workshop.settings);
    const description = needsRereading ? await withMetadataReread(record.description, picture) : record.description;
    const contents = description && (await findFiles(record, workshop));
    if (contents) return { description, contents };
  }
  return undefined;
}

async function makePicture(bytes: Buffer, { settings }: Workshop, sidecar?: Found): Promise<Made> {
  const rendered = await renderPicture(bytes, settings, sidecar?.rights);
  return { description: summarize(rendered), contents: rendered.renditions.map(({ data }) => data) };
}

async function makeVideo(source: Source, sourceHash: string, scratch: string, workshop: Workshop): Promise<Made> {
  const onProgress = (share: number): void => workshop.onConverting?.(source.key, share);
  const job = { file: source.file, mode: workshop.videos, longestSide: workshop.videoSize, scratch, onProgress };
  const { rendered, file, isMakeshift } = await renderVideo(workshop.ffmpeg, job, workshop.settings);
  const description = { ...summarize(rendered), ...(isMakeshift && { isMakeshift }) };
  if (!workshop.folder) return { description, contents: [] };
  const hash = file === source.file ? sourceHash : await hashOfFile(file);
  const format = path.extname(file).slice(1).toLowerCase();
  description.outputs.push({ format, hash: nameHash(hash), bytes: (await stat(file)).size });
  return { description, contents: [...rendered.renditions.map(({ data }) => data), file] };
}

async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(path.join(tmpdir(), 'lazylens-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Known bytes, also under another name or time, are not decoded. */
async function readAndProcess(source: Source, workshop: Workshop): Promise<Processed> {
  const { cache, folder } = workshop;
  const stats = await stat(source.file).catch(unreadable);
  const stamp = await settledStampOf(stats, source.sidecars);
  if (stats.size === 0) throw new SourceError('the file is empty');
  const bytes = source.isVideo ? undefined : await readPicture(source, folder);
  const hash = bytes ? hashOf(bytes) : await hashOfFile(source.file).catch(unreadable);
  const sidecar = await readSidecars(source.sidecars);
  // A picture's resized files hold its rights.
  const hasSameRights = ({ description }: CacheRecord): boolean =>
    !bytes || !folder || isDeepStrictEqual(description.sidecar?.rights, sidecar?.rights);
  const isUsable = (record: CacheRecord): boolean =>
    hasSameRights(record) && isUpToDate(record, source, workshop, bytes);
  const known = await reuse(cache.byHash(hash).filter(isUsable), workshop, bytes);

  async function save(made: Made): Promise<Processed> {
    const { description, contents } = await withPreviewAsAsked(made, workshop.settings).catch(damagedOutput);
    const reader = readerFor(workshop.settings);
    const record = {
      key: source.key,
      stamp,
      hash,
      recipe: recipeFor(source, workshop),
      revision: REVISION,
      description: await withCameraAsAsked({ ...description, sidecar, reader }, workshop.settings, bytes),
    };
    // Recorded first, so that files written just before a kill can still be pruned.
    cache.add(record);
    await placeFiles(record, contents, workshop, known !== undefined);
    return { record, bytes: stats.size, decoded: !known };
  }

  if (known) return save(known);
  if (bytes) return save(await makePicture(bytes, workshop, sidecar));
  return inScratchFolder(async (scratch) => save(await makeVideo(source, hash, scratch, workshop)));
}

/** Describes a source and writes its outputs. */
export async function processSource(source: Source, workshop: Workshop): Promise<Processed> {
  const unchanged = findUnchanged(source, workshop);
  if (unchanged && (await restoreFiles(unchanged.record, workshop))) return unchanged;
  return readAndProcess(source, workshop);
}
