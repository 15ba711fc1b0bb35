import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { describeImage, describeRemoteImage } from '../../../src/pipeline/index.ts';
import { fromLine, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { FIRST, SECOND, test } from '../../support/pipeline/cms.js';
import { photo } from '../../support/pipeline/workspace.js';

test('gives the entry of describeImage, with the URL as src or with resized files', async ({ cms, space }) => {
  expect(await cms.describe()).toEqual({ ...(await describeImage(FIRST)), src: cms.url() });
  const resizing = { outDir: space.at('out'), base: '/img/', widths: [100] };
  const entry = await cms.describe(resizing);
  const files = space.list('out');
  expect(entry).toEqual(await describeImage(FIRST, { ...resizing, name: 'shoe.jpg' }));

  rmSync(space.at('out'), { recursive: true });
  await cms.describe(resizing);
  expect(space.list('out')).toEqual(files);
});

test('calls share one download, and later ones make none, also in a new process', async ({ cms }) => {
  const [entry] = await Promise.all([cms.describe(), cms.describe(), cms.describe()]);
  expect(await cms.describe()).toEqual(entry);
  const call = `describeRemoteImage(${JSON.stringify(cms.url())}, ${JSON.stringify(cms.options)})`;
  const program = `require('./dist/pipeline/index.cjs').${call}.then((entry) => console.log(JSON.stringify(entry)))`;
  const cwd = path.resolve(import.meta.dirname, '../../..');
  expect(JSON.parse((await promisify(execFile)(process.execPath, ['-e', program], { cwd })).stdout)).toEqual(entry);
  expect(cms.requests).toHaveLength(1);
});

test('six downloads run at once, and an abort ends only its own call', async ({ cms }) => {
  const held = [];
  cms.answer = (request, response) => held.push(response);
  const controller = new AbortController();
  const aborted = cms.describe({ signal: controller.signal }, '0.jpg');
  const all = Promise.all(Array.from({ length: 20 }, (_, index) => cms.describe({}, `${index}.jpg`)));
  await expect.poll(() => held.length).toBe(6);
  controller.abort();
  await expect(aborted).rejects.toThrow('aborted');
  expect(held).toHaveLength(6);

  cms.answer = (request, response) => response.end(FIRST);
  for (const response of held) response.end(FIRST);
  expect([(await all).length, cms.requests.length]).toEqual([20, 20]);
});

test.for([
  ['etag', 'if-none-match', ['"a"', '"b"']],
  ['last-modified', 'if-modified-since', ['Mon, 01 Jan 2024 00:00:00 GMT', 'Tue, 02 Jan 2024 00:00:00 GMT']],
])('an old result is checked again by %s', async ([header, condition, values], { cms }) => {
  let version = 0;
  const statuses = [];
  cms.answer = (request, response) => {
    statuses.push(request.headers[condition] === values[version] ? 304 : 200);
    response.writeHead(statuses.at(-1), { [header]: values[version] }).end([FIRST, SECOND][version]);
  };
  const widths = [];
  for (version of [0, 0, 0, 1]) widths.push((await cms.describe({ maxAge: 0 })).width);
  expect([statuses, widths]).toEqual([
    [200, 304, 304, 200],
    [240, 240, 240, 241],
  ]);
});

test('a stored result that lacks its preview gains it when it is checked again', async ({ cms, space }) => {
  const wide = await photo(900);
  const statuses = [];
  cms.answer = (request, response) => {
    statuses.push(request.headers['if-none-match'] ? 304 : 200);
    response.writeHead(statuses.at(-1), { etag: '"a"' }).end(wide);
  };
  const options = { outDir: space.at('out'), base: '/img/', widths: [400] };
  const { preview, ...withoutPreview } = await cms.describe(options);
  expect(preview).toContain('-preview.');
  const file = space.list('cache').find((name) => /^\w+$/.test(name));
  const result = fromLine(space.read(`cache/${file}`).subarray(1));
  result.description.outputs.pop();
  // Another folder, as this process remembers the first.
  await space.write({ [`old/${file}`]: toLine(result) });

  const stored = { ...options, cacheDir: space.at('old') };
  expect(await cms.describe(stored)).toEqual(withoutPreview);
  expect(await cms.describe({ ...stored, maxAge: 0 })).toEqual({ ...withoutPreview, preview });
  await cms.describe({ ...stored, maxAge: 0 });
  expect(statuses).toEqual([200, 200, 304]);
});

test.for(
  Object.entries({
    'answers 503': (cms) => (cms.answer = (request, response) => response.writeHead(503).end()),
    hangs: (cms) => (cms.answer = () => {}),
    'shows a maintenance page': (cms) => (cms.answer = (request, response) => response.end('<html>Back soon</html>')),
    'shows a page with a logo': (cms) => (cms.answer = (request, response) => response.end('<html><svg></svg><p>Soon')),
    'answers with nothing': (cms) => (cms.answer = (request, response) => response.end()),
    'asks for a long wait': (cms) =>
      (cms.answer = (request, response) => response.writeHead(429, { 'retry-after': 3600 }).end()),
    'is off': (cms) => cms.close(),
  }),
)('an old result stays while the host %s', async ([, goDown], { cms }) => {
  const [entry] = await Promise.all([cms.describe(), cms.describe({}, 'other.jpg')]);
  goDown(cms);
  expect(await cms.describe({ maxAge: 0, timeout: 200 })).toEqual(entry);
  // With the default timeout, this would wait if the host were asked again.
  cms.answer = (request, response) => response.end(SECOND);
  expect(await cms.describe({ maxAge: 0 })).toEqual(entry);
  expect((await cms.describe({ maxAge: 0 }, 'other.jpg')).width).toBe(entry.width);
});

test.for([
  ['status 203', '/shoe.jpg', (response) => response.writeHead(203).end(FIRST)],
  [
    'a Location in raw UTF-8',
    '/%C3%A9t%C3%A9.jpg',
    (response) => response.writeHead(302, { location: Buffer.from('/été.jpg').toString('latin1') }).end(),
  ],
])('%s gives what fetch gives', async ([, last, answer], { cms }) => {
  cms.answer = ({ url }, response) => (url === '/shoe.jpg' ? answer(response) : response.end(FIRST));
  expect({ ...(await describeImage(await fetch(cms.url()))), src: cms.url() }).toEqual(await cms.describe());
  expect(cms.requests.filter((url) => url === last)).toHaveLength(2);
});

test('validators go only to the URL that gave them', async ({ cms }) => {
  let target;
  const statuses = [];
  cms.answer = ({ url, headers }, response) => {
    if (url === '/shoe.jpg' && target) return response.writeHead(302, { location: target }).end();
    // As Express does.
    const isFresh = headers['if-none-match'] && !headers['cache-control']?.includes('no-cache');
    statuses.push(isFresh ? 304 : 200);
    return response.writeHead(statuses.at(-1), { etag: '"same"' }).end(url.endsWith('2') ? SECOND : FIRST);
  };
  const widths = [];
  for (target of ['', '/a?id=2', '/a?id=2', '/a?id=1', '/a?id=2', ''])
    widths.push((await cms.describe({ maxAge: 0 })).width);
  expect([widths, statuses]).toEqual([
    [240, 241, 241, 240, 241, 240],
    [200, 200, 304, 200, 200, 200],
  ]);
});

test("the app's own fetch works as before", async ({ cms }) => {
  const program = `await (await import('./dist/pipeline/index.js')).describeRemoteImage('${cms.url()}', ${JSON.stringify(cms.options)});
    await fetch('${cms.url('own')}', { method: 'POST', body: 'ab', headers: { 'content-length': '2' } });`;
  const cwd = path.resolve(import.meta.dirname, '../../..');
  await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], { cwd });
  expect(cms.requests).toEqual(['/shoe.jpg', '/own']);
});

test('once all callers have aborted, the download ends and nothing is written', async ({ cms, space }) => {
  const controller = new AbortController();
  const isClosed = new Promise((resolve) => {
    cms.answer = (request, response) => response.on('close', resolve).write(FIRST, () => controller.abort());
  });
  await expect(cms.describe({ outDir: space.at(), signal: controller.signal })).rejects.toThrow('aborted');
  await isClosed;
  expect(space.list('.')).toEqual([]);
});

test('a picture that is gone rejects, and a failure is not kept', async ({ cms }) => {
  await cms.describe();
  cms.answer = (request, response) => response.writeHead(404).end();
  await expect(cms.describe({ maxAge: 0 })).rejects.toThrow(`${cms.url()}: the server answered 404`);
  cms.answer = (request, response) => response.end(SECOND);
  expect((await cms.describe({ maxAge: 0 })).width).toBe(241);
});

test('a disk that cannot be written leaves the memory', async ({ cms, space }) => {
  await space.write({ blocked: 'a file' });
  const options = { cacheDir: space.at('blocked/cache') };
  expect(await cms.describe(options)).toEqual(await cms.describe(options));
  expect(cms.requests).toHaveLength(1);
});

test('a redirect is followed only to an allowed host, also when the result is cached', async ({ cms }) => {
  cms.answer = (request, response) => {
    if (request.url === '/moved.jpg') response.end(FIRST);
    else response.writeHead(302, { location: `http://localhost:${cms.port}/moved.jpg` }).end();
  };
  const refusal = `localhost:${cms.port} is not among the hosts in allow`;
  await expect(cms.describe()).rejects.toThrow(refusal);
  expect(cms.requests).toEqual(['/shoe.jpg']);
  expect((await cms.describe({ allow: ['127.0.0.1', `LOCALHOST:${cms.port}`] })).src).toBe(cms.url());
  await expect(cms.describe()).rejects.toThrow(refusal);
});

test.for([
  ['it redirects more than 5 times', (response) => response.writeHead(302, { location: '/again' }).end()],
  ['only http and https', (response) => response.writeHead(302, { location: 'data:,a' }).end()],
  ['over the limit of 5,000 bytes', (response) => response.write(Buffer.alloc(6000))],
  ['over the limit of 5,000 bytes', (response) => response.writeHead(200, { 'content-length': 1e9 }).write('a')],
  ['took over 1,000 ms', (response) => response.write('a')],
  ['connection was cut', (response) => response.write('a', () => response.destroy())],
  ['not a picture', (response) => response.end('<html>Log in</html>')],
])('an error names the URL and the cause: %s', async ([cause, answer], { cms }) => {
  cms.answer = (request, response) => answer(response);
  const timeout = cause.includes('took') ? 1000 : undefined;
  await expect(cms.describe({ maxBytes: 5000, timeout })).rejects.toThrow(new RegExp(`^${cms.url()}: .*${cause}`));
});

test('what is not allowed is not requested', async ({ cms }) => {
  await expect(describeRemoteImage(cms.url())).rejects.toThrow('allow must list');
  for (const allow of [[], '127.0.0.1', ['*'], ['http://127.0.0.1/']])
    await expect(cms.describe({ allow })).rejects.toThrow('allow must list');
  for (const host of ['localhost', '127.0.0.1:1', '*.localhost'])
    await expect(cms.describe({ allow: [host] })).rejects.toThrow('is not among the hosts');
  await expect(describeRemoteImage('/shoe.jpg', cms.options)).rejects.toThrow('not a whole URL');
  await expect(describeRemoteImage('data:,a', cms.options)).rejects.toThrow('only http and https');
  await expect(describeRemoteImage(cms.url().replace('//', '//me:secret@'), cms.options)).rejects.toThrow(
    `${cms.url()}: a URL with a name or a password`,
  );
  await expect(describeImage(cms.url())).rejects.toThrow('fetches nothing');
  expect(cms.requests).toEqual([]);
});
