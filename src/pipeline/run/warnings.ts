import { statSync } from 'node:fs';
import path from 'node:path';
import { formatCount, formatList } from '../errors';
import type { Outcome } from './process-all';
import type { BuildContext } from './process-source';
import type { Discovery } from '../sources/discover';
import { resolveInputRoot } from '../sources/glob';
import { relativeToCwd, isInside } from '../sources/names';

/** Frameworks serve these folders at the site's root. */
const PUBLIC_FOLDER = /(?:^|\/)(?:public|static)(\/.*|$)/;

/** The URL of a folder, if it lies where a framework serves files. */
function likelyBase(folder: string): string | undefined {
  const below = PUBLIC_FOLDER.exec(relativeToCwd(folder))?.[1];
  return below === undefined ? undefined : `${below}/`;
}

function commonParent(folders: string[]): string {
  let parent = folders[0] ?? '.';
  const holdsAll = (): boolean => folders.every((folder) => isInside(parent, folder));
  while (!holdsAll() && parent !== path.dirname(parent)) parent = path.dirname(parent);
  return parent;
}

/** Keys are relative to each input, so the URLs of originals from several folders lack those folders' names. */
function severalFoldersWarning(inputs: readonly string[]): string[] {
  const isFolder = (input: string): boolean => statSync(input, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const resolveFolder = (root: string): string => path.resolve(isFolder(root) ? root : path.dirname(root));
  const folders = [...new Set(inputs.map(resolveInputRoot).map(resolveFolder))];
  if (folders.length < 2) return [];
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
  if (!outDir) return severalFoldersWarning(inputs);
  const likely = likelyBase(outDir);
  if (base !== undefined || !likely || likely === '/') return [];
  return [`The URLs start with "/", but ${outDir} is most likely served at ${likely}. Add --base ${likely}`];
}

function skippedVideosWarning({ skipped }: Outcome, kept: string[], { ffmpeg }: BuildContext): string[] {
  if (skipped.length === 0) return [];
  const keys = skipped.map(({ key }) => key);
  const keptCount = keys.filter((key) => kept.includes(key)).length;
  const stays = keptCount > 0 ? ` The last good entry and files stay for ${formatCount(keptCount, 'video')}.` : '';
  return [
    `Skipped ${formatCount(keys.length, 'video')} (${formatList(keys)}): "${ffmpeg.program}" was not found. ` +
      `Install ffmpeg, or name it with --ffmpeg or FFMPEG_PATH.${stays}`,
  ];
}

export function sourceWarnings(found: Discovery, outcome: Outcome, kept: string[], context: BuildContext): string[] {
  const { unsupported, empty } = found;
  const warnings = skippedVideosWarning(outcome, kept, context);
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
    const { warnings: own = [], sidecar } = record.description;
    for (const warning of [...own, ...(sidecar?.warnings ?? [])]) warnings.push(`${source.file}: ${warning}.`);
  }
  return warnings;
}

export function removalWarning({ empty }: Discovery, removed: number): string[] {
  if (empty.length === 0 || removed === 0) return [];
  return [`Removed ${formatCount(removed, 'entry', 'entries')} from the manifest, as the originals are gone.`];
}

/** Call it after `removeUnused`. */
export function unusedShardsWarning({ cache }: BuildContext): string[] {
  const { ownShards } = cache;
  if (ownShards.length === 0) return [];
  return [
    `Kept ${formatCount(ownShards.length, 'shard')} that this run could not use (${formatList(ownShards.map(relativeToCwd))}). ` +
      'Give the shards and this run the same options, or delete those files.',
  ];
}
