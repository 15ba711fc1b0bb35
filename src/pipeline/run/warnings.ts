import { statSync } from 'node:fs';
import path from 'node:path';
import { count, someOf } from '../errors';
import type { Outcome } from './process-all';
import type { Workshop } from './process-source';
import type { Discovery } from '../sources/discover';
import { rootOf } from '../sources/glob';
import { fromHere, isInside } from '../sources/names';

/** Frameworks serve these folders at the site's root. */
const SERVED_FOLDER = /(?:^|\/)(?:public|static)(\/.*|$)/;

/** The URL of a folder, if it lies where a framework serves files. */
function likelyBase(folder: string): string | undefined {
  const below = SERVED_FOLDER.exec(fromHere(folder))?.[1];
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
  const folderOf = (root: string): string => path.resolve(isFolder(root) ? root : path.dirname(root));
  const folders = [...new Set(inputs.map(rootOf).map(folderOf))];
  if (folders.length < 2) return [];
  const parent = commonParent(folders);
  const patterns = inputs.map((input) => path.relative(parent, isFolder(input) ? path.join(input, '**') : input));
  const glob = `${fromHere(parent)}/{${patterns.join().replaceAll(path.sep, '/')}}`;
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

function skippedVideosWarning({ skipped }: Outcome, kept: string[], { ffmpeg }: Workshop): string[] {
  if (skipped.length === 0) return [];
  const keys = skipped.map(({ key }) => key);
  const keptCount = keys.filter((key) => kept.includes(key)).length;
  const stays = keptCount > 0 ? ` The last good entry and files stay for ${count(keptCount, 'video')}.` : '';
  return [
    `Skipped ${count(keys.length, 'video')} (${someOf(keys)}): "${ffmpeg.program}" was not found. ` +
      `Install ffmpeg, or name it with --ffmpeg or FFMPEG_PATH.${stays}`,
  ];
}

export function sourceWarnings(found: Discovery, outcome: Outcome, kept: string[], workshop: Workshop): string[] {
  const { unsupported, empty } = found;
  const warnings = skippedVideosWarning(outcome, kept, workshop);
  if (unsupported.length > 0) {
    warnings.push(
      `Skipped ${count(unsupported.length, 'file')} (${someOf(unsupported)}): the format cannot be read. Export as JPEG or MP4.`,
    );
  }
  const unshowable = outcome.finished.filter(({ record }) => ['heic', 'tiff'].includes(record.description.format));
  if (!workshop.folder && unshowable.length > 0) {
    const keys = unshowable.map(({ source }) => source.key);
    warnings.push(`Most browsers cannot show HEIC or TIFF (${someOf(keys)}): --out-dir is needed to convert them.`);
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
  return [`Removed ${count(removed, 'entry', 'entries')} from the manifest, as the originals are gone.`];
}

/** For a run that has swept the cache. */
export function unusedShardsWarning({ cache }: Workshop): string[] {
  const { ownShards } = cache;
  if (ownShards.length === 0) return [];
  return [
    `Kept ${count(ownShards.length, 'shard')} that this run could not use (${someOf(ownShards.map(fromHere))}). ` +
      'Give the shards and this run the same options, or delete those files.',
  ];
}
