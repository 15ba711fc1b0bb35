import { expect, expectPrinted, slowUnless, test } from '../../support/browser/fixtures.js';

const ran = (reader) =>
  expect.poll(async () => [...new Set(await reader.events())].map((text) => Number(text.slice(4))));

async function open(page, reader, props) {
  await reader.open('pages/Dormant', props, { ssr: true, paused: true });
  await expect(page.locator('#root article:visible')).toHaveCount(10);
  await page.evaluate(() => {
    window.nodes = [...document.querySelectorAll('article')];
    window.fewest = 10;
    (function count() {
      window.fewest = Math.min(window.fewest, window.nodes[0].ownerDocument.querySelectorAll('article').length);
      requestAnimationFrame(count);
    })();
  });
}
const keptNodes = (page) => page.evaluate(() => window.nodes.every((node) => node.isConnected));

test('only what is near runs, on the very same nodes, and a chunk waits too @no-scroll-margin', async ({
  page,
  site,
  reader,
}) => {
  await open(page, reader, { splitAt: 8 });
  await reader.start();
  await ran(reader).toEqual([0, 1]);
  await reader.settled();
  await ran(reader).toEqual([0, 1]);
  expect(site.names()).toEqual([]);
  await reader.scrollTo(3250);
  await expect.poll(reader.events).toContain('ran 8');
  expect([site.names(), await keptNodes(page), await reader.shift()]).toEqual([['chunk.js'], true, 0]);
});

for (const splitAt of [undefined, 8]) {
  test(`a click is not lost${splitAt ? ', while the code is on its way' : ''}${slowUnless(splitAt)}`, async ({
    page,
    site,
    reader,
  }) => {
    const release = site.hold();
    await open(page, reader, { splitAt });
    await reader.start();
    await ran(reader).toEqual([0, 1]);
    await page.locator('#w8 button').evaluate((button) => button.click());
    await reader.settled();
    release();
    await expect(page.locator('#w8 button')).toHaveText('first light 1');
    await ran(reader).toEqual([0, 1, 8]);
  });
}

test('the focus wakes it, and what was typed before any script stays @slow', async ({ page, reader }) => {
  await open(page, reader);
  await page.locator('#w5 input').evaluate((input) => void (input.value = 'typed'));
  await reader.start();
  await page.locator('#w7 input').evaluate((input) => input.focus({ preventScroll: true }));
  await expect.poll(reader.events).toEqual(expect.arrayContaining(['ran 5', 'ran 7']));
  await expect(page.locator('#w5 input')).toHaveValue('typed');
  await expect(page.locator('#w7 input')).toBeFocused();
});

test("a parent's update leaves it dormant, and it catches up when near @slow", async ({ page, reader }) => {
  await open(page, reader);
  await reader.start();
  await ran(reader).toEqual([0, 1]);
  await reader.update({ text: 'second' });
  await expect(page.locator('#w0 button')).toHaveText('second light 0');
  await reader.settled();
  await ran(reader).toEqual([0, 1]);
  await reader.scrollTo(3250);
  await expect(page.locator('#w8 button')).toHaveText('second light 0');
  expect([await keptNodes(page), await page.evaluate('fewest')]).toEqual([true, 10]);
});

for (const how of ['update', 'transition']) {
  test(`a context change by ${how} blanks nothing, also while code is on its way @slow`, async ({
    page,
    site,
    reader,
    react,
    printed,
  }) => {
    const release = site.hold();
    await open(page, reader, { splitAt: 8 });
    await reader.start();
    await ran(reader).toEqual([0, 1]);
    await reader.settled();
    await page.evaluate((how) => window[how]({ theme: 'dark' }), how);
    await reader.settled();
    release();
    await expect(page.locator('#w8 button')).toHaveText('first dark 0');
    await expect(page.locator('#w5 button')).toHaveText('first dark 0');
    expect([await page.evaluate('fewest'), await page.locator('article').count(), await reader.shift()]).toEqual([
      10, 10, 0,
    ]);
    if (react >= 19 || how === 'transition') expect(await page.evaluate('nodes[5].isConnected')).toBe(true);
    // React 18 cannot hydrate ahead of an urgent update, and says that it rendered anew. docs/lazy-load.md has this limit.
    else await expectPrinted(printed, /before it finished hydrating|Minified React error #421/);
  });
}

test('rendered on the client alone, it is a plain LazyLoad', async ({ page, reader }) => {
  await reader.open('pages/Dormant');
  await expect(page.locator('article')).toHaveCount(2);
  await expect(page.locator('.lazyload-placeholder')).toHaveCount(8);
});

test("large content is in its place in the server's HTML, where no script has to move it", async ({
  site,
  request,
}) => {
  const html = await (await request.get(site.url('tools/LongDormant', {}, { ssr: true }))).text();
  expect(html.match(/lazyload-wrapper[^>]*>(<!--.-->)*<article>/g)).toHaveLength(3);
});
