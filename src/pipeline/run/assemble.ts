// Builds the manifest from a run's results. A source that fails keeps its old entry.
import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../../manifest';
import { HASH_IN_NAME, imageEntry, toUrl, videoEntry, type Description, type SourceName } from '../entry';
import type { BuiltSource } from './process-all';
import type { BuildContext } from './process-source';
import { restoreFiles } from './record-files';
import { isVideoName } from '../sources/names';
import { emptyManifest, getEntryUrls, withUrls } from '../store/manifest-file';

export interface Assembled {
  manifest: Manifest;
  /** The keys whose source failed, and that keep their last good entry. */
  kept: string[];
}

type Entry = ImageEntry & VideoEntry & EntryMetadata;

function isFolder({ key }: SourceName): boolean {
  return key === '' || key.endsWith('/');
}

export function covers(unbuilt: SourceName, key: string): boolean {
  return isFolder(unbuilt) ? key.startsWith(unbuilt.key) : key === unbuilt.key;
}

/** The old entry, adjusted to the current options. Undefined if its files are gone. */
function carryOverEntry(old: Entry, original: string, { folder, settings }: BuildContext): Entry | undefined {
  const { date, caption, alt, credit, ...withoutMetadata } = old;
  const entry: Entry = { ...(settings.metadata ? old : withoutMetadata) };
  if (!settings.camera) delete entry.camera;
  if (!settings.preview) delete entry.preview;
  if (!folder) {
    const { srcSet, sources, poster, ...description } = entry;
    return { ...description, src: toUrl(settings.base, original) };
  }
  const pointsAtOriginal = !HASH_IN_NAME.test(entry.src);
  if (pointsAtOriginal) return entry;
  if (!getEntryUrls(entry).every((url) => folder.fileAt(url))) return undefined;
  return withUrls(entry, (url) => toUrl(settings.base, folder.fileAt(url) ?? url));
}

function sortedByKey<T>(entries: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function addEntry(manifest: Manifest, source: SourceName, description: Description, base: string): void {
  if (isVideoName(source.key)) manifest.videos[source.key] = videoEntry(source, description, base);
  else manifest.images[source.key] = imageEntry(source, description, base);
}

/** Returns a function that finds the failure, of a file or a folder, that covers a key. */
export function createFailureLookup(unbuilt: SourceName[]): (key: string) => SourceName | undefined {
  const files = new Map(unbuilt.map((each) => [each.key, each]));
  const folders = unbuilt.filter(isFolder);
  return (key) => files.get(key) ?? folders.find((folder) => covers(folder, key));
}

/** Restores the last good files of what could not be built, and gives the entries that the cache has for them. */
export async function restoreLastGood(unbuilt: SourceName[], context: BuildContext): Promise<Manifest> {
  const { cache, settings } = context;
  const manifest = emptyManifest();
  const findFailure = createFailureLookup(unbuilt);
  for (const key of new Set(unbuilt.length > 0 ? cache.records.map((record) => record.key) : [])) {
    const record = findFailure(key) && cache.byKey(key);
    if (record && (await restoreFiles(record, context))) {
      const camera = settings.camera ? record.description.camera : undefined;
      addEntry(manifest, { key, original: key }, { ...record.description, camera }, settings.base);
    }
  }
  return manifest;
}

export function assemble(
  finished: BuiltSource[],
  unbuilt: SourceName[],
  old: Manifest | undefined,
  context: BuildContext,
): Assembled {
  const manifest = emptyManifest();
  for (const { source, record } of finished) addEntry(manifest, source, record.description, context.settings.base);
  const kept: string[] = [];
  if (!old || unbuilt.length === 0) return { manifest, kept };

  const findFailure = createFailureLookup(unbuilt);
  for (const section of ['images', 'videos'] as const) {
    for (const [key, oldEntry] of Object.entries<Entry>(old[section])) {
      const reason = Object.hasOwn(manifest[section], key) ? undefined : findFailure(key);
      const entry = reason && carryOverEntry(oldEntry, reason.key === key ? reason.original : key, context);
      if (!entry) continue;
      manifest[section][key] = entry;
      kept.push(key);
    }
    manifest[section] = sortedByKey(manifest[section]);
  }
  return { manifest, kept };
}
