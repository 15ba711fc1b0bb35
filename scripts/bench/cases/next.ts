import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { buildManifest } from 'lazylens/node';
import sharp from 'sharp';
import { NEXT_PORT } from '../lab/servers';
import { bytesBetween, FAST_LINK, SLOW_LINK, theLab, visit } from '../lab/visit';
import type { LinkSettings } from '../lab/link';
import { cameraPhotos } from '../photos';
import { compare, ROOT, WORK, type Case, type Comparison, type Figures } from '../runs';

const APP = path.join(WORK, 'next');
const NEXT = 'node_modules/next/dist/bin/next';
const PAGES = ['next-image', 'lazylens'];
const ENV = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
const STAY_MS = 2000;

async function buildApp(): Promise<void> {
  const run = (program: string, args: string[], cwd = APP): string =>
    execFileSync(program, args, { cwd, env: ENV, encoding: 'utf8' });
  cpSync(path.join(import.meta.dirname, '../next'), APP, { recursive: true });
  const photos = path.join(APP, 'public/photos');
  mkdirSync(photos, { recursive: true });
  const originals = await Promise.all(
    cameraPhotos().map((file) => sharp(file).resize(1280, 960).jpeg({ quality: 90 }).toBuffer()),
  );
  for (let index = 0; index < 60; index++) {
    writeFileSync(path.join(photos, `${String(index).padStart(2, '0')}.jpg`), originals[index % originals.length]!);
  }
  // At next/image's quality, both send the same 640 px WebP, as far as the encoders' settings allow.
  await buildManifest({
    inputs: [photos],
    manifest: path.join(APP, 'lazylens.json'),
    outDir: path.join(APP, 'public/img'),
    base: '/img/',
    quality: 75,
  });
  const tarball = /\S+\.tgz/.exec(
    run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', APP], ROOT).trim().split('\n').at(-1) ??
      '',
  )?.[0];
  run('npm', ['install', '--no-audit', '--no-fund', `./${tarball}`]);
  run(process.execPath, [NEXT, 'build']);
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

function measure(page: string, link: LinkSettings): Promise<Figures> {
  return visit({ server: 'next', link }, async ({ tab, origin, takeDeliveries }) => {
    const since = Date.now();
    await tab.goto(`${origin}/${page}`, { waitUntil: 'commit' });
    await tab.waitForFunction(() => {
      const firstScreen = [...document.images].slice(0, 9);
      return (
        firstScreen.length === 9 && firstScreen.every((image) => image.complete && image.currentSrc.startsWith('http'))
      );
    });
    const openMs = Date.now() - since;
    await pause(STAY_MS);
    const totalKb = bytesBetween(await takeDeliveries(), since, Infinity) / 1000;
    // tsx wraps named functions in a helper, which the page lacks.
    await tab.evaluate('window.__name = (named) => named');
    return { openMs, totalKb, ...(await tab.evaluate(readVitals)) };
  });
}

async function run(): Promise<Comparison> {
  await buildApp();
  const { lab } = await theLab();
  lab.start('server', [process.execPath, NEXT, 'start', '-H', '127.0.0.1', '-p', String(NEXT_PORT)], {
    cwd: APP,
    env: ENV,
  });
  await lab.untilListening(NEXT_PORT);
  // next/image resizes on the first request. A visitor usually finds that done.
  for (const page of PAGES) await measure(page, FAST_LINK);
  return compare(PAGES, (page) => measure(page, SLOW_LINK));
}

export const nextCase: Case = { name: 'next', run };
