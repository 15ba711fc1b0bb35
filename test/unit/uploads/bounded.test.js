import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { afterEach, expect, test as base, vi } from 'vitest';
import { getThreadCount, queueDecoding } from '../../../src/pipeline/capacity.ts';
import { describeImage } from '../../../src/pipeline/index.ts';
import { quadrants } from '../../support/pipeline/pictures.js';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const write = () => {};

afterEach(() => vi.restoreAllMocks());

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

/** Takes every place in the queue at once, which it can only when all earlier work has ended. */
function whenQueueIsEmpty() {
  const { promise, resolve } = deferred();
  const places = Array.from({ length: Math.min(2, getThreadCount()) });
  let taken = 0;
  return Promise.all(places.map(() => queueDecoding(() => (++taken === places.length ? resolve() : promise))));
}

/** Runs a module in a process of its own, and gives what it returns. */
async function runApart(code, env) {
  const program = `import sharp from 'sharp'; import { createRequire } from 'node:module';
    import { describeImage } from 'lazylens/node';
    console.log(JSON.stringify(await (async () => { ${code} })()));`;
  const options = { cwd: path.resolve(import.meta.dirname, '../../..'), env: { ...process.env, ...env } };
  return JSON.parse(
    (await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], options)).stdout,
  );
}

test.for([
  ['4', 2],
  ['64', 2],
  ['2', 1],
])('with a pool of %s, two copies of the module decode %i at once at most', async ([pool, most]) => {
  const peak = await runApart(
    `const copy = createRequire(process.cwd() + '/')('lazylens/node');
    const image = await sharp('fixtures/photos/fig.jpg').resize(200).toBuffer();
    let [running, peak] = [0, 0];
    const { toBuffer } = sharp.prototype;
    sharp.prototype.toBuffer = function (...args) {
      peak = Math.max(peak, ++running);
      return toBuffer.apply(this, args).finally(() => running--);
    };
    await Promise.all([1, 2, 3, 4, 5, 6].flatMap(() => [describeImage(image), copy.describeImage(image)]));
    return peak;`,
    { UV_THREADPOOL_SIZE: pool },
  );
  expect(peak).toBeGreaterThan(0);
  expect(peak).toBeLessThanOrEqual(most);
});

test('an abort during any step rejects before that step ends, and no other step starts', async () => {
  const frames = await Promise.all([quadrants(400, 100).png().toBuffer(), quadrants(400, 100).flop().png().toBuffer()]);
  const gif = await sharp(frames, { join: { animated: true } })
    .gif()
    .toBuffer();
  const { toBuffer } = sharp.prototype;
  const spy = vi.spyOn(sharp.prototype, 'toBuffer');
  await describeImage(gif, { write });
  const steps = spy.mock.calls.length;
  expect(steps).toBeGreaterThan(6);

  for (let last = 1; last <= steps; last++) {
    const controller = new AbortController();
    const { promise, resolve } = deferred();
    let started = 0;
    spy.mockImplementation(async function (...args) {
      if (++started === last) {
        controller.abort();
        await promise;
      }
      return toBuffer.apply(this, args);
    });
    const written = vi.fn();
    await expect(describeImage(gif, { write: written, signal: controller.signal })).rejects.toThrow('aborted');
    resolve();
    await whenQueueIsEmpty();
    expect([started, written.mock.calls]).toEqual([last, []]);
  }
});

test('a call that still waits, for its turn or for its body, is dropped by an abort', async () => {
  const image = await photo();
  const spy = vi.spyOn(sharp.prototype, 'metadata');
  const controller = new AbortController();
  const inputs = [image, image, image, new Response(new ReadableStream())];
  const calls = Promise.allSettled(inputs.map((input) => describeImage(input, { signal: controller.signal })));
  controller.abort('left');
  expect(await calls).toEqual(Array(4).fill({ status: 'rejected', reason: 'left' }));
  await whenQueueIsEmpty();
  expect(spy).not.toHaveBeenCalled();
});

test('a format that sharp.block has turned off is named, and stays off', async ({ space }) => {
  await space.write({
    'a.tiff': quadrants().tiff().toBuffer(),
    'a.avif': quadrants().avif().toBuffer(),
    'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    'a.jpg': photo(500),
    'text.tiff': 'text',
    'bad.tiff': 'II*\0',
  });
  const said = await runApart(
    `const outcome = (name, options) => describeImage(${JSON.stringify(space.at())} + '/' + name, options).then(() => 'fine', (error) => error.message);
    const before = await outcome('bad.tiff');
    sharp.block({ operation: ['VipsForeignLoadTiff', 'VipsForeignLoadHeif', 'VipsForeignLoadSvg'] });
    const names = ['a.tiff', 'a.avif', 'a.svg', 'a.jpg', 'text.tiff', 'a.tiff'];
    const after = [];
    for (const name of names) after.push(await outcome(name));
    return [before, ...after, await outcome('a.jpg', { formats: ['avif'], widths: [400], write() {} })];`,
  );
  const off = (format) => new RegExp(`: ${format}.* has been turned off in this process by sharp.block`);
  const expected = [
    /not a picture|damaged/,
    off('TIFF'),
    off('HEIF'),
    off('SVG'),
    /^fine$/,
    /not a picture/,
    off('TIFF'),
    off('HEIF'),
  ];
  expect(said).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
