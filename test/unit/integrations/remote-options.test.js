import { inspect } from 'node:util';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { describeImage } from '../../../src/pipeline/index.ts';
import { fromLine, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { FIRST, resultsIn, SECOND, test } from '../../support/pipeline/cms.js';

const headers = { Authorization: 'Bearer secret\n', 'User-Agent': 'shop (secret@example.com)' };

test.for([headers, new Headers(headers), Object.entries(headers)])('headers are sent: %#', async (given, { cms }) => {
  await cms.describe({ headers: given });
  expect(cms.headers).toMatchObject([{ authorization: 'Bearer secret', 'user-agent': 'shop (secret@example.com)' }]);
});

test('headers stay behind from the first redirect to another origin', async ({ cms, cdn, space }) => {
  const next = { '/shoe.jpg': cms.url('a'), '/a': cdn.url('b'), '/b': cms.url('c') };
  cms.answer = cdn.answer = ({ url }, response) =>
    next[url] ? response.writeHead(302, { location: next[url] }).end() : response.end(FIRST);
  await cms.describe({ headers });
  const hasSecret = (sent) => JSON.stringify(sent).includes('secret');
  expect([cms.headers.map(hasSecret), cdn.headers.map(hasSecret)]).toEqual([[true, true, false], [false]]);
  expect(hasSecret(space.list('cache').map((name) => String(space.read(`cache/${name}`))))).toBe(false);
  // A new token is no new picture.
  await cms.describe({ headers: { authorization: 'Bearer other' } });
  expect(cms.requests).toHaveLength(3);
});

test('no error shows a header', async ({ cms, cdn }) => {
  cms.answer = ({ url }, response) => response.writeHead(302, { location: cdn.url(url.slice(1)) }).end();
  cdn.answer = ({ url }, response) => (url === '/cut' ? response.destroy() : response.writeHead(403).end());
  for (const [given, name, cause] of [
    [headers, 'refused', `answered 403; it redirects to http://127.0.0.1:${cdn.port}, and headers are not sent`],
    [undefined, 'refused', 'pass headers'],
    [headers, 'cut', 'the connection was cut'],
    [{ authorization: 'secret\nsecret' }, 'a', '"authorization" holds a line break'],
    [{ authorization: undefined }, 'a', '"authorization" must be a text, not undefined'],
    [{ 'Authorization: secret': '' }, 'a', 'headers must be an object'],
    ['Authorization: secret', 'a', 'headers must be an object'],
    [['Authorization: secret'], 'a', 'headers must be an object'],
  ]) {
    const error = await cms.describe({ headers: given }, name).catch((thrown) => thrown);
    expect(error.message).toContain(cause);
    expect(inspect(error, { depth: null })).not.toContain('secret');
  }
});

test('a call with a wrong token does not spoil one with the right token', async ({ cms }) => {
  cms.answer = (request, response) => response.writeHead(request.headers.token === 'right' ? 200 : 401).end(FIRST);
  const calls = await Promise.allSettled(['wrong', 'right'].map((token) => cms.describe({ headers: { token } })));
  expect(calls.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
});

test('cacheKey stands for the URL, and src is the URL of each call', async ({ cms, space }) => {
  const names = ['a.jpg?signature=1', 'a.jpg?signature=2', 'b.jpg?signature=3'];
  const signed = (name, options) => cms.describe({ cacheKey: 'block 1', ...options }, name);
  const entries = [...(await Promise.all([signed(names[0]), signed(names[1])])), await signed(names[2])];
  expect(entries.map(({ src }) => src)).toEqual(names.map(cms.url));
  expect([cms.requests.length, resultsIn(space).length]).toEqual([1, 1]);

  cms.answer = (request, response) => response.end(SECOND);
  expect((await signed(names[0], { cacheKey: 'block 2' })).width).toBe(241);
  expect((await signed('a.jpg?signature=4', { maxAge: 0 })).width).toBe(241);
  expect(cms.requests.at(-1)).toBe('/a.jpg?signature=4');
  for (const cacheKey of ['', 7, null]) await expect(signed('a', { cacheKey })).rejects.toThrow('cacheKey must be');
});

test('with outDir, the files keep their names when the whole URL changes', async ({ cms, space }) => {
  const options = { cacheKey: 'block', outDir: space.at('out'), widths: [100] };
  const entry = await cms.describe(options, 'first.jpg');
  expect(await cms.describe(options, 'second.jpg')).toEqual(entry);
  expect(await cms.describe({ ...options, maxAge: 0 }, 'third.jpg')).toEqual(entry);
  expect([cms.requests, space.list('out')]).toEqual([['/first.jpg', '/third.jpg'], [entry.src.slice(1)]]);
});

test('an expired URL does not spoil a good one of the same cacheKey', async ({ cms }) => {
  cms.answer = ({ url }, response) => response.writeHead(url.includes('expired') ? 403 : 200).end(FIRST);
  const names = ['a?expired', 'a?expired', 'a?good'];
  const calls = await Promise.allSettled(names.map((name) => cms.describe({ cacheKey: 'a' }, name)));
  expect(calls.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled']);
  expect(cms.requests).toEqual(['/a?expired', '/a?good']);
});

test("an earlier release's result opens, and its caption is corrected at the next check", async ({ cms, space }) => {
  cms.answer = (request, response) =>
    response.writeHead(request.headers['if-none-match'] ? 304 : 200, { etag: '"a"' }).end(FIRST);
  const entry = await cms.describe({ metadata: true });
  const [file] = resultsIn(space);
  const result = fromLine(space.read(`cache/${file}`).subarray(1));
  const description = { ...result.description, metadata: { caption: '000015' }, reader: undefined };
  await space.write({ [`old/${file}`]: toLine({ ...result, description, name: undefined }) });
  const stored = { metadata: true, cacheDir: space.at('old') };
  expect(await cms.describe(stored)).toEqual({ ...entry, caption: '000015' });
  expect(await cms.describe({ ...stored, maxAge: 0 })).toEqual(entry);
});

test.for([
  ['gzip', gzipSync(FIRST)],
  ['X-GZIP', gzipSync(FIRST, { level: 0 })],
  ['deflate', deflateSync(FIRST)],
  ['br', brotliCompressSync(FIRST)],
  ['gzip, br', brotliCompressSync(gzipSync(FIRST))],
  ['gzip,aws-chunked', gzipSync(FIRST)],
  ['UTF-8', FIRST],
  ['gzip', FIRST],
])('Content-Encoding: %s gives the picture, and maxBytes counts its own bytes', async ([encoding, body], { cms }) => {
  cms.answer = (request, response) => response.writeHead(200, { 'content-encoding': encoding }).end(body);
  await expect(cms.describe({ maxBytes: FIRST.length - 1 })).rejects.toThrow('raise it with maxBytes');
  expect(await cms.describe({ maxBytes: FIRST.length })).toEqual({ ...(await describeImage(FIRST)), src: cms.url() });
  expect((await cms.describe({ maxBytes: Infinity }, 'other.jpg')).width).toBe(240);
});

test('a small body that unpacks to much, or one with no end, stops at maxBytes', async ({ cms }) => {
  for (const send of [(to) => to.end(gzipSync(Buffer.alloc(4e6))), (to) => to.write(Buffer.alloc(20_000))]) {
    cms.answer = (request, response) => send(response.writeHead(200, { 'content-encoding': 'gzip' }));
    await expect(cms.describe({ maxBytes: 5000 })).rejects.toThrow('over the limit of 5,000 bytes');
  }
});
