import path from 'node:path';
import type { Content } from '../../demo/content';
import { interruptible } from '../../src/cli/interruptible';
import { log } from '../../src/cli/messages';
import { ProgressBar } from '../../src/cli/progress';
import type { Manifest } from '../../src/manifest';
import { build } from '../../src/pipeline/run/build';
import { computeHash } from '../../src/pipeline/store/hash';
import { album } from '../../src/album/album';
import { demoCode } from './code';
import { altOfSample, sampleClips, writeSamples } from './samples';

const GENERATED = path.resolve(import.meta.dirname, '../../demo/.generated');

export interface Library {
  /** The folder of photos and clips. */
  input: string;
  isSample: boolean;
  /** Holds the manifests. */
  work: string;
  /** Served at /media/. */
  media: string;
}

/** The user's folder, or else the sample photos. */
export function libraryOf(folder?: string): Library {
  const work = path.join(GENERATED, folder ? computeHash(folder).slice(0, 8) : 'samples');
  return { input: folder ?? path.join(work, 'photos'), isSample: !folder, work, media: path.join(work, 'media') };
}

export function placesOf({ work, media }: Library, name: string): { manifest: string; outDir: string; base: string } {
  return { manifest: path.join(work, `${name}.json`), outDir: path.join(media, name), base: `/media/${name}/` };
}

/** WebP alone, which is quick. */
export async function buildFirstLook(library: Library): Promise<Manifest> {
  const { input, isSample } = library;
  if (isSample) await writeSamples(input);
  const bar = new ProgressBar(process.stderr);
  const places = placesOf(library, 'webp');
  // These files are only the demo's, so they follow the folder whatever it loses.
  const options = { inputs: [input], ...places, metadata: true, prune: true, onProgress: bar.onFile };
  const { manifest, failures, warnings } = await interruptible((signal) =>
    build({ ...options, signal }, { onConverting: bar.onConverting }).finally(() => bar.clear()),
  );
  for (const { file, cause } of failures) log(`error: ${file}: ${cause}`);
  for (const warning of warnings) log(`warning: ${warning}`);
  if (album(manifest).length === 0) throw new Error(`${input} holds no photo or clip that could be read.`);
  return isSample ? { ...manifest, videos: await sampleClips(places.outDir, places.base) } : manifest;
}

export async function contentOf(library: Library, manifest: Manifest): Promise<Content> {
  const { isSample } = library;
  const named = (entries: Manifest['videos']): Manifest['videos'] =>
    Object.fromEntries(
      Object.entries(entries).map(([key, entry]) => {
        const alt = isSample ? altOfSample(key) : (entry.alt ?? entry.caption ?? path.parse(key).name);
        return [key, { ...entry, alt }];
      }),
    );
  const withAlts = { ...manifest, images: named(manifest.images), videos: named(manifest.videos) };
  const items = album(withAlts, '', { order: 'newest' }).map(({ blurhash, ...item }) => item);
  // The page of videos needs some, also if the folder has none.
  const { outDir, base } = placesOf(library, 'webp');
  const spareClips = items.some(({ poster }) => poster) ? [] : Object.values(await sampleClips(outDir, base));
  return { items, spareClips, isSample, code: demoCode() };
}
