import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import sharp from 'sharp';
import { cameraPhotos } from '../photos';
import { compare, ROOT, WORK, type Case, type Comparison, type Figures } from '../runs';

const RESULT = path.join(WORK, 'result');
const OUT = path.join(RESULT, 'out');
const JOB = path.join(WORK, 'job.js');
/** The cache does not trust time stamps that are less than two seconds old. */
const SETTLE_MS = 2100;

/** Each copy ends in a box of its own. That changes its hash and not its picture, so none is a cached twin. */
export async function folderOf(name: string, count: number, originals: () => Promise<Buffer[]>): Promise<string> {
  const folder = path.join(WORK, name);
  if (existsSync(folder) && readdirSync(folder).length === count) return folder;
  mkdirSync(folder, { recursive: true });
  const bodies = await originals();
  for (let index = 0; index < count; index++) {
    const ending = Buffer.from(`\0\0\0\x10free${String(index).padStart(8)}`);
    writeFileSync(
      path.join(folder, `${index}.${name === 'heic' ? 'heic' : 'jpg'}`),
      Buffer.concat([bodies[index % bodies.length]!, ending]),
    );
  }
  await pause(SETTLE_MS);
  return folder;
}

/** Compiled ahead, so that no contestant's time includes a TypeScript loader. */
function compileJob(): void {
  const { outputFiles } = buildSync({
    entryPoints: [path.join(import.meta.dirname, 'job.ts')],
    format: 'esm',
    write: false,
  });
  const built = pathToFileURL(path.join(ROOT, 'dist/pipeline/index.js')).href;
  writeFileSync(
    JOB,
    outputFiles[0]!.text
      .replaceAll('lazylens/node', built)
      .replaceAll('import("sharp")', `import("${import.meta.resolve('sharp')}")`),
  );
}

function runJob(name: string, folder: string, { keepsCache = false, env = {} } = {}): Figures {
  compileJob();
  if (!keepsCache) rmSync(RESULT, { recursive: true, force: true });
  mkdirSync(OUT, { recursive: true });
  const startedAt = performance.now();
  const printed = execFileSync(process.execPath, [JOB, name, folder, OUT], {
    cwd: RESULT,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  const seconds = (performance.now() - startedAt) / 1000;
  const bytes = readdirSync(OUT).reduce((sum, file) => sum + statSync(path.join(OUT, file)).size, 0);
  return { seconds, bytes, ...(JSON.parse(printed) as Figures) };
}

export function eachPhoto(make: (file: string) => Buffer | Promise<Buffer>): () => Promise<Buffer[]> {
  return () => Promise.all(cameraPhotos().map(async (file) => make(file)));
}

async function placeholders(): Promise<Comparison> {
  const folder = await folderOf(
    'camera',
    4 * cameraPhotos().length,
    eachPhoto((file) => readFileSync(file)),
  );
  return compare(['plaiceholder', 'lazylens'], (name) => runJob(name, folder));
}

async function resize(contestants: string[], runs?: number): Promise<Comparison> {
  // eleventy-img leaves out a width that would enlarge, where lazylens writes the picture's own width.
  async function wideEnough(file: string): Promise<Buffer> {
    const { width } = await sharp(file).metadata();
    return width >= 1920 ? readFileSync(file) : sharp(file).resize(2560).jpeg({ quality: 92 }).toBuffer();
  }
  const folder = await folderOf('wide', cameraPhotos().length, eachPhoto(wideEnough));
  return compare(contestants, (name) => runJob(name, folder), runs);
}

async function rerun(): Promise<Comparison> {
  const folder = await folderOf(
    'shots',
    10_000,
    eachPhoto((file) => sharp(file).resize(64, 48).jpeg().toBuffer()),
  );
  runJob('lazylens', folder);
  return compare(['stat', 'lazylens'], (name) => runJob(name, folder, { keepsCache: true }));
}

async function heic(photo: string): Promise<Comparison> {
  const folder = await folderOf('heic', 16, () => Promise.resolve([readFileSync(photo)]));
  return compare(['heif-convert', 'lazylens, resizing', 'lazylens'], (name) =>
    runJob(name, folder, { env: { BENCH_WATCH_LOOP: '1' } }),
  );
}

export const UPLOADERS = ['1 upload', '50 uploads', '50 with sharp alone'];

/** A progressive JPEG cannot be decoded in strips, so a small file takes much memory. */
async function uploads(): Promise<Comparison> {
  const format = { progressive: true, quality: 30, chromaSubsampling: '4:4:4' };
  const photo = sharp(path.join(ROOT, 'fixtures/photos/sunset.jpg')).resize(8000, 6000).jpeg(format);
  const folder = await folderOf('progressive', 1, async () => [await photo.toBuffer()]);
  return compare(UPLOADERS, (name) => runJob(name, folder));
}

const heicPhoto = process.env.BENCH_HEIC;

export const pipelineCases: Case[] = [
  { name: 'placeholders', run: placeholders },
  { name: 'resize', run: () => resize(['eleventy-img', 'lazylens, no previews', 'lazylens, resizing']) },
  // One run takes minutes, over which the machine's noise evens out.
  { name: 'avif', run: () => resize(['eleventy-img, AVIF', 'lazylens, AVIF'], 1) },
  { name: 'rerun', run: rerun },
  { name: 'uploads', run: uploads },
  ...(heicPhoto ? [{ name: 'heic', run: () => heic(heicPhoto) }] : []),
];
