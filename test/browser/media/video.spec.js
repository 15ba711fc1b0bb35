import {
  expect,
  numbersOf,
  RED_THUMBNAIL,
  SAVE_DATA,
  setTabHidden,
  slowUnless,
  test,
} from '../../support/browser/fixtures.js';
import { mediaFor } from '../../support/site/media.js';

const AUTO = { autoPlay: true, muted: true };
const video = (page) => page.locator('video');
const status = (page, value) => expect(video(page)).toHaveAttribute('data-status', value);
const playing = async (page, locator = video(page)) => {
  const from = await locator.evaluate((element) => element.currentTime);
  await expect.poll(() => locator.evaluate((element) => !element.paused && element.currentTime)).toBeGreaterThan(from);
};
const paused = (page, value = true) => expect(video(page)).toHaveJSProperty('paused', value);
const openRequests = (site) => site.names((request) => request.open);

for (const ssr of [false, true]) {
  for (const props of [{ src: '/media/a.mp4' }, { sources: ['/media/a.webm'] }]) {
    test(`${ssr ? 'served' : 'client'} ${Object.keys(props)}: nothing when far, then blur, poster and frame${slowUnless(ssr === Boolean(props.src))}`, async ({
      page,
      site,
      reader,
    }) => {
      const [releasePoster, releaseClip] = [site.hold(/png/), site.hold(/mp4|webm/)];
      await reader.open(
        'media/Video',
        {
          ...props,
          ...AUTO,
          above: 5000,
          poster: '/media/poster.png?color=lime',
          thumbnail: RED_THUMBNAIL,
          track: true,
        },
        { ssr },
      );
      await reader.settled();
      expect(site.names()).toEqual([]);
      await reader.scrollTo(5000);
      await expect.poll(() => reader.colorAt(200, 60)).toBe('red');
      const colors = await reader.film(200, 60);
      releasePoster();
      await expect.poll(colors).toEqual(['red', 'green']);
      releaseClip();
      await playing(page);
      await expect.poll(colors).toEqual(['red', 'green', 'blue']);
      await expect.poll(() => page.evaluate('forwarded.textTracks[0].cues?.[0]?.text')).toBe('Hello');
      await expect(video(page)).toHaveJSProperty('controls', false);
      expect(await reader.shift()).toBe(0);
    });
  }
}

for (const [name, props, behind] of [
  ['its size', {}, /poster\.png/],
  ['no size', { width: null, height: null, style: { width: 400, height: 225 } }, /poster\.png/],
  ['crossOrigin', { crossOrigin: 'anonymous' }, /data:/],
]) {
  test(`a video with ${name} fetches a poster that may not be stored only once @slow`, async ({
    page,
    site,
    reader,
  }) => {
    site.hold(/mp4/);
    const poster = '/media/poster.png?color=lime&no-store';
    await reader.open('media/Video', { ...props, poster, thumbnail: RED_THUMBNAIL });
    await expect.poll(() => reader.colorAt(200, 60)).toBe('green');
    await expect(video(page)).toHaveCSS('background-image', behind);
    await reader.settled();
    expect(site.names().filter((name) => name === 'poster.png')).toHaveLength(1);
  });
}

test('with crossOrigin it shows a poster from a host that allows CORS only when asked @slow', async ({
  site,
  reader,
}) => {
  site.hold(/mp4/);
  const { type, body } = await mediaFor(new URL('/media/poster.png?color=lime', site.origin));
  // As S3 does. With no `Vary`, the answer to a plain request would be cached, and fail the video's own.
  site.route('bucket', (url, response) => {
    const cors = response.req.headers.origin && { 'access-control-allow-origin': '*' };
    response.writeHead(200, { 'content-type': type, 'cache-control': 'max-age=600', ...cors }).end(body);
  });
  const poster = `${site.origin.replace('127.0.0.1', 'localhost')}/bucket/poster.png`;
  await reader.open('media/Video', { crossOrigin: 'anonymous', poster });
  await expect.poll(() => reader.colorAt(200, 60)).toBe('green');
});

test('with no poster the blur gives way to the first frame', async ({ page, site, reader }) => {
  const release = site.hold();
  await reader.open('media/Video', { thumbnail: RED_THUMBNAIL });
  await expect.poll(() => reader.colorAt(200, 60)).toBe('red');
  const colors = await reader.film(200, 60);
  release();
  await expect.poll(colors).toEqual(['red', 'blue']);
  await paused(page);
  await expect(video(page)).toHaveCSS('background-image', 'none');
});

test('a video that was ready before the reader came still shows its blur', async ({ page, reader }) => {
  await reader.open('media/Video', { thumbnail: RED_THUMBNAIL, preload: 'none', above: 1100 });
  await status(page, 'loaded');
  await expect(video(page)).toHaveCSS('background-image', /^url/);
});

test('a changed source list reloads once, and an equal one never @react18', async ({ page, site, reader }) => {
  await reader.open('media/Video', { sources: ['/media/a.mp4'], ...AUTO });
  await playing(page);
  await page.evaluate(`forwarded.addEventListener('loadstart', () => events.push('loadstart'))`);
  await reader.update({ sources: ['/media/a.mp4'], title: 'Other' });
  await reader.settled();
  expect(await reader.events()).toEqual([]);
  await reader.update({ sources: ['/media/b.webm', '/media/b.mp4'] });
  await expect.poll(() => page.evaluate('forwarded.currentSrc')).toMatch(/b\.webm$/);
  await playing(page);
  expect(await reader.events()).toEqual(['loadstart']);
  expect([...new Set(site.names())]).toEqual(['a.mp4', 'b.webm']);
});

test('muted is an attribute and a property before the source, and autoplay is inline @react18', async ({
  page,
  reader,
}) => {
  const before = `const set = Element.prototype.setAttribute; Element.prototype.setAttribute = function (name, value) {
    if (name === 'src') events.push([this.muted, this.hasAttribute('muted')]); set.call(this, name, value) }`;
  await reader.open('media/Video', AUTO, { before });
  await playing(page);
  expect(await reader.events()).toEqual([[true, true]]);
  await expect(video(page)).toHaveAttribute('playsinline');
});

test('autoplay runs only on screen and in a visible tab @react18 @no-scroll-margin', async ({ page, reader }) => {
  await reader.open('media/Video', AUTO);
  await playing(page);
  await reader.scrollTo(400);
  await paused(page);
  await reader.scrollTo(0);
  await playing(page);
  await setTabHidden(page, true);
  await paused(page);
  await setTabHidden(page, false);
  await playing(page);
});

test("the reader's pause survives leaving and returning", async ({ page, reader }) => {
  await reader.open('media/Video', AUTO);
  await playing(page);
  const time = await page.evaluate('forwarded.pause(), forwarded.currentTime');
  for (const top of [400, 0, 8000, 0]) await reader.scrollTo(top);
  await status(page, 'loaded');
  await reader.settled();
  await paused(page);
  expect(await page.evaluate('forwarded.currentTime')).toBeCloseTo(time, 1);
});

for (const [name, script] of Object.entries({
  'with sound': 'forwarded.muted = false',
  'in picture-in-picture': 'forwarded.requestPictureInPicture().then(() => {})',
  'in full screen': 'forwarded.requestFullscreen()',
})) {
  test(`a video ${name} is left alone @slow`, async ({ page, reader }) => {
    await reader.open('media/Video', AUTO);
    await playing(page);
    await page.mouse.click(700, 300);
    await page.evaluate(script);
    await reader.scrollTo(8000);
    await setTabHidden(page, true);
    await reader.settled();
    await playing(page);
  });
}

for (const [name, before] of Object.entries({
  'reduced motion': '',
  'Save-Data': SAVE_DATA,
  'a refusal': `const play = HTMLMediaElement.prototype.play; HTMLMediaElement.prototype.play = function () {
    HTMLMediaElement.prototype.play = play; return Promise.reject(new DOMException('No', 'NotAllowedError')) }`,
})) {
  test(`with ${name} there is a poster and a way to start${slowUnless(!before)}`, async ({ page, site, reader }) => {
    if (!before) await page.emulateMedia({ reducedMotion: 'reduce' });
    await reader.open('media/Video', { ...AUTO, poster: '/media/poster.png?color=lime' }, { before });
    await expect(video(page)).toHaveJSProperty('controls', true);
    await expect.poll(() => reader.colorAt(200, 20)).toBe('green');
    await paused(page);
    if (name === 'Save-Data') expect(site.names()).toEqual(['poster.png']);
    await video(page).press('Space');
    await playing(page);
  });
}

test('fast entering and leaving ends in play, with no unhandled rejection @slow', async ({ page, site, reader }) => {
  const release = site.hold();
  await reader.open('media/Video', AUTO);
  await page.evaluate(async () => {
    for (let round = 0; round < 24; round++)
      await window.afterFrames(2).then(() => scrollTo(0, [400, 0, 5000, 0][round % 4]));
  });
  release();
  await playing(page);
});

for (const leave of ['unmount()', 'scrollTo(0, 8000)']) {
  test(`${leave} stops the transfer of a video that has not played @slow @react18`, async ({ page, site, reader }) => {
    site.stall(/mp4/, 0.3);
    await reader.open('media/Video', { preload: 'auto' });
    await status(page, 'loaded');
    expect(openRequests(site)).toEqual(['a.mp4']);
    const element = await video(page).elementHandle();
    await page.evaluate(leave);
    await expect.poll(() => openRequests(site)).toEqual([]);
    await reader.settled();
    expect([await element.evaluate((each) => each.readyState), site.names()]).toEqual([0, ['a.mp4']]);
  });
}

test('a feed of 100 clips holds only those near the screen open', async ({ page, site, reader }) => {
  site.stall(/mp4/, 0.5);
  await reader.open('media/Feed');
  for (const index of [0, 1, 2, 3, 4, 5, 6, 7, 50]) {
    await reader.scrollTo(index * 500);
    await playing(page, page.locator(`#v${index}`));
    await expect.poll(() => numbersOf(openRequests(site)).filter((open) => Math.abs(open - index) > 3)).toEqual([]);
  }
  expect(numbersOf(site.names()).filter((index) => index > 11 && index < 46)).toEqual([]);
  expect(
    await page.locator('video').evaluateAll((all) => all.filter((each) => !each.paused).length),
  ).toBeLessThanOrEqual(3);
});

test('play() works far from the screen', async ({ page, reader }) => {
  await reader.open('media/Video', { above: 5000, muted: true });
  await page.evaluate('forwarded.play()');
  await playing(page);
  await status(page, 'loaded');
});

for (const props of [{}, { sources: ['/media/a.webm', '/media/a.mp4'] }]) {
  test(`a failure of ${props.sources ? 'every source' : 'src'} shows the fallback in the same box`, async ({
    page,
    site,
    reader,
  }) => {
    site.fail(/./);
    await reader.open('media/Video', { ...props, ...AUTO, retries: 1, fallback: 'Gone' });
    expect(await page.getByRole('group').boundingBox()).toMatchObject({ width: 400, height: 225 });
    expect(await reader.events()).toEqual(['error']);
    expect(await reader.shift()).toBe(0);
  });
}

test('a retry that works autoplays, and a later source stands in for a failed one @slow', async ({
  page,
  site,
  reader,
}) => {
  site.fail(/webm/);
  site.fail(/mp4/, 1);
  await reader.open('media/Video', { sources: ['/media/a.webm', '/media/a.mp4'], ...AUTO });
  await playing(page);
  expect(await reader.events()).toEqual([]);
});

test.describe('with scripts off', () => {
  test.use({ javaScriptEnabled: false });

  test('the video can be played', async ({ page, reader }) => {
    await reader.open('media/Video', AUTO, { ssr: true });
    await video(page).press('Space');
    await playing(page);
  });
});
