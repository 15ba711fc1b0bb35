// The end of a run: replaces the manifest, and deletes what is outdated.
import type { Manifest } from '../../manifest';
import { HASH_IN_NAME } from '../entry';
import { FileLists } from '../store/file-lists';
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

/** This manifest's files in the output folder. */
interface OwnFiles {
  lists: FileLists;
  wanted: Set<string>;
  outdated: string[];
}

export function staleKeys({ changed, finished }: Run, folder?: OutputFolder): string[] {
  const incomplete = finished.filter(({ record }) => getOutputFiles(record).some((file) => !folder?.has(file)));
  return [...new Set([...changed, ...incomplete.map(({ source }) => source.key)])];
}

function findOwnFiles(run: Run, file: string | false, { folder, cache }: BuildContext): OwnFiles | undefined {
  if (!file || !folder) return undefined;
  const { manifest, old, changed, kept, finished } = run;
  const lists = new FileLists(folder, file);
  const keptFiles = folder.filesAt(getUrls(manifest, kept));
  const wanted = new Set([...finished.flatMap(({ record }) => getOutputFiles(record)), ...keptFiles]);
  const unwanted = folder.files.filter((each) => !wanted.has(each) && HASH_IN_NAME.test(each));
  if (unwanted.length === 0) return { lists, wanted, outdated: [] };
  // The list lacks the files of a killed run, and those of an earlier release.
  const unlisted = new Set([...cache.records.flatMap(getOutputFiles), ...folder.filesAt(getUrls(old, changed))]);
  const outdated = unwanted.filter((each) => unlisted.has(each) || lists.isOwn(each));
  return { lists, wanted, outdated };
}

function withoutShared({ lists, outdated }: OwnFiles): string[] {
  return outdated.filter((file) => !lists.isUsedByOther(file));
}

/** The files that publishing this run would delete. */
export async function findOutdated(run: Run, file: string | false, context: BuildContext): Promise<string[]> {
  const own = findOwnFiles(run, file, context);
  return own ? context.folder!.findDeletable(withoutShared(own), own.wanted) : [];
}

/** Replaces the manifest once its files are there. Returns how many outdated files were deleted. */
export async function publish(
  run: Run,
  file: string | false,
  context: BuildContext,
  keepsOld: boolean,
): Promise<number> {
  const { folder, cache } = context;
  await folder?.fixFileNameCase();
  const own = findOwnFiles(run, file, context);
  // Outdated files stay on the list until they are gone.
  await own?.lists.save([...own.wanted, ...own.outdated]);
  if (file && (run.changed.length > 0 || !run.old)) await writeManifest(file, run.manifest);
  if (keepsOld) return 0;

  const pruned = own ? await folder!.prune(withoutShared(own), own.wanted) : 0;
  if (own && own.outdated.length > 0) await own.lists.save(own.wanted);
  const built = run.finished.map(({ record }) => record);
  await cache.cleanUp(
    built,
    run.kept.flatMap((key) => run.lastGood.get(key) ?? cache.byKey(key) ?? []),
  );
  return pruned;
}
