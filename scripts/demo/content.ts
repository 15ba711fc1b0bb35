import path from 'node:path';
import type { Content } from '../../demo/content';
import { say } from '../../src/cli/messages';
import { ProgressBar } from '../../src/cli/progress';
import { buildManifest } from '../../src/pipeline';
import { hashOf } from '../../src/pipeline/store/hash';
import { altOfSample, sampleClips, writeSamples } from './samples';

const GENERATED = path.resolve(import.meta.dirname, '../../demo/.generated');
const BASE = '/media/';

/** Builds the user's folder, or else the sample photos. `outDir` holds the files that the content names. */
export async function buildContent(folder?: string): Promise<{ content: Content; outDir: string }> {
  const work = path.join(GENERATED, folder ? hashOf(folder).slice(0, 8) : 'samples');
  const outDir = path.join(work, 'media');
  const input = folder ?? path.join(work, 'photos');
  if (!folder) await writeSamples(input);
  const bar = new ProgressBar(process.stderr);
  const { manifest, failures, warnings } = await buildManifest({
    inputs: [input],
    manifest: path.join(work, 'lazylens.json'),
    outDir,
    base: BASE,
    onProgress: bar.onFile,
  }).finally(() => bar.clear());
  for (const { file, cause } of failures) say(`error: ${file}: ${cause}`);
  for (const warning of warnings) say(`warning: ${warning}`);

  const photos = Object.entries(manifest.images).map(([key, { blurhash, ...entry }]) => ({
    ...entry,
    alt: folder ? path.parse(key).name : altOfSample(key),
  }));
  if (!photos.length) throw new Error(`${input} holds no photo that could be read.`);
  const videos = Object.values(manifest.videos);
  const clips = videos.length ? videos : await sampleClips(outDir, BASE);
  return { content: { photos, clips, isSample: !folder }, outDir };
}
