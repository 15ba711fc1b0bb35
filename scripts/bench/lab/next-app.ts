// The Next.js app of scripts/bench/next, built for production and served at the far end of the link.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { buildManifest, type BuildOptions } from 'lazylens/node';
import sharp from 'sharp';
import { cameraPhotos } from '../photos';
import { ROOT, WORK, type Figures } from '../runs';
import { NEXT_PORT } from './servers';
import { theLab } from './visit';

const APP = path.join(WORK, 'next');
const NEXT = 'node_modules/next/dist/bin/next';
const ENV = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };

export const ORDINARY_PHOTOS = path.join(APP, 'public/ordinary');
/** The lowest `--quality` at which our files measure no worse than next/image's, on the desktop. */
export const MATCHED_QUALITY = 75;
export const WITHOUT_AVIF = { extraHTTPHeaders: { accept: 'image/webp,*/*;q=0.8' } };

export async function writePhotos(folder: string, sizes: [width: number, height: number][]): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const originals = cameraPhotos();
  for (const [index, size] of sizes.entries()) {
    // A photo that is used again is mirrored, or compression would hide the weight of its thumbnail in the HTML.
    const round = Math.floor(index / originals.length);
    const jpeg = await sharp(originals[index % originals.length])
      .flop(round % 2 === 1)
      .flip(round >= 2)
      .resize(...size)
      .jpeg({ quality: 90 })
      .toBuffer();
    writeFileSync(path.join(folder, `${String(index).padStart(2, '0')}.jpg`), jpeg);
  }
}

async function publish(name: string, folder: string, options: Partial<BuildOptions>): Promise<void> {
  const places = {
    manifest: path.join(APP, `${name}.json`),
    outDir: path.join(APP, 'public', name),
    base: `/${name}/`,
  };
  await buildManifest({ inputs: [folder], ...places, ...options });
}

/** Installs the packed lazylens in an app, and builds the app. */
export function buildNextApp(folder: string): void {
  const run = (program: string, args: string[], cwd = folder): string =>
    execFileSync(program, args, { cwd, env: ENV, encoding: 'utf8' });
  cpSync(path.join(import.meta.dirname, '../next/package.json'), path.join(folder, 'package.json'));
  const packed = run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', folder], ROOT);
  run('npm', ['install', '--no-audit', '--no-fund', `./${/\S+\.tgz\s*$/.exec(packed)?.[0].trim()}`]);
  run(process.execPath, [NEXT, 'build']);
}

async function buildApp(): Promise<void> {
  rmSync(path.join(APP, 'app'), { recursive: true, force: true });
  cpSync(path.join(import.meta.dirname, '../next'), APP, { recursive: true });
  await writePhotos(
    ORDINARY_PHOTOS,
    Array.from({ length: 13 }, (_, index) => (index === 0 ? [2560, 1024] : [1920, 1280])),
  );
  await publish('default', ORDINARY_PHOTOS, { formats: ['avif', 'webp'] });
  await publish('matched', ORDINARY_PHOTOS, { formats: ['avif', 'webp'], quality: MATCHED_QUALITY });
  buildNextApp(APP);
}

async function start(): Promise<void> {
  await buildApp();
  const { lab } = await theLab();
  const command = [process.execPath, NEXT, 'start', '-H', '127.0.0.1', '-p', String(NEXT_PORT)];
  lab.start('server', command, { cwd: APP, env: ENV });
  await lab.untilListening(NEXT_PORT);
}

let started: Promise<void> | undefined;

export function serveNextApp(): Promise<void> {
  started ??= start();
  return started;
}

/** Runs in the page. */
function readVitals(): Promise<Figures> {
  const read = (type: string): Promise<PerformanceEntry[]> => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type, buffered: true });
    return Promise.resolve(observer.takeRecords());
  };
  return Promise.all([read('largest-contentful-paint'), read('layout-shift')]).then(([paints, shifts]) => {
    const scripts = (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).filter(({ name }) =>
      name.includes('.js'),
    );
    return {
      largestPaintMs: paints.at(-1)?.startTime ?? NaN,
      shift: shifts.reduce((sum, entry) => sum + (entry as PerformanceEntry & { value: number }).value, 0),
      scriptKb: scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000,
    };
  });
}

export async function vitalsOf(tab: Page): Promise<Figures> {
  // tsx wraps named functions in a helper, which the page lacks.
  await tab.evaluate('window.__name = (named) => named');
  return tab.evaluate(readVitals);
}
