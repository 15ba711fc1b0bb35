import { statSync } from 'node:fs';
import type { Manifest } from '../../manifest';
import { count, formatBytes } from '../errors';
import type { Failure } from '../sources/discover';
import { urlsIn } from '../store/manifest-file';
import type { OutputFolder } from '../store/output-folder';
import type { Run } from './publish';
import { filesOf } from './record-files';

/** What a host has to take. */
interface Weight {
  files: number;
  bytes: number;
}

export interface Tally {
  manifest: Manifest;
  failures: Failure[];
  /** How many sources were built or found unchanged. */
  finished: number;
  decoded: number;
  /** How many entries went with their sources. */
  removed: number;
  pruned: number;
  /** Goes through every file, so it is left to those who print a summary. */
  weigh(this: void): Weight;
  seconds: number;
}

/** Of the files that the manifest names: the resized ones, or else the originals. */
export function weightOf({ finished, kept, manifest }: Run, folder?: OutputFolder): Weight {
  const sizes = new Map<string, number>();
  for (const { record, bytes } of finished) {
    const { outputs } = record.description;
    if (outputs.length === 0) sizes.set(record.key, bytes);
    for (const [index, file] of filesOf(record).entries()) sizes.set(file, outputs[index]!.bytes);
  }
  for (const url of urlsIn(manifest, kept)) {
    const file = folder?.fileAt(url);
    if (file) sizes.set(file, statSync(folder!.pathOf(file), { throwIfNoEntry: false })?.size ?? 0);
  }
  return { files: sizes.size, bytes: [...sizes.values()].reduce((sum, size) => sum + size, 0) };
}

export function contentsOf(manifest: Manifest): string {
  const images = count(Object.keys(manifest.images).length, 'image');
  const videos = Object.keys(manifest.videos).length;
  return videos > 0 ? `${images} and ${count(videos, 'video')}` : images;
}

export function checkSummary({ manifest }: Tally, name: string): string {
  return `${name} is up to date: ${contentsOf(manifest)}.`;
}

export function buildSummary(tally: Tally, name: string): string {
  const { manifest, decoded, finished, failures, removed, pruned, weigh, seconds } = tally;
  const work: string[] = [];
  if (decoded > 0) work.push(`${decoded} built`);
  if (finished > decoded) work.push(`${finished - decoded} unchanged`);
  if (failures.length > 0) work.push(`${failures.length} failed`);
  if (removed > 0) work.push(`${count(removed, 'entry', 'entries')} removed`);
  if (pruned > 0) work.push(`${count(pruned, 'old file')} removed`);
  const details = work.length > 0 ? ` (${work.join(', ')})` : '';
  const weight = weigh();
  const toPublish = `${count(weight.files, 'file')}, ${formatBytes(weight.bytes)}`;
  return `${name}: ${contentsOf(manifest)}${details} in ${seconds.toFixed(1)} s. To publish: ${toPublish}.`;
}
