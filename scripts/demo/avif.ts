import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import path from 'node:path';
import { interruptible } from '../../src/cli/interruptible';
import type { Manifest } from '../../src/manifest';
import { readManifest } from '../../src/pipeline/store/manifest-file';
import { placesOf, type Library } from './content';

const ROOT = path.resolve(import.meta.dirname, '../..');

/** AVIF takes ten times as long. A process of low priority makes it, so that the first look stays smooth. */
export async function withAvif(library: Library, firstLook: Manifest): Promise<Manifest> {
  const { manifest, outDir, base } = placesOf(library, 'avif');
  const places = ['--manifest', manifest, '--out-dir', outDir, '--base', base];
  // With no ffmpeg the videos fail at once. The first look has made them.
  const flags = ['--formats', 'avif,webp', '--metadata', '--prune', '--ffmpeg', path.join(library.work, 'absent')];
  const command = ['--import', 'tsx', 'src/cli/main.ts', 'build', library.input, ...places, ...flags];
  await interruptible(async (signal) => {
    const child = spawn(process.execPath, command, { cwd: ROOT, stdio: 'ignore', signal });
    if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
    await once(child, 'exit');
  });
  const made = readManifest(manifest)?.images ?? {};
  const images = Object.entries(firstLook.images).map(([key, entry]) => [key, made[key] ?? entry] as const);
  return { ...firstLook, images: Object.fromEntries(images) };
}
