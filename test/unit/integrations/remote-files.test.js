// What `describeRemoteImage` writes, and takes back.
import { cpSync } from 'node:fs';
import { expect } from 'vitest';
import { fromLine, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { FIRST, resultsIn, SECOND, test } from '../../support/pipeline/cms.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><script>alert(1)</script></svg>';
const answerWith = (status) => (request, response) => response.writeHead(status).end();
const into = (space, more) => ({ outDir: space.at('out'), widths: [100], maxAge: 0, ...more });

/** Copies the one result to the cache `old`, without the fields that commit 31adc62 did not write. */
async function storeAsReleased(space, change = () => {}) {
  const [file] = resultsIn(space);
  const { imageId, files, target, ...result } = fromLine(space.read(`cache/${file}`).subarray(1));
  await change(result);
  await space.write({ [`old/${file}`]: toLine(result) });
  return { cacheDir: space.at('old'), maxAge: 1000 };
}

test.for([404, 410])('after %i, all files of all its versions go, and no others', async (status, { cms, space }) => {
  const other = await cms.describe(into(space), 'other.jpg');
  await space.write({ 'out/shoe-100.0123456789.webp': "the user's" });
  await cms.describe(into(space));
  cms.answer = (request, response) => response.end(SECOND);
  for (const more of [{}, { widths: [50] }, { outDir: space.at('out/more') }]) await cms.describe(into(space, more));
  expect(space.list('out')).toHaveLength(6);

  cms.answer = answerWith(status);
  await expect(cms.describe(into(space))).rejects.toThrow(`answered ${status}`);
  expect(space.list('out')).toEqual([other.src.slice(1), 'shoe-100.0123456789.webp']);
  // It does not come back as an old result.
  cms.answer = answerWith(500);
  await expect(cms.describe(into(space, { maxAge: 1000 }))).rejects.toThrow('500');
});

test.for([401, 403, 500])('after %i, the files stay', async (status, { cms, space }) => {
  const { src } = await cms.describe(into(space));
  cms.answer = answerWith(status);
  await cms.describe(into(space)).catch(() => {});
  expect([cms.requests.length, space.list('out')]).toEqual([2, [src.slice(1)]]);
});

test.for(['cache', 'a file/cache'])(
  'files that two URLs share go with the second, in %s',
  async (cache, { cms, space }) => {
    await space.write({ 'a file': '' });
    const options = into(space, { cacheDir: space.at(cache) });
    for (const name of ['a/logo.jpg', 'b/logo.jpg']) await cms.describe(options, name);
    cms.answer = answerWith(404);
    const counts = [space.list('out').length];
    for (const name of ['a/logo.jpg', 'b/logo.jpg']) {
      await expect(cms.describe(options, name)).rejects.toThrow(/404$/);
      counts.push(space.list('out').length);
    }
    expect(counts).toEqual([1, 1, 0]);
  },
);

test('a copy of a project deletes its own files, also when one is missing', async ({ cms, space }) => {
  const inProject = (name) =>
    into(space, { outDir: space.at(name, 'out'), cacheDir: space.at(name, 'cache'), widths: [50, 100] });
  const { src } = await cms.describe(inProject('first'));
  cpSync(space.at('first'), space.at('copy'), { recursive: true });
  space.delete(`copy/out${src}`);
  cms.answer = answerWith(404);
  await expect(cms.describe(inProject('copy'))).rejects.toThrow('404');
  expect([space.list('first/out').length, space.list('copy/out').length]).toEqual([2, 0]);
});

test('write is called once for each base, and again after it has failed', async ({ cms }) => {
  const names = [];
  const withBase = (base, write = ({ name }) => names.push(base + name)) =>
    cms.describe({ base, write, widths: [100] });
  const failure = new Error('the bucket is full');
  await expect(withBase('/a/', () => Promise.reject(failure))).rejects.toBe(failure);
  const entries = [
    ...(await Promise.all([withBase('/a/'), withBase('/a/')])),
    await withBase('/a/'),
    await withBase('/b/'),
  ];
  expect(entries.map(({ src }) => src)).toEqual([names[0], names[0], names[0], names[1]]);
  expect(names).toHaveLength(2);
});

test('a logo.png that holds an SVG is drawn, also where an earlier release has copied it', async ({ cms, space }) => {
  cms.answer = (request, response) =>
    response.writeHead(request.headers['if-none-match'] ? 304 : 200, { etag: '"a"' }).end(SVG);
  const options = into(space, { cacheKey: 'logo' });
  const entry = await cms.describe(options, 'logo.png');
  expect(space.list('out')).toEqual([expect.stringMatching(/^logo-100\.\w+\.webp$/)]);

  const stored = await storeAsReleased(space, ({ description }) => {
    description.outputs = [{ format: 'svg', hash: '0123456789', bytes: SVG.length }];
    return space.write({ 'out/logo.0123456789.svg': SVG });
  });
  expect(await cms.describe({ ...options, ...stored }, 'logo.png')).toEqual(entry);
});

test("an earlier release's result may be another user's, so the host confirms it first", async ({ cms, space }) => {
  const date = 'Mon, 01 Jan 2024 00:00:00 GMT';
  cms.answer = (request, response) => response.writeHead(200, { etag: '"a"', 'last-modified': date }).end(FIRST);
  const entry = await cms.describe();
  const stored = await storeAsReleased(space);
  for (const status of [401, 500]) {
    cms.answer = answerWith(status);
    await expect(cms.describe(stored)).rejects.toThrow(`answered ${status}`);
  }
  cms.answer = answerWith(304);
  expect([await cms.describe(stored), await cms.describe(stored), cms.requests.length]).toEqual([entry, entry, 4]);
  expect([cms.headers[3]['if-none-match'], cms.headers[3]['if-modified-since']]).toEqual(['"a"', undefined]);
});

test("an earlier release's result under a cacheKey opens as it is, and its files go with it", async ({
  cms,
  space,
}) => {
  const options = into(space, { cacheKey: 'shoe' });
  const entry = await cms.describe(options);
  const stored = { ...options, ...(await storeAsReleased(space)) };
  cms.answer = answerWith(404);
  expect(await cms.describe(stored)).toEqual(entry);
  await expect(cms.describe({ ...stored, maxAge: 0 })).rejects.toThrow('404');
  expect(space.list('out')).toEqual([]);
});
