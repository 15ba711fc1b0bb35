// One contestant's whole process: node job.js <name> <folder> <output folder>. Prints its own figures as JSON.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as pause } from 'node:timers/promises';

const [name = '', folder = '', outDir = ''] = process.argv.slice(2);
const files = (): string[] => readdirSync(folder).map((file) => path.join(folder, file));

async function lazylens(options: { outDir?: string; formats?: ['avif']; preview?: boolean }): Promise<void> {
  const { buildManifest } = await import('lazylens/node');
  const { failures } = await buildManifest({ inputs: [folder], ...options });
  if (failures[0]) throw new Error(failures[0].cause);
}

/** Its AVIF is as it comes: sharp's quality 50, at effort 4. */
async function eleventyImg(format: string): Promise<void> {
  const { default: image } = await import('@11ty/eleventy-img');
  const options = {
    widths: [320, 640, 960, 1280, 1920],
    formats: [format],
    sharpWebpOptions: { quality: 80 },
    outputDir: outDir,
  };
  await Promise.all(files().map((file) => image(file, options)));
}

const STAT_EVERY_MS = 20;
let longestStatMs = 0;

/** Starts all uploads at once. Meanwhile it asks the disk, as a server's other requests would. */
async function upload(count: number, handle: (bytes: Buffer) => Promise<unknown>): Promise<void> {
  const bytes = readFileSync(files()[0]!);
  const all = Promise.all(Array.from({ length: count }, () => handle(bytes)));
  while (!(await Promise.race([all, pause(STAT_EVERY_MS)]))) {
    const startedAt = performance.now();
    await stat(folder);
    longestStatMs = Math.max(longestStatMs, performance.now() - startedAt);
  }
}

async function describe(bytes: Buffer): Promise<unknown> {
  return (await import('lazylens/node')).describeImage(bytes, { write() {} });
}

async function resizeWithSharp(bytes: Buffer): Promise<unknown> {
  return (await import('sharp')).default(bytes).resize(1920).webp().toBuffer();
}

const JOBS: Record<string, () => unknown> = {
  lazylens: () => lazylens({}),
  'lazylens, resizing': () => lazylens({ outDir }),
  'lazylens, no previews': () => lazylens({ outDir, preview: false }),
  'lazylens, AVIF': () => lazylens({ outDir, formats: ['avif'] }),
  'eleventy-img': () => eleventyImg('webp'),
  'eleventy-img, AVIF': () => eleventyImg('avif'),
  '1 upload': () => upload(1, describe),
  '50 uploads': () => upload(50, describe),
  '50 with sharp alone': () => upload(50, resizeWithSharp),
  stat: () => files().map((file) => statSync(file)),
  'heif-convert': () => files().map((file) => execFileSync('heif-convert', [file, path.join(outDir, 'out.jpg')])),
  async plaiceholder() {
    const { getPlaiceholder } = await import('plaiceholder');
    await Promise.all(files().map(async (file) => getPlaiceholder(await readFile(file))));
  },
};

/** On Linux maxRSS also counts the parent's at the time of the fork, so ask the kernel. */
function peakKilobytes(): number {
  const status = '/proc/self/status';
  return existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1])
    : process.resourceUsage().maxRSS;
}

// A server has its modules loaded before the first upload comes.
if (process.env.BENCH_WATCH_LOOP && name.startsWith('lazylens')) {
  await Promise.all([import('lazylens/node'), import('sharp')]);
}
const loop = monitorEventLoopDelay();
loop.enable();
await JOBS[name]!();
console.log(JSON.stringify({ peakMb: peakKilobytes() / 1000, longestStallMs: loop.max / 1e6, longestStatMs }));
