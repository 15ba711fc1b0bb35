import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { describeImage, SourceError } from '../../../src/pipeline/index.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const WIDE = await photo(500);

test('write gets the files of outDir, with their types, and the call waits for it', async ({ space }) => {
  const options = {
    name: 'users/été 1.jpg',
    base: 'https://files.example.com/a',
    formats: ['avif', 'jpeg'],
    widths: [100, 400],
    crop: '3:1',
  };
  const written = {};
  async function write({ name, bytes, type }) {
    const { mediaType } = await sharp(bytes).metadata();
    expect(type).toBe(mediaType);
    written[name] = Buffer.from(bytes).toString('base64');
  }
  const entry = await describeImage(WIDE, { ...options, write });
  const whenResolved = { ...written };
  expect(entry).toEqual(await describeImage(WIDE, { ...options, outDir: space.at() }));
  expect(whenResolved).toEqual(space.contents('.'));
  const urls = JSON.stringify(entry).match(/https:[^ "]+/g);
  expect(new Set(urls)).toEqual(new Set(Object.keys(written).map((name) => encodeURI(`${options.base}/${name}`))));
});

test.for([
  [
    'throws',
    (error) => {
      throw error;
    },
  ],
  ['rejects', (error) => Promise.reject(error)],
])('a write that %s ends the call with its own error', async ([, fail]) => {
  const error = new Error('the bucket is full');
  let calls = 0;
  await expect(describeImage(WIDE, { write: () => ++calls === 2 && fail(error) })).rejects.toBe(error);
  expect(calls).toBe(2);
});

test('a bad file is a SourceError, and a bad option is not', async () => {
  const write = () => expect.unreachable();
  await expect(describeImage(new Blob(['text']), { write })).rejects.toBeInstanceOf(SourceError);
  await expect(describeImage(WIDE, { write, maxBytes: 10 })).rejects.toBeInstanceOf(SourceError);
  for (const [options, message] of [
    [{ write, outDir: 'out' }, 'give only one'],
    [{ write: 'out' }, 'write must be a function'],
  ]) {
    await expect(describeImage(WIDE, options)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining(message),
    });
  }
});

test('storage that hangs holds up no other caller, and an abort ends the wait and the writes', async () => {
  const controller = new AbortController();
  const held = [];
  const write = () => new Promise((resolve) => held.push(resolve));
  const calls = Promise.allSettled([1, 2, 3, 4].map(() => describeImage(WIDE, { write, signal: controller.signal })));
  await expect.poll(() => held.length, { timeout: 30_000 }).toBe(4);
  controller.abort('left');
  expect(await calls).toEqual(Array(4).fill({ status: 'rejected', reason: 'left' }));
  for (const release of held) release();
  await describeImage(WIDE);
  expect(held).toHaveLength(4);
});
