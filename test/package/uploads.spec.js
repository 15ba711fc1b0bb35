// The Uploads guide, as a production build of React Router, with a real S3 server and a real database.
import path from 'node:path';
import { freePort } from '../support/browser/engines.js';
import { expect } from '../support/browser/fixtures.js';
import { bucketPrograms, postgresProgram } from '../support/package/conda.js';
import { blocksOf, recipe } from '../support/package/docs.js';
import { followRecipes, own, photo, put, ROOT, run, test } from '../support/package/installed.js';
import { startPostgres } from '../support/package/postgres.js';
import { serve } from '../support/package/programs.js';
import { startS3 } from '../support/package/s3.js';

const GUIDE = 'docs/uploads.md';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="60"><script>alert(1)</script></svg>';

const servers = [];
// Asked politely, the app would wait for its database connection.
test.afterEach(async () => {
  for (const server of servers.splice(0).reverse()) await server.stop('SIGKILL');
});

function kept(server) {
  servers.push(server);
  return server;
}

function whenHydrated(page) {
  return page.waitForFunction(() =>
    Object.keys(document.querySelector('input')).some((key) => key.startsWith('__react')),
  );
}

async function buildApp(app) {
  followRecipes(app, 'app/store-image.server.ts', 'app/database.server.ts', 'app/fill-entries.ts');
  followRecipes(app, 'app/routes.ts', 'app/routes/uploads.ts', 'app/routes/home.tsx');
  put(app, 'app/upload.tsx', recipe('upload.tsx'));
  await run(app, own('tsc'));
  await run(app, 'node_modules/.bin/react-router', 'build');
}

test('uploads go to a bucket, and their entries to a database', async ({ page, site, install, tarball, scratch }) => {
  const [weed, postgres] = [bucketPrograms()?.weed, postgresProgram()];
  if (!weed || !postgres)
    console.log('\nSkipped: uploads need SeaweedFS and PostgreSQL. Name them with WEED_PATH and POSTGRES_PATH.');
  test.skip(!weed || !postgres, 'Uploads need SeaweedFS and PostgreSQL');
  const s3 = kept(await startS3(weed, scratch));
  const database = kept(await startPostgres(postgres));
  const app = await install('react-router', tarball, ...blocksOf(GUIDE, 'sh')[0].trim().split(' ').slice(2));
  await buildApp(app);
  await s3.createBucket('photos');
  database.query(blocksOf(GUIDE, 'sql')[0]);

  const bucket = `${s3.url}/photos`;
  const { accessKey, secretKey } = s3.keys;
  const env = {
    BUCKET_URL: bucket,
    FILES_URL: bucket,
    S3_KEY: accessKey,
    S3_SECRET: secretKey,
    DATABASE_URL: database.url,
  };
  async function start(more) {
    const options = { cwd: app, env: { ...env, HOST: '127.0.0.1', PORT: await freePort(), ...more } };
    const { url } = kept(await serve('node_modules/.bin/react-router-serve', ['build/server/index.js'], options));
    return new URL(url.replace(')', '')).origin;
  }
  const url = await start();
  const post = (data, origin = url) => page.request.post(`${origin}/uploads`, { data });
  const namedFiles = () =>
    [...new Set(database.query('select entry from photos').match(/(?<=\/photos\/)[^ "]+/g))].sort();

  await test.step('a chosen photo is stored, and the page shows it from the bucket', async () => {
    await page.goto(url);
    await whenHydrated(page);
    await page.getByLabel('Photo').setInputFiles(path.join(ROOT, 'fixtures/photos/dogs.jpg'));
    await expect.poll(() => page.getByAltText('Your photo').evaluate(({ currentSrc }) => currentSrc)).toContain(bucket);
    await page.reload();
    await expect(page.getByAltText('Photo 1')).toHaveAttribute('data-status', 'loaded');
    const file = await page.request.get(await page.getByAltText('Photo 1').evaluate(({ currentSrc }) => currentSrc));
    expect(file.headers()).toMatchObject({
      'content-type': 'image/webp',
      'cache-control': expect.stringContaining('immutable'),
    });
  });

  await test.step('an SVG is drawn', async () => {
    expect(await (await post(SVG)).json()).toMatchObject({ width: 90, src: expect.stringMatching(/\.webp$/) });
  });

  await test.step("a bad file is the user's fault, and a wrong key is ours", async () => {
    for (const [buffer, cause] of [
      [Buffer.from('text'), 'not a picture'],
      [Buffer.alloc(21e6), 'over 20 MB'],
    ]) {
      await whenHydrated(page);
      await page.getByLabel('Photo').setInputFiles({ name: 'a.jpg', mimeType: 'image/jpeg', buffer });
      await expect(page.getByRole('alert')).toContainText(cause);
    }
    expect((await post(photo('fig.jpg'), await start({ S3_SECRET: 'wrong' }))).status()).toBe(500);
    expect(database.query('select count(*) from photos')).toBe('2');
  });

  await test.step('old rows get their entries, past one that fails', async () => {
    database.query(`insert into photos (url) values ('${bucket}/lost.jpg'), ('${site.origin}/media/old.png')`);
    const variables = Object.entries(env).map((pair) => pair.join('='));
    await expect(run(app, 'env', ...variables, own('tsx'), 'app/fill-entries.ts')).rejects.toThrow(/Photo 3: .*404/);
    database.query('delete from photos where entry is null');
    await page.reload();
    await expect(page.getByAltText('Photo 4')).toHaveAttribute('srcset', new RegExp(bucket));
    await expect(page.getByAltText('Photo 4')).toHaveAttribute('data-status', 'loaded');
  });

  expect((await s3.list('photos')).sort()).toEqual(namedFiles());
});
