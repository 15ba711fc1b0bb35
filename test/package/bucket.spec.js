// The guide's workflow and its deploy script, step by step, with each job in a folder of its own.
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, expectPrinted } from '../support/browser/fixtures.js';
import { bucketPrograms } from '../support/package/conda.js';
import { blocksOf } from '../support/package/docs.js';
import { put, run, test } from '../support/package/installed.js';
import { startS3 } from '../support/package/s3.js';
import { photo } from '../support/pipeline/workspace.js';

const GUIDE = 'docs/deploying.md';
const PHOTOS = 130;
const PAGE = `import { LazyGallery } from 'lazylens';
  import { createRoot } from 'react-dom/client';
  import index from './bucket/album/index.json';
  createRoot(document.getElementById('root')).render(<LazyGallery pages={index} />);`;

/** The commands of the two jobs, without those that set up a runner. */
const [SHARD_JOB, DEPLOY_JOB] = blocksOf(GUIDE, 'yaml')[0]
  .split('needs:')
  .map((job) => [...job.matchAll(/- run: (?!npm ci|printenv)(.*)/g)].map(([, command]) => command).join('\n'));

let s3;
test.afterEach(() => s3?.stop());

test('shards and a deploy through a bucket', async ({ page, printed, install, tarball, scratch, openBundled }) => {
  const programs = bucketPrograms();
  if (!programs)
    console.log('\nSkipped: the bucket needs SeaweedFS and rclone. Name them with WEED_PATH and RCLONE_PATH.');
  test.skip(!programs, 'The bucket needs SeaweedFS and rclone');
  s3 = await startS3(programs.weed, scratch);
  const home = await install('plain', tarball);
  for (const name of ['site', 'private']) await s3.createBucket(name);
  put(home, 'rclone.conf', s3.rcloneConfig);
  const settings = [`RCLONE_CONFIG=${home}/rclone.conf`, `PATH=${path.dirname(programs.rclone)}:${process.env.PATH}`];
  // Older versions of rclone do not start with a CA bundle set, and this server needs none.
  const shell = (cwd, commands) =>
    run(cwd, 'env', 'AWS_CA_BUNDLE=', ...settings, 'sh', '-ec', `exec 2>&1\n${commands}`);
  const LIST = 'rclone lsf -R --files-only store:site';

  function checkOut() {
    const runner = mkdtempSync(path.join(scratch, 'runner-'));
    symlinkSync(path.join(home, 'node_modules'), path.join(runner, 'node_modules'));
    put(runner, 'package.json', JSON.stringify({ scripts: { deploy: `${LIST} > during-deploy.txt` } }));
    put(runner, 'deploy.sh', blocksOf(GUIDE, 'sh')[0].replace('https://files.example.com', `${s3.url}/site`));
    return runner;
  }
  async function deploy() {
    const runner = checkOut();
    const said = await shell(runner, DEPLOY_JOB);
    const read = (name) => readFileSync(path.join(runner, name), 'utf8');
    const index = JSON.parse(read('bucket/album/index.json'));
    const images = [...new Set(read('lazylens.json').match(/(?<=\/site\/)img\/[^ "]+/g))].map(decodeURI);
    const pages = [...index.pages, ...index.names].map(({ file }) => `album/${file}`);
    return { runner, said, images, pages, during: read('during-deploy.txt').split('\n') };
  }
  const inBucket = async () => (await shell(home, LIST)).trim().split('\n').sort();

  rmSync(path.join(home, 'photos'), { recursive: true });
  for (let seed = 0; seed < PHOTOS; seed++) put(home, `photos/été ${seed}.jpg`, await photo(seed));
  await shell(home, 'rclone sync photos store:private/photos');
  for (let number = 1; number <= 8; number++) await shell(checkOut(), SHARD_JOB.replace(/\$\{\{.*?\}\}/, number));
  const first = await deploy();
  expect(first.said).toContain(`(${PHOTOS} unchanged)`);
  expect(first.during).toEqual(expect.arrayContaining([...first.images, ...first.pages]));

  await test.step('files are immutable, and have their types', async () => {
    const types = { [first.images[0]]: 'image/webp', [first.pages[0]]: 'application/json' };
    for (const [file, type] of Object.entries(types)) {
      expect((await page.request.get(`${s3.url}/site/${file}`)).headers()).toMatchObject({
        'cache-control': 'public, max-age=31536000, immutable',
        'content-type': type,
      });
    }
  });

  await test.step('the album loads from the bucket, once that allows other origins', async () => {
    put(first.runner, 'main.jsx', PAGE);
    await openBundled(first.runner, 'main.jsx');
    await expect(page.locator('img').first()).toHaveAttribute('data-status', 'loaded');
    await page.keyboard.press('End');
    await expect(page.getByRole('alert')).toBeVisible();

    await s3.allowOrigins('site', JSON.parse(blocksOf(GUIDE, 'json')[0]));
    await page.goto('about:blank');
    await expectPrinted(printed, /blocked by CORS policy/);
    await expectPrinted(printed, /LazyGallery could not load/);
    await openBundled(first.runner, 'main.jsx');
    await expect(page.locator('img').first()).toHaveAttribute('data-status', 'loaded');
    await page.keyboard.press('End');
    const lastPage = first.pages.findLast((file) => file.includes('page.'));
    const last = (await (await page.request.get(`${s3.url}/site/${lastPage}`)).json()).at(-1);
    await expect(page.locator(`img[src="${last.src}"]`)).toHaveAttribute('data-status', 'loaded');
  });

  await test.step('old files go only after the deploy, and the last pages stay for one more', async () => {
    rmSync(path.join(home, 'photos/été 7.jpg'));
    put(home, 'photos/été 70.jpg', await photo(PHOTOS));
    await shell(home, 'rclone sync photos store:private/photos');
    const second = await deploy();
    expect(second.said).toContain(`(1 built, ${PHOTOS - 2} unchanged, 1 entry removed)`);
    expect(second.during).toEqual(expect.arrayContaining([...first.images, ...second.images, ...second.pages]));
    const expected = new Set([...second.images, ...second.pages, ...first.pages, 'album/index.json']);
    expect(await inBucket()).toEqual([...expected].sort());
  });

  await test.step('a failed sync deletes nothing', async () => {
    const before = await inBucket();
    await shell(home, 'rclone delete store:private/photos --exclude "* 1.jpg"');
    await expect(deploy()).rejects.toThrow(`photos would lose ${PHOTOS - 2} of its ${PHOTOS - 1} entries`);
    await shell(home, 'rclone moveto "store:private/photos/été 1.jpg" store:private/photos/Thumbs.db');
    await expect(deploy()).rejects.toThrow('There are no pictures or videos in photos');
    expect(await inBucket()).toEqual(before);
  });
});
