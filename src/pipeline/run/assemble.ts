// Builds the manifest from a run's results. A source that fails keeps its old entry.
import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../../manifest';
import { HASH_IN_NAME, imageEntry, videoEntry, type Description, type SourceName } from '../entry';
import type { BuiltSource } from './process-all';
import type { BuildContext } from './process-source';
import { getOutputFiles, restoreFiles } from './record-files';
import type { FailedSource } from '../sources/discover';
import { isVideoName } from '../sources/names';
import type { CacheRecord } from '../store/cache/journal';
import { emptyManifest, getEntry, getEntryUrls, getKeys, withUrls } from '../store/manifest-file';
import { toUrl } from '../url';

export interface Assembled {
  manifest: Manifest;
  /** The keys whose source failed, and that keep their last good entry. */
  kept: string[];
  /** The cache's records of those entries, where it has them. */
  lastGood: Map<string, CacheRecord>;
}

type Entry = ImageEntry & VideoEntry & EntryMetadata;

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

/** Returns a function that finds the failure, of a file or of a folder above it, that covers a key. */
export function createFailureLookup(unbuilt: FailedSource[]): (key: string) => FailedSource | undefined {
  const byKey = new Map(unbuilt.map((each) => [each.key, each]));
  return (key) => {
    let failure = byKey.get(key) ?? byKey.get('');
    for (let slash = key.indexOf('/'); !failure && slash >= 0; slash = key.indexOf('/', slash + 1)) {
      failure = byKey.get(key.slice(0, slash + 1));
    }
    return failure;
  };
}

/**
 * Restores the files that the old manifest names for what could not be built. Only the manifest can say which they
 * are, as the cache's latest record of a key may be another branch's.
 */
async function restoreLastGood(
  keys: Set<string>,
  old: Manifest,
  context: BuildContext,
): Promise<Map<string, CacheRecord>> {
  const lastGood = new Map<string, CacheRecord>();
  const { removedRecords, records } = context.cache;
  for (const record of [...removedRecords, ...records].filter(({ key }) => keys.has(key)).reverse()) {
    const { src } = getEntry(old, record.key)!;
    const isOfEntry = getOutputFiles(record).some((file) => src.endsWith(toUrl('', file)));
    if (isOfEntry && !lastGood.has(record.key) && (await restoreFiles(record, context))) {
      lastGood.set(record.key, record);
    }
  }
  return lastGood;
}

export async function assemble(
  finished: BuiltSource[],
  unbuilt: FailedSource[],
  old: Manifest | undefined,
  context: BuildContext,
): Promise<Assembled> {
  const manifest = emptyManifest();
  for (const { source, record } of finished) addEntry(manifest, source, record.description, context.settings.base);
  const kept: string[] = [];
  if (!old || unbuilt.length === 0) return { manifest, kept, lastGood: new Map() };

  const findFailure = createFailureLookup(unbuilt);
  function mayStay(key: string): boolean {
    const failure = getEntry(manifest, key) ? undefined : findFailure(key);
    return failure !== undefined && !(failure.unsafeHash && getEntry(old, key)!.src.includes(failure.unsafeHash));
  }
  const keys = new Set(getKeys(old).filter(mayStay));
  const lastGood = await restoreLastGood(keys, old, context);
  for (const section of ['images', 'videos'] as const) {
    for (const [key, oldEntry] of Object.entries<Entry>(old[section]).filter(([key]) => keys.has(key))) {
      const failure = findFailure(key)!;
      const entry = carryOverEntry(oldEntry, failure.original + key.slice(failure.key.length), context);
      if (!entry) continue;
      manifest[section][key] = entry;
      kept.push(key);
    }
    manifest[section] = sortedByKey(manifest[section]);
  }
  return { manifest, kept, lastGood };
}
