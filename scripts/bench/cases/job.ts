// One contestant's whole process: node job.js <name> <folder> <output folder>. Prints its own figures as JSON.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';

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

const JOBS: Record<string, () => unknown> = {
  lazylens: () => lazylens({}),
  'lazylens, resizing': () => lazylens({ outDir }),
  'lazylens, no previews': () => lazylens({ outDir, preview: false }),
  'lazylens, AVIF': () => lazylens({ outDir, formats: ['avif'] }),
  'eleventy-img': () => eleventyImg('webp'),
  'eleventy-img, AVIF': () => eleventyImg('avif'),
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
console.log(JSON.stringify({ peakMb: peakKilobytes() / 1000, longestStallMs: loop.max / 1e6 }));
