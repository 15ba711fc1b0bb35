import type { DetailedResult } from './build';
import { count } from '../errors';

function contentsOf({ manifest }: DetailedResult): string {
  const images = count(Object.keys(manifest.images).length, 'image');
  const videos = Object.keys(manifest.videos).length;
  return videos > 0 ? `${images} and ${count(videos, 'video')}` : images;
}

export function checkSummary(result: DetailedResult, name: string): string {
  return `${name} is up to date: ${contentsOf(result)}.`;
}

export function buildSummary(result: DetailedResult, name: string, seconds: number): string {
  const { decoded, finished, failures, pruned } = result;
  const work: string[] = [];
  if (decoded > 0) work.push(`${decoded} built`);
  if (finished > decoded) work.push(`${finished - decoded} unchanged`);
  if (failures.length > 0) work.push(`${failures.length} failed`);
  if (pruned > 0) work.push(`${count(pruned, 'old file')} removed`);
  return `${name}: ${contentsOf(result)}${work.length > 0 ? ` (${work.join(', ')})` : ''} in ${seconds.toFixed(1)} s.`;
}
