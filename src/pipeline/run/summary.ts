import { statSync } from 'node:fs';
import type { Manifest } from '../../manifest';
import { formatCount, formatBytes } from '../errors';
import type { Failure } from '../sources/discover';
import { getUrls } from '../store/manifest-file';
import type { OutputFolder } from '../store/output-folder';
import type { Run } from './publish';
import { getOutputFiles } from './record-files';

/** The number and total size of the files to deploy. */
interface OutputSize {
  files: number;
  bytes: number;
}

export interface BuildStats {
  manifest: Manifest;
  failures: Failure[];
  /** How many sources were built or found unchanged. */
  finished: number;
  decoded: number;
  /** How many entries were removed because their source is gone. */
  removed: number;
  pruned: number;
  /** A function, because it goes through every file and only a printed summary needs it. */
  measureOutput(this: void): OutputSize;
  seconds: number;
}

/** Counts the files that the manifest names: the resized ones, or else the originals. */
export function measureOutput({ finished, kept, manifest }: Run, folder?: OutputFolder): OutputSize {
  const sizes = new Map<string, number>();
  for (const { record, bytes } of finished) {
    const { outputs } = record.description;
    if (outputs.length === 0) sizes.set(record.key, bytes);
    for (const [index, file] of getOutputFiles(record).entries()) sizes.set(file, outputs[index]!.bytes);
  }
  for (const file of folder?.filesAt(getUrls(manifest, kept)) ?? []) {
    sizes.set(file, statSync(folder!.resolve(file), { throwIfNoEntry: false })?.size ?? 0);
  }
  return { files: sizes.size, bytes: [...sizes.values()].reduce((sum, size) => sum + size, 0) };
}

export function describeContents(manifest: Manifest): string {
  const images = formatCount(Object.keys(manifest.images).length, 'image');
  const videos = Object.keys(manifest.videos).length;
  return videos > 0 ? `${images} and ${formatCount(videos, 'video')}` : images;
}

export function checkSummary({ manifest }: BuildStats, name: string): string {
  return `${name} is up to date: ${describeContents(manifest)}.`;
}

export function buildSummary(stats: BuildStats, name: string): string {
  const { manifest, decoded, finished, failures, removed, pruned, measureOutput, seconds } = stats;
  const work: string[] = [];
  if (decoded > 0) work.push(`${decoded} built`);
  if (finished > decoded) work.push(`${finished - decoded} unchanged`);
  if (failures.length > 0) work.push(`${failures.length} failed`);
  if (removed > 0) work.push(`${formatCount(removed, 'entry', 'entries')} removed`);
  if (pruned > 0) work.push(`${formatCount(pruned, 'old file')} removed`);
  const details = work.length > 0 ? ` (${work.join(', ')})` : '';
  const output = measureOutput();
  const toPublish = `${formatCount(output.files, 'file')}, ${formatBytes(output.bytes)}`;
  return `${name}: ${describeContents(manifest)}${details} in ${seconds.toFixed(1)} s. To publish: ${toPublish}.`;
}
