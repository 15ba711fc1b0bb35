import { statSync } from 'node:fs';
import path from 'node:path';
import { formatCount, formatList } from '../errors';
import type { Outcome } from './process-all';
import type { BuildContext } from './process-source';
import type { Discovery, FailedSource } from '../sources/discover';
import { resolveKeyRoot } from '../sources/glob';
import { findPathBelow } from '../sources/public-folder';
import { relativeToCwd, isInside } from '../sources/names';

/** The URL of a folder, if it lies where a framework serves files. Some serve `static` at the root, and some do not. */
function likelyBase(folder: string): string | undefined {
  const below = findPathBelow('public', folder) ?? findPathBelow('static', folder);
  return below === undefined ? undefined : `/${below}`;
}

function commonParent(folders: string[]): string {
  let parent = folders[0] ?? '.';
  const holdsAll = (): boolean => folders.every((folder) => isInside(parent, folder));
  while (!holdsAll() && parent !== path.dirname(parent)) parent = path.dirname(parent);
  return parent;
}

/** Keys are relative to each input, so the URLs of originals from several folders lack those folders' names. */
function severalFoldersWarning(inputs: readonly string[], base: string | undefined): string[] {
  const isFolder = (input: string): boolean => statSync(input, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const folders = [...new Set(inputs.map((input) => path.resolve(resolveKeyRoot(input))))];
  const areUrlsKnown = base === undefined && folders.every((folder) => findPathBelow('public', folder) !== undefined);
  if (folders.length < 2 || areUrlsKnown) return [];
  const parent = commonParent(folders);
  const patterns = inputs.map((input) => path.relative(parent, isFolder(input) ? path.join(input, '**') : input));
  const glob = `${relativeToCwd(parent)}/{${patterns.join().replaceAll(path.sep, '/')}}`;
  return [
    'The inputs lie in different folders, whose names are not in the URLs, so no --base fits them all. ' +
      `Keep the names with: lazylens build "${glob}" --base ${likelyBase(parent) ?? '/'}`,
  ];
}

/** Warns of options that give URLs which lead nowhere. */
export function urlWarnings(inputs: readonly string[], outDir: string | undefined, base: string | undefined): string[] {
  if (!outDir) return severalFoldersWarning(inputs, base);
  const likely = likelyBase(outDir);
  if (base !== undefined || !likely || likely === '/' || findPathBelow('public', outDir) !== undefined) return [];
  return [`The URLs start with "/", but ${outDir} is most likely served at ${likely}. Add --base ${likely}`];
}

/** Without its cache, only ffmpeg could tell whether a video is still the one that was built. */
export function uncheckedVideosWarning(videos: FailedSource[]): string[] {
  if (videos.length === 0) return [];
  const keys = formatList(videos.map(({ key }) => key));
  return [`Kept ${formatCount(videos.length, 'video')} (${keys}) as last built: ${videos[0]!.cause}.`];
}

export function sourceWarnings(found: Discovery, outcome: Outcome, context: BuildContext): string[] {
  const { unsupported, empty } = found;
  const warnings: string[] = [];
  if (unsupported.length > 0) {
    warnings.push(
      `Skipped ${formatCount(unsupported.length, 'file')} (${formatList(unsupported)}): the format cannot be read. Export as JPEG or MP4.`,
    );
  }
  const unshowable = outcome.finished.filter(({ record }) => ['heic', 'tiff'].includes(record.description.format));
  if (!context.folder && unshowable.length > 0) {
    const keys = unshowable.map(({ source }) => source.key);
    warnings.push(`Most browsers cannot show HEIC or TIFF (${formatList(keys)}): --out-dir is needed to convert them.`);
  }
  for (const input of empty) {
    warnings.push(`${input} holds no pictures or videos, so nothing of it is published.`);
  }
  for (const { source, record } of outcome.finished) {
    const { warnings: own = [], sidecar, hasLocation } = record.description;
    if (hasLocation && !context.folder) {
      warnings.push(`${source.file}: it holds the location where it was taken; --out-dir mends that.`);
    }
    for (const warning of [...own, ...(sidecar?.warnings ?? [])]) warnings.push(`${source.file}: ${warning}.`);
  }
  return warnings;
}

/** Call it after `publish`. */
export function unusedShardsWarning({ cache }: BuildContext): string[] {
  const { ownShards } = cache;
  if (ownShards.length === 0) return [];
  return [
    `Kept ${formatCount(ownShards.length, 'shard')} that this run could not use (${formatList(ownShards.map(relativeToCwd))}). ` +
      'Give the shards and this run the same options, or delete those files.',
  ];
}
