import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import sharp from 'sharp';
import { cameraPhotos, compare, isChosen, ROOT, WORK } from './shared.js';

const RESULT = path.join(WORK, 'result');
const OUT = path.join(RESULT, 'out');

/** Bytes after a JPEG's end change its hash and not its picture, so no file is a cached twin of another. */
async function folderOf(name, count, make) {
  const folder = path.join(WORK, name);
  if (existsSync(folder) && readdirSync(folder).length === count) return folder;
  mkdirSync(folder, { recursive: true });
  const bodies = await Promise.all(cameraPhotos().map(make));
  for (let index = 0; index < count; index++) {
    writeFileSync(
      path.join(folder, `${index}.jpg`),
      Buffer.concat([bodies[index % bodies.length], Buffer.from(String(index))]),
    );
  }
  // The cache does not trust time stamps that are less than two seconds old.
  await pause(2100);
  return folder;
}

function run(name, folder, { resize, keep } = {}) {
  if (!keep) rmSync(RESULT, { recursive: true, force: true });
  mkdirSync(OUT, { recursive: true });
  const args =
    name === 'lazylens'
      ? [path.join(ROOT, 'dist/cli/main.js'), 'build', folder, ...(resize ? ['--out-dir', OUT] : [])]
      : [path.join(import.meta.dirname, 'pipeline-peer.js'), name, folder, OUT];
  const startedAt = performance.now();
  const child = spawnSync(process.execPath, ['-r', path.join(import.meta.dirname, 'report-memory.cjs'), ...args], {
    cwd: RESULT,
    encoding: 'utf8',
  });
  const seconds = (performance.now() - startedAt) / 1000;
  if (child.status !== 0) throw new Error(`${name} failed: ${child.stderr}`);
  const bytes = readdirSync(OUT).reduce((sum, file) => sum + statSync(path.join(OUT, file)).size, 0);
  return {
    seconds,
    bytes,
    peakMb: Number(child.stdout) / 1000,
    decoded: Number(/(\d+) built/.exec(child.stderr)?.[1] ?? 0),
  };
}

export async function* pipelineCases() {
  const originals = (copies) =>
    folderOf(`camera-${copies}`, copies * cameraPhotos().length, (file) => readFileSync(file));
  const shots = (count) => folderOf(`shots-${count}`, count, (file) => sharp(file).resize(480, 360).jpeg().toBuffer());

  if (isChosen('placeholders')) {
    const folder = await originals(4);
    yield ['placeholders', await compare(['plaiceholder', 'decode', 'lazylens'], (name) => run(name, folder))];
  }
  if (isChosen('resize')) {
    // eleventy-img leaves out a width that would enlarge, where lazylens writes the picture's own width.
    const folder = await folderOf('wide', cameraPhotos().length, async (file) =>
      (await sharp(file).metadata()).width >= 1920
        ? readFileSync(file)
        : sharp(file).resize(2560).jpeg({ quality: 92 }).toBuffer(),
    );
    yield ['resize', await compare(['eleventy-img', 'lazylens'], (name) => run(name, folder, { resize: true }))];
  }
  if (isChosen('24 megapixels')) {
    const folder = await folderOf('large', 45, (file) =>
      sharp(file).resize(6000, 4000).jpeg({ quality: 92 }).toBuffer(),
    );
    yield ['24 megapixels', { lazylens: run('lazylens', folder, { resize: true }) }];
  }
  if (isChosen('scale')) {
    const [few, many] = [await shots(1000), await shots(10_000)];
    yield ['scale', { 1000: run('lazylens', few), 10000: run('lazylens', many) }];
  }
  if (isChosen('rerun')) {
    const folder = await shots(10_000);
    run('lazylens', folder, { keep: true });
    yield ['rerun', await compare(['stat', 'lazylens'], (name) => run(name, folder, { keep: true }))];
  }
}
