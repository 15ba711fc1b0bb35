import { expect, RED_THUMBNAIL, setTabHidden, slowUnless, test } from '../../support/browser/fixtures.js';

for (const byTarget of [false, true]) {
  test(`useInView follows ${byTarget ? 'a target' : 'its ref'}, and re-renders no other`, async ({ page, reader }) => {
    await reader.open('hooks/InView', { byTarget });
    await reader.settled();
    const before = await page.evaluate('renders');
    await reader.scrollTo(700);
    await expect(page.locator('#a[data-in-view=true][data-entry=DIV]')).toBeAttached();
    await reader.scrollTo(0);
    expect(await reader.events()).toEqual(['a true', 'a false']);
    expect(await page.evaluate('renders')).toEqual({ a: before.a + 2, b: before.b });
  });
}

test('inline refs, callbacks and arrays do not subscribe again @slow', async ({ page, reader }) => {
  await reader.open('hooks/InView');
  await reader.scrollTo(700);
  await page.evaluate(() => void (IntersectionObserver.prototype.observe = () => window.events.push('observe')));
  for (let round = 0; round < 3; round++) await reader.update({ round });
  await reader.settled();
  expect(await reader.events()).toEqual(['a true']);
});

for (const [name, props, stops, events] of [
  ['once', { once: true }, [700, 0, 700], ['a true']],
  ['skip', { skip: true }, [700], []],
  ['initialInView', { initialInView: true }, [0], ['a false']],
  ['offset', { offset: 450 }, [0], ['a true']],
  ['rootMargin', { rootMargin: '-200px 0px' }, [500, 700], ['a true']],
  ['a list of thresholds', { threshold: [0.25, 0.75] }, [410, 450, 490, 0], ['a true', 'a true', 'a false']],
]) {
  test(`useInView with ${name}${name === 'offset' ? ' @no-scroll-margin' : ''}`, async ({ reader }) => {
    await reader.open('hooks/InView', props);
    for (const top of stops) await reader.scrollTo(top);
    await reader.settled();
    expect(await reader.events()).toEqual(events);
  });
}

test('an element that is removed is out of view', async ({ reader }) => {
  await reader.open('hooks/InView', { offset: 450 });
  await expect.poll(reader.events).toEqual(['a true']);
  await reader.update({ gone: true });
  await expect.poll(reader.events).toEqual(['a true', 'a false']);
});

test('dwell counts only unbroken time in view in a visible tab @slow', async ({ page, reader }) => {
  const MINUTE = 60_000;
  const scrollTo = (top) => page.evaluate((top) => window.scrollTo(0, top), top).then(reader.rendered);
  await page.clock.install({ time: 0 });
  await reader.open('hooks/InView', { dwell: 10 * MINUTE });
  await expect.poll(() => page.evaluate('window.renders')).toBeTruthy();
  await page.clock.pauseAt(60 * MINUTE);
  await scrollTo(700);
  await page.clock.fastForward(6 * MINUTE);
  await scrollTo(0);
  await scrollTo(700);
  await page.clock.fastForward(6 * MINUTE);
  await setTabHidden(page, true);
  await page.clock.fastForward(50 * MINUTE);
  await setTabHidden(page, false);
  await page.clock.fastForward(3 * MINUTE);
  expect(await reader.events()).toEqual([]);
  await page.clock.fastForward(2 * MINUTE);
  expect(await reader.events()).toEqual(['a true']);
});

test('useOnInView never re-renders', async ({ page, reader }) => {
  await reader.open('hooks/OnInView', {}, { strict: false });
  await reader.scrollTo(700);
  await reader.scrollTo(0);
  expect(await reader.events()).toEqual([true, false]);
  expect(await page.evaluate('renders')).toBe(1);
});

for (const count of [20, 2000]) {
  test(`useLoadInView makes five requests for ${count} rows${slowUnless(count === 20)}`, async ({
    page,
    site,
    reader,
  }) => {
    await reader.open('hooks/Rows', { count });
    await expect(page.getByText('arrived')).toHaveCount(5);
    await reader.settled();
    expect(site.names()).toHaveLength(5);
  });
}

test('useLoadInView reports an error, retries, and aborts on unmount', async ({ page, site, reader }) => {
  site.fail(/^0/, 1);
  site.hold(/^1/);
  await reader.open('hooks/Rows', { count: 2 });
  await page.getByText('refused').click();
  await expect(page.getByRole('button')).toHaveText(['arrived', 'loading']);
  await page.evaluate('unmount()');
  await expect.poll(() => site.names((request) => request.aborted)).toEqual(['1.vtt']);
});

test('useLoadInView ignores a stale answer @slow', async ({ page, reader }) => {
  await reader.open('hooks/Racing');
  await page.waitForFunction('window.answers?.length === 1');
  await page.getByRole('button').click();
  await page.waitForFunction('answers.length === 2');
  await page.evaluate(`answers[1]('new'), answers[0]('old')`);
  await reader.settled();
  await expect(page.getByRole('button')).toHaveText('new');
});

test('useLazyBackground goes from placeholder to picture when near @no-scroll-margin', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold();
  await reader.open('hooks/Background', { src: '/media/a ("b").png', thumbnail: RED_THUMBNAIL });
  await reader.settled();
  expect(site.names()).toEqual([]);
  await reader.scrollTo(5000);
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  const colors = await reader.film(200, 150);
  release();
  await expect(page.locator('#it')).toHaveText('loaded');
  await expect.poll(colors).toEqual(['red', 'blue']);
  expect(site.names()).toEqual(['a ("b").png']);
});

test('lazyComponent fetches its code once, when near, and can try again', async ({ page, site, reader }) => {
  const heal = site.fail(/chunk/);
  await reader.open('hooks/Split');
  await reader.settled();
  expect(site.names()).toEqual([]);
  await reader.scrollTo(3000);
  await expect(page.getByRole('button', { name: 'Try again' })).toHaveCount(2);
  heal();
  await page.getByRole('button').first().click();
  await expect(page.getByText('From the chunk')).toBeVisible();
  await expect(page.locator('.lazyload-wrapper:focus')).toContainText('From the chunk');
  await page.getByRole('button').click();
  await expect(page.getByText('twice')).toBeVisible();
  expect(site.names()).toEqual(['chunk.js', 'chunk.js']);
});
