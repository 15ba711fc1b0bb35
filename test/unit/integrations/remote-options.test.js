import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { describeImage, describeRemoteImage } from '../../../src/pipeline/index.ts';
import { fromLine, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { recipe } from '../../support/package/docs.js';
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

function answerByToken(request, response) {
  const image = { first: FIRST, second: SECOND }[request.headers.token];
  response.writeHead(image ? 200 : 401).end(image);
}

test("each token gets its own user's image, and no token gets none", async ({ cms }) => {
  cms.answer = answerByToken;
  const getWidth = async (given) => (await cms.describe({ headers: given }, 'me/photo')).width;
  expect([await getWidth({ token: 'first', a: 'b' }), await getWidth({ token: 'second', a: 'b' })]).toEqual([240, 241]);
  await expect(getWidth()).rejects.toThrow('401');
  expect([await getWidth({ A: 'b', Token: 'first' }), cms.requests.length]).toEqual([240, 3]);
});

test('under a cacheKey, a new token is no new image', async ({ cms }) => {
  const withToken = (token) => cms.describe({ cacheKey: 'shoe', headers: { token } });
  expect([await withToken('old'), cms.requests.length]).toEqual([await withToken('new'), 1]);
});

test("the manual's cacheKey drops the signature, and nothing else", async ({ cms, space }) => {
  const source = pathToFileURL(path.resolve('src/pipeline/index.ts'));
  const places = `allow: ['127.0.0.1'], cacheDir: ${JSON.stringify(space.at('cache'))},`;
  await space.write({
    'recipe.ts': recipe('describe-signed.ts')
      .replace('lazylens/node', source)
      .replace(/allow: .*/, places)
      .replace("'public/cms'", JSON.stringify(space.at('out'))),
  });
  const { describeSigned } = await import(space.at('recipe.ts'));
  cms.answer = ({ url }, response) => response.end(url.includes('id=1') ? FIRST : SECOND);
  const widths = [];
  for (const query of ['id=1&X-Amz-Signature=a&X-Amz-Date=1', 'id=2&X-Amz-Signature=b', 'X-Amz-Signature=c&id=1']) {
    widths.push((await describeSigned(cms.url(`image?${query}`))).width);
  }
  expect([widths, cms.requests.length]).toEqual([[240, 241, 240], 2]);
});

test('no error or warning shows a signature', async ({ cms }) => {
  const answers = {
    '/gone': (response) => response.writeHead(404).end(),
    '/text': (response) => response.end('text'),
    '/cut': (response) => response.destroy(),
    '/away': (response) => response.writeHead(302, { location: 'http://localhost:1/a?secret' }).end(),
    '/nowhere': (response) => response.writeHead(302, { location: 'http://?secret' }).end(),
    '/short': (response) => response.end(FIRST.subarray(0, -2)),
  };
  cms.answer = ({ url }, response) => answers[url.split('?')[0]](response);
  const signed = (name) => cms.url(`${name}?signature=secret#secret`);
  const calls = [
    ...['gone', 'text', 'cut', 'away', 'nowhere'].map((name) => [
      name,
      () => describeRemoteImage(signed(name), cms.options),
    ]),
    ['gone', () => describeRemoteImage(signed('gone'), { allow: ['localhost'] })],
    ['gone', () => describeRemoteImage(signed('gone').replace('http://', '/'), cms.options)],
    ['gone', () => describeImage(signed('gone'))],
    ...['gone', 'text'].map((name) => [name, async () => describeImage(await fetch(signed(name)))]),
    ['short', () => Promise.all([once(process, 'warning'), describeRemoteImage(signed('short'), cms.options)])],
  ];
  for (const [name, call] of calls) {
    const said = inspect(
      await call().then(
        ([warning]) => warning,
        (error) => error,
      ),
      { depth: null },
    );
    expect(said).toContain(`${cms.port}/${name}`);
    expect(said).not.toContain('secret');
  }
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
  ['deflate', deflateRawSync(FIRST)],
  ['br', brotliCompressSync(FIRST)],
  ['gzip, br', brotliCompressSync(gzipSync(FIRST))],
  ['UTF-8', FIRST],
  ['aws-chunked', FIRST],
])('Content-Encoding: %s gives the picture, and maxBytes counts its own bytes', async ([encoding, body], { cms }) => {
  cms.answer = (request, response) => response.writeHead(200, { 'content-encoding': encoding }).end(body);
  await expect(cms.describe({ maxBytes: FIRST.length - 1 })).rejects.toThrow('raise it with maxBytes');
  expect(await cms.describe({ maxBytes: FIRST.length })).toEqual({ ...(await describeImage(FIRST)), src: cms.url() });
  expect((await cms.describe({ maxBytes: Infinity }, 'other.jpg')).width).toBe(240);
  expect(cms.headers[0]['accept-encoding']).toContain('gzip');
});

test('a small body that unpacks to much, or one with no end, stops at maxBytes', async ({ cms }) => {
  for (const send of [
    (to) => to.end(gzipSync(Buffer.alloc(4e6))),
    (to) => to.write(gzipSync(Buffer.alloc(20_000), { level: 0 })),
  ]) {
    cms.answer = (request, response) => send(response.writeHead(200, { 'content-encoding': 'gzip' }));
    await expect(cms.describe({ maxBytes: 5000 })).rejects.toThrow('over the limit of 5,000 bytes');
  }
});
