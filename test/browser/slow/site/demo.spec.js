import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import axe from 'axe-core';
import sharp from 'sharp';
import { expect, expectPrinted, test } from '../../../support/browser/fixtures.js';
import { serve } from '../../../support/package/programs.js';
import { encodeClip } from '../../../support/pipeline/clips.js';

const startDemo = (args = [], env) =>
  serve(process.execPath, ['--import', 'tsx', 'scripts/demo/start.ts', ...args], { env: { PORT: '0', ...env } });
const figure = async (page, name) => Number(await page.locator(`.meter dt:text-is("${name}") + dd`).textContent());
const PHONE = { width: 320, height: 640 };
const TITLES = {
  '': 'Gallery',
  album: 'Large album',
  post: 'Post',
  upload: 'Upload',
  anything: 'Anything',
  feed: 'Feeds',
  media: 'Video',
};
const expectMissing = (printed) => expectPrinted(printed, /404.*\/missing\//);

test.describe.configure({ mode: 'default', timeout: 180_000 });
let demo;
test.beforeAll(async () => {
  test.setTimeout(300_000);
  demo = await startDemo();
});
test.afterAll(() => demo.stop());
// The next test gets the same tab, and would find the slow network still on.
test.afterEach(({ page }) => page.evaluate(() => sessionStorage.clear()));

async function violationsOn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

for (const [route, title] of Object.entries(TITLES)) {
  test(`/${route} has its title and passes axe, light on a desktop and dark on a small phone`, async ({
    page,
    printed,
  }) => {
    await page.goto(demo.url + route);
    await expect(page).toHaveTitle(`${title} · lazylens`);
    await expect(page.locator('img:is([data-status=loaded], [data-status=failed])').first()).toBeAttached({
      timeout: 60_000,
    });
    expect(await violationsOn(page)).toEqual([]);
    await page.getByText('Show the code').first().click();
    await expect(page.locator('pre').first()).toContainText(/^function \w+\([^]+<(Lazy|Lightbox|Infinite)[^]+\}$/);
    await page.setViewportSize(PHONE);
    await page.getByRole('switch', { name: 'Dark' }).check();
    expect(await violationsOn(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    await expect(page.getByRole('complementary')).toBeInViewport({ ratio: 1 });
    if (route === 'upload') await expectMissing(printed);
  });
}

test('of hundreds of tiles few are fetched, and the slow network shows the blur first', async ({ page }) => {
  await page.goto(demo.url);
  const tiles = page.locator('.gallery img');
  await expect(tiles).toHaveCount(432);
  await expect(tiles.first()).toHaveAttribute('data-status', 'loaded');
  await expect.poll(() => figure(page, 'MB')).toBeGreaterThan(0.05);
  expect(await figure(page, 'requests')).toBeLessThan(60);
  const backdrop = await page.getByRole('switch', { name: 'Slow network' }).evaluate(async (input) => {
    input.click();
    await new Promise(requestAnimationFrame);
    return document.querySelector('.gallery img').style.backgroundImage;
  });
  expect(backdrop).toContain('data:image/webp');
  await expect(tiles.first()).toHaveAttribute('data-status', 'loaded');
});

test('the first screen shows no photo twice', async ({ page }) => {
  for (const size of [PHONE, { width: 1280, height: 800 }, { width: 1920, height: 1080 }]) {
    await page.setViewportSize(size);
    await page.goto(demo.url);
    const visibleAlts = (all) =>
      all.filter((each) => each.getBoundingClientRect().top < innerHeight).map(({ alt }) => alt);
    const alts = await page.locator('.gallery img').evaluateAll(visibleAlts);
    expect([alts.length > 4, new Set(alts).size]).toEqual([true, alts.length]);
  }
});

test("the switch shows the browser's own lazy loading, on the slow network", async ({ page }) => {
  await page.goto(demo.url);
  await page.getByRole('radio', { name: 'loading="lazy"' }).check();
  await expect(page.getByRole('switch', { name: 'Slow network' })).toBeChecked();
  await expect(
    page.locator('.gallery img[loading=lazy][src*="/slow-"]:not([data-status], [style*=background])'),
  ).toHaveCount(432);
  await expect(page.getByText('The browser alone has no lightbox')).toBeVisible();
  await page.locator('.gallery a').first().click();
  await expect(page).toHaveURL(/picos-de-europa.*webp$/);

  // The load event would wait for every image on the slow network.
  const open = (route) => page.goto(demo.url + route, { waitUntil: 'domcontentloaded' });
  for (const from of ['', 'post']) {
    await open('');
    await page.getByRole('radio', { name: 'loading="lazy"' }).check();
    await open(from);
    await open('#photo=002.brushes.jpg');
    await expect(page.locator('.yarl__slide_current img')).toHaveAttribute('alt', /Paintbrushes/);
  }
});

test('the large album has few tiles, and shows its last photo', async ({ page }) => {
  await page.goto(`${demo.url}album`);
  await expect(page.getByText('100,000 photos')).toBeVisible({ timeout: 60_000 });
  await page.getByRole('contentinfo').scrollIntoViewIfNeeded();
  await expect(page.locator('[data-tile="99999"] img')).toHaveAttribute('data-status', 'loaded');
  expect(await page.locator('img').count()).toBeLessThan(100);
});

test("an album's index that fails is named, and can be tried again", async ({ page, printed }) => {
  await page.route('**/index.json', (route) => route.fulfill({ status: 500 }), { times: 1 });
  await page.goto(`${demo.url}album`);
  await expect(page.getByRole('alert')).toContainText('could not be loaded: the server answered 500');
  await expect(page.getByText('Making the album')).toHaveCount(0);
  await expectPrinted(printed, /500.*index\.json/);
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('slider')).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test("the post's pictures and its link open in one lightbox", async ({ page }) => {
  const slide = page.locator('.yarl__slide_current img[data-status=loaded]');
  await page.goto(`${demo.url}post`);
  await page.getByRole('button', { name: /spaniels/ }).click();
  await expect(slide).toHaveAttribute('alt', /spaniels/);
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'This link' }).click();
  await expect(slide).toHaveAttribute('alt', /Half a fig/);
  await expect(page).toHaveURL(/post#photo=5$/);
});

test("an upload shows at once, and the server's copy follows with no flash", async ({ page, reader, printed }) => {
  const buffer = await sharp({ create: { width: 900, height: 600, channels: 3, background: 'blue' } })
    .png()
    .toBuffer();
  let answer;
  await page.route('**/uploads/*', (route) => void (answer = () => route.continue()), { times: 1 });
  await page.goto(`${demo.url}upload`);
  await page.getByRole('switch', { name: 'Slow network' }).check();
  await page.getByLabel('Your photo').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
  const photo = page.getByAltText('The uploaded photo');
  await expect(photo).toHaveAttribute('data-status', 'loaded');
  await photo.scrollIntoViewIfNeeded();
  const box = await photo.boundingBox();
  // A blur would lighten the picture's edge.
  const edge = [
    Math.round(box.x + box.width / 2),
    Math.round(box.y + box.height / 2 - Math.min(box.height, box.width / 1.5) / 2 + 2),
  ];
  await expect.poll(() => reader.colorAt(...edge)).toBe('blue');
  const colors = await reader.film(...edge);
  await expect.poll(() => answer).toBeDefined();
  await answer();
  await expect(page.getByRole('status')).toHaveText('This is the server’s copy.');
  expect(await photo.evaluate(({ currentSrc }) => currentSrc)).toMatch(/uploads\/photo-\d+/);
  expect([await colors(), await photo.boundingBox()]).toEqual([['blue'], box]);
  await expectMissing(printed);
});

test('an upload that is no photo is refused in words, as is one from another page', async ({
  page,
  request,
  printed,
}) => {
  await page.goto(`${demo.url}upload`);
  await page
    .getByLabel('Your photo')
    .setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('Text') });
  await expect(page.getByRole('status')).toContainText('not a picture in a known format');
  await page.getByRole('button', { name: 'Use a sample' }).click();
  await expect(page.getByRole('status')).toHaveText('This is the server’s copy.');
  const foreign = await request.post(`${demo.url}uploads/a`, {
    headers: { origin: 'http://other.test' },
    data: 'Text',
  });
  expect([foreign.status(), await foreign.text()]).toEqual([400, expect.stringContaining('own page')]);
  await expectMissing(printed);
});

test('the broken pictures keep their boxes', async ({ page, printed }) => {
  await page.goto(`${demo.url}upload`);
  const pictures = page.locator('.side-by-side > [data-status]:visible');
  const boxes = () =>
    pictures.evaluateAll((all) => all.map((each) => [each.offsetLeft, each.offsetTop, each.offsetHeight]));
  const before = await boxes();
  await expect(page.getByText('This photo is gone.', { exact: true })).toBeVisible();
  await expect(pictures.first()).toHaveAttribute('data-status', 'failed');
  expect(await boxes()).toEqual(before);
  await expectMissing(printed);
});

test('the keyboard changes the layout, and opens, pages and closes the lightbox', async ({ page }) => {
  await page.goto(demo.url);
  await page.getByRole('radio', { name: 'rows' }).press('ArrowRight');
  await expect(page.getByRole('radio', { name: 'masonry' })).toBeChecked();
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  const slide = page.locator('.yarl__slide_current img[data-status=loaded]');
  await expect(slide).toHaveAttribute('alt', /spaniels/);
  await expect(page.locator('.yarl__portal')).toHaveCSS('opacity', '1');
  expect(await violationsOn(page)).toEqual([]);
  await page.keyboard.press('ArrowRight');
  await expect(slide).toHaveAttribute('alt', /Paintbrushes/);
  await expect(page).toHaveURL(/#photo=002.brushes.jpg$/);
  await page.keyboard.press('Escape');
  await expect(page.locator('.gallery a').nth(2)).toBeFocused();
});

test('the sections load their chunk, pages, frame and clip', async ({ page }) => {
  await page.goto(`${demo.url}anything`);
  await expect(page.getByText(/^\d+ kB$/).first()).toBeVisible();
  await page.getByRole('contentinfo').scrollIntoViewIfNeeded();
  await expect(page.locator('.palette')).toBeVisible();
  await page.goto(`${demo.url}feed`);
  await page.locator('.more button').press('Enter');
  await expect.poll(() => page.locator('.gallery img').count()).toBeGreaterThan(12);
  await page.goto(`${demo.url}media`);
  await page.getByRole('button', { name: 'Open the framed page' }).press('Space');
  await expect(page.frameLocator('[title="Open the framed page"]').getByText('was fetched at')).toBeVisible();
  const timeOf = (video) => expect.poll(() => video.evaluate(({ currentTime }) => currentTime));
  await page.getByLabel('Clip 1', { exact: true }).scrollIntoViewIfNeeded();
  await timeOf(page.getByLabel('Clip 1', { exact: true })).toBeGreaterThan(0);
  await page.locator('.gallery button').first().click();
  await timeOf(page.locator('.gallery video')).toBeGreaterThan(0);
});

test("a user's folder is shown newest first with its clips and its names as text, and a bad file or folder is named", async ({
  page,
}, info) => {
  const home = info.outputPath();
  const name = `<!--<script> $& "50%" #1`;
  mkdirSync(`${home}/My photos`, { recursive: true });
  copyFileSync('fixtures/photos/dogs.jpg', `${home}/My photos/${name}.JPG`);
  writeFileSync(`${home}/My photos/empty.jpg`, '');
  encodeClip(`${home}/My photos/new.mov`, '-c:v mjpeg -metadata creation_time=2025-01-01T10:00:00Z');
  await sharp('fixtures/photos/fig.jpg')
    .resize(300)
    .withExif({ IFD0: { ImageDescription: 'A <b>fig</b>' }, IFD2: { DateTimeOriginal: '2024:05:01 10:00:00' } })
    .toFile(`${home}/My photos/old.jpg`);
  const own = await startDemo(['My photos'], { INIT_CWD: home });
  try {
    await page.goto(own.url);
    await expect(page.getByAltText(name)).toHaveAttribute('data-status', 'loaded');
    expect(own.output()).toContain('empty.jpg: the file is empty');
    const names = await page.locator('.gallery img').evaluateAll((all) => all.map(({ alt }) => alt));
    expect(names).toEqual(['new', 'A <b>fig</b>', name]);
    await page.getByRole('link', { name: 'new 0:01' }).click();
    await expect.poll(() => page.locator('video').evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0);
    await expect.poll(own.output, { timeout: 120_000 }).toContain('AVIF files are ready');
    await page.goto(own.url);
    await expect.poll(() => page.getByAltText(name).evaluate(({ currentSrc }) => currentSrc)).toMatch(/\.avif$/);
  } finally {
    own.stop();
  }
  await expect(startDemo(['Nowhere'], { INIT_CWD: home })).rejects.toThrow(/Exit code 2: .*error: .*Nowhere/s);
});
