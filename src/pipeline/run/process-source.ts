import { statSync, type Stats } from 'node:fs';
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { nameHash, summarize } from '../entry';
import { getErrorMessage, MissingFfmpeg, SourceError } from '../errors';
import { mayDeclareAdobeRgb } from '../media/formats/adobe-rgb';
import type { ExtractedMetadata } from '../media/metadata/fields';
import { readSidecars } from '../media/metadata/sidecar';
import { renderImage } from '../media/render-image';
import type { Ffmpeg } from '../media/video/ffmpeg';
import { renderVideo, type VideoMode } from '../media/video/render-video';
import type { Settings } from '../options';
import type { Source } from '../sources/discover';
import type { Cache } from '../store/cache/cache';
import { computeHash, hashFile } from '../store/hash';
import type { CacheRecord } from '../store/cache/journal';
import type { OutputFolder } from '../store/output-folder';
import { isCurrentRevision, REVISION, type Recipes } from '../store/recipe';
import { withUnixLineEnds } from '../text';
import { matchesCameraOption, applyCameraOption } from '../with-camera';
import { checkLocation, isLocationChecked } from '../with-location';
import { hasCurrentMetadata, getParserVersion, rereadMetadata } from '../with-metadata';
import { matchesPreviewOption, applyPreviewOption, type BuiltOutputs } from '../with-preview';
import { findFiles, placeFiles, restoreFiles } from './record-files';

/** What all sources of a run are built with. */
export interface BuildContext {
  settings: Settings;
  videos: VideoMode;
  videoSize: number;
  recipes: Recipes;
  cache: Cache;
  folder?: OutputFolder;
  ffmpeg: Ffmpeg;
  /** `fraction` runs from 0 to 1. */
  onConverting?(key: string, fraction: number): void;
}

export interface Processed {
  record: CacheRecord;
  /** The source's size. */
  bytes: number;
  decoded: boolean;
}

/** Some file systems keep times in steps of two seconds, so a file that just changed may change again unnoticed. */
const SETTLE_MS = 2000;

/** The sizes and times of a source and its sidecars. */
function formatStamp(all: Stats[]): string {
  return all.map(({ size, mtimeMs, ctimeMs }) => `${size}/${mtimeMs}/${ctimeMs}`).join(' ');
}

/** Empty where the times cannot be trusted yet, or a sidecar has gone. */
async function readSettledStamp(stats: Stats, sidecars: string[]): Promise<string> {
  const others = await Promise.all(sidecars.map((file) => stat(file))).catch(() => undefined);
  const all = [stats, ...(others ?? [])];
  return others && all.every(({ ctimeMs }) => Date.now() - ctimeMs > SETTLE_MS) ? formatStamp(all) : '';
}

function throwUnreadable(error: unknown): never {
  throw new SourceError(`cannot be read: ${getErrorMessage(error)}`, { cause: error });
}

function throwDamagedOutput(error: unknown): never {
  throw new SourceError(`its preview could not be made from its resized file: ${getErrorMessage(error)}`, {
    cause: error,
  });
}

export function recipeFor(source: Source, { recipes }: BuildContext): string {
  return source.isVideo ? recipes.video : recipes.image;
}

function isUpToDate(record: CacheRecord, source: Source, context: BuildContext, bytes?: Buffer): boolean {
  if (record.recipe !== recipeFor(source, context) || record.description.isMakeshift) return false;
  return isCurrentRevision(record, Boolean(bytes && !mayDeclareAdobeRgb(bytes)));
}

/** The result of an earlier run, if the file's size and times are unchanged. It only calls stat. */
function findUnchanged(source: Source, context: BuildContext): Processed | undefined {
  try {
    const stats = statSync(source.file);
    const stamp = formatStamp([stats, ...source.sidecars.map((file) => statSync(file))]);
    const isValid = (record: CacheRecord): boolean =>
      record.stamp === stamp &&
      isUpToDate(record, source, context) &&
      hasCurrentMetadata(record.description, context.settings) &&
      isLocationChecked(record.description, context.settings) &&
      matchesCameraOption(record.description, context.settings) &&
      matchesPreviewOption(record.description, context.settings);
    const record = context.cache.byKey(source.key, isValid);
    return record && { record, bytes: stats.size, decoded: false };
  } catch {
    // Ignored here, because reading the file next reports the error.
    return undefined;
  }
}

/** Git may change an SVG's line ends in a checkout, which must not change its URL. */
async function readImage({ file, key }: Source): Promise<Buffer> {
  const bytes = await readFile(file).catch(throwUnreadable);
  return /\.svg$/i.test(key) ? withUnixLineEnds(bytes) : bytes;
}

/** `bytes` is undefined for a video, which may not fit in memory. */
async function readSource(source: Source): Promise<{ bytes?: Buffer; hash: string }> {
  if (source.isVideo) return { hash: await hashFile(source.file).catch(throwUnreadable) };
  const bytes = await readImage(source);
  return { bytes, hash: computeHash(bytes) };
}

/** Undefined if it cannot be read. */
export async function hashSource(source: Source, context: BuildContext): Promise<string | undefined> {
  const known = findUnchanged(source, context)?.record ?? (await readSource(source).catch(() => undefined));
  return known?.hash;
}

/** The first of these records whose files all still exist. `image` is the source's bytes, undefined for a video. */
async function reuse(records: CacheRecord[], context: BuildContext, image?: Buffer): Promise<BuiltOutputs | undefined> {
  for (const record of records) {
    const needsRereading = image && !hasCurrentMetadata(record.description, context.settings);
    const description = needsRereading ? await rereadMetadata(record.description, image) : record.description;
    const contents = description && (await findFiles(record, context));
    if (contents) return { description, contents };
  }
  return undefined;
}

async function buildImage(
  bytes: Buffer,
  { settings }: BuildContext,
  sidecar?: ExtractedMetadata,
): Promise<BuiltOutputs> {
  const rendered = await renderImage(bytes, settings, sidecar?.rights);
  return { description: summarize(rendered), contents: rendered.renditions.map(({ data }) => data) };
}

async function buildVideo(
  source: Source,
  sourceHash: string,
  tempDir: string,
  context: BuildContext,
): Promise<BuiltOutputs> {
  const onProgress = (fraction: number): void => context.onConverting?.(source.key, fraction);
  const job = { file: source.file, mode: context.videos, maxSide: context.videoSize, tempDir, onProgress };
  const { rendered, file, needsRebuild } = await renderVideo(context.ffmpeg, job, context.settings);
  const description = { ...summarize(rendered), ...(needsRebuild && { isMakeshift: true }) };
  if (!context.folder) return { description, contents: [] };
  const hash = file === source.file ? sourceHash : await hashFile(file);
  const format = path.extname(file).slice(1).toLowerCase();
  description.outputs.push({ format, hash: nameHash(hash), bytes: (await stat(file)).size });
  return { description, contents: [...rendered.renditions.map(({ data }) => data), file] };
}

async function withTempDir<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(path.join(tmpdir(), 'lazylens-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Skips decoding if the cache has the same bytes, even under another name or time. */
async function readAndProcess(source: Source, context: BuildContext): Promise<Processed> {
  const { cache, folder } = context;
  const stats = await stat(source.file).catch(throwUnreadable);
  const stamp = await readSettledStamp(stats, source.sidecars);
  if (stats.size === 0) throw new SourceError('the file is empty');
  const { bytes, hash } = await readSource(source);
  const sidecar = await readSidecars(source.sidecars);
  // An image's resized files contain its creator and copyright, so they are outdated when those change.
  const hasSameRights = ({ description }: CacheRecord): boolean =>
    !bytes || !folder || isDeepStrictEqual(description.sidecar?.rights, sidecar?.rights);
  const isUsable = (record: CacheRecord): boolean =>
    hasSameRights(record) && isUpToDate(record, source, context, bytes);
  const known = await reuse(
    cache.byHash(hash, recipeFor(source, context), source.key).filter(isUsable),
    context,
    bytes,
  );

  async function save(built: BuiltOutputs): Promise<Processed> {
    const { description, contents } = await applyPreviewOption(built, context.settings).catch(throwDamagedOutput);
    const reader = getParserVersion(context.settings);
    const checked = await checkLocation({ ...description, sidecar, reader }, context.settings, bytes);
    const record = {
      key: source.key,
      stamp,
      hash,
      recipe: recipeFor(source, context),
      revision: REVISION,
      description: await applyCameraOption(checked, context.settings, bytes),
    };
    // Recorded first, so that files written just before a kill can still be pruned.
    await cache.add(record);
    await placeFiles(record, contents, context, known !== undefined);
    return { record, bytes: stats.size, decoded: !known };
  }

  if (known) return save(known);
  if (bytes) return save(await buildImage(bytes, context, sidecar));
  return withTempDir(async (tempDir) => save(await buildVideo(source, hash, tempDir, context))).catch(
    (error: unknown) => {
      const isEdited = (cache.byKey(source.key)?.hash ?? hash) !== hash;
      // The entry of an edited video is outdated, so it is an ordinary failure.
      throw error instanceof MissingFfmpeg && isEdited ? new SourceError(error.message) : error;
    },
  );
}

/** Describes a source and writes its outputs. */
export async function processSource(source: Source, context: BuildContext): Promise<Processed> {
  const unchanged = findUnchanged(source, context);
  if (unchanged && (await restoreFiles(unchanged.record, context))) return unchanged;
  return readAndProcess(source, context);
}
