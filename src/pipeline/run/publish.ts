// The end of a run: replaces the manifest, and deletes what is outdated.
import type { Manifest } from '../../manifest';
import type { Cache } from '../store/cache/cache';
import { getUrls, writeManifest } from '../store/manifest-file';
import type { OutputFolder } from '../store/output-folder';
import type { Assembled } from './assemble';
import type { BuiltSource } from './process-all';
import type { BuildContext } from './process-source';
import { getOutputFiles } from './record-files';

/** A run's result, before it is published. */
export interface Run extends Assembled {
  old?: Manifest;
  changed: string[];
  finished: BuiltSource[];
}

export function staleKeys({ changed, finished }: Run, folder?: OutputFolder): string[] {
  const incomplete = finished.filter(({ record }) => getOutputFiles(record).some((file) => !folder?.has(file)));
  return [...new Set([...changed, ...incomplete.map(({ source }) => source.key)])];
}

function prune({ manifest, old, changed, kept, finished }: Run, folder: OutputFolder, cache: Cache): Promise<number> {
  const filesIn = (from: Manifest | undefined, keys: string[]): string[] =>
    getUrls(from, keys).flatMap((url) => folder.fileAt(url) ?? []);
  const wanted = new Set([...finished.flatMap(({ record }) => getOutputFiles(record)), ...filesIn(manifest, kept)]);
  // The old manifest lists its files even when the cache is gone.
  return folder.prune([...cache.records.flatMap(getOutputFiles), ...filesIn(old, changed)], wanted);
}

/** The manifest is replaced only when its files are there. */
export async function publish(run: Run, file: string | false, { folder }: BuildContext): Promise<void> {
  await folder?.fixFileNameCase();
  if (file && (run.changed.length > 0 || !run.old)) await writeManifest(file, run.manifest);
}

/** Deletes outdated files and records, and returns how many files went. */
export async function removeOutdated(run: Run, file: string | false, { folder, cache }: BuildContext): Promise<number> {
  const pruned = file && folder ? await prune(run, folder, cache) : 0;
  const records = [...run.finished.map(({ record }) => record), ...run.kept.flatMap((key) => cache.byKey(key) ?? [])];
  await cache.keepOnly(records);
  await cache.removeUnused(records);
  return pruned;
}
