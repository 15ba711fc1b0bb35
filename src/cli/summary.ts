import type { BuildResult } from '../pipeline/build';
import { count } from '../pipeline/errors';

function contentsOf({ manifest }: BuildResult): { total: number; text: string } {
  const images = Object.keys(manifest.images).length;
  const videos = Object.keys(manifest.videos).length;
  const text = videos > 0 ? `${count(images, 'image')} and ${count(videos, 'video')}` : count(images, 'image');
  return { total: images + videos, text };
}

/** There were sources, and none of them is in the manifest. */
export function isFruitless(result: BuildResult, sources: number): boolean {
  return sources > 0 && contentsOf(result).total === 0;
}

export function checkSummary(result: BuildResult, name: string): string {
  return `${name} is up to date: ${contentsOf(result).text}.`;
}

export function buildSummary(result: BuildResult, name: string, seconds: number): string {
  const { decoded, failures, pruned } = result;
  const { total, text } = contentsOf(result);
  const work: string[] = [];
  if (decoded > 0) work.push(`${decoded} built`);
  if (total > decoded) work.push(`${total - decoded} unchanged`);
  if (failures.length > 0) work.push(`${failures.length} failed`);
  if (pruned > 0) work.push(`${count(pruned, 'old file')} removed`);
  return `${name}: ${text}${work.length > 0 ? ` (${work.join(', ')})` : ''} in ${seconds.toFixed(1)} s.`;
}
