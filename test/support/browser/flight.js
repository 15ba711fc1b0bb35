// Looks at a photo on its way between the page and the lightbox. The functions that take no tab run in the page.
import sharp from 'sharp';
import { expect } from './fixtures.js';
import { current } from './lightbox.js';

export const FLYER = '[data-lightbox-flyer]';
/** So slow that no test sees a flight move by itself. */
export const SLOW = { animation: { fade: 1e7 } };

/** Holds every running animation at a share of the slow flight. */
export function seek(share) {
  for (const animation of document.getAnimations()) {
    const { endTime } = animation.effect.getComputedTiming();
    if (endTime < 1e5 || endTime === Infinity) continue;
    animation.pause();
    animation.currentTime = share * 1e7;
  }
}

function showFlyerAlone() {
  const style = document.body.appendChild(document.createElement('style'));
  style.textContent =
    'body>*{opacity:0!important;transition:none!important}body>[data-lightbox-flyer]{opacity:1!important}';
}

/** A picture in which any shift or stretch shows. */
export function checkerboard(width, height) {
  const pixels = Buffer.alloc(width * height * 3);
  for (let at = 0; at < width * height; at++) {
    const [column, row] = [(6 * (at % width)) / width, (4 * at) / width / height].map(Math.floor);
    pixels.set([column % 2 ? 220 : 20, row % 2 ? 220 : 20, column * 30], at * 3);
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer();
}

/** Styles for a trigger and its picture, in which every value of each property occurs. */
export function framings(count) {
  const choices = {
    picture: [
      ['cover', 'contain', 'fill', 'none', 'scale-down'].map((fit) => `object-fit:${fit}`),
      ['50% 50%', 'left top', 'right 10px bottom 20%'].map((position) => `object-position:${position}`),
      ['width:200px;height:200px', 'width:320px;height:120px'],
      ['', '', 'border-radius:50px', 'transform:scale(1.3)', '', 'padding:12px 20px', ''],
    ],
    trigger: [
      [
        '',
        'overflow:hidden;border-radius:60px 0',
        'overflow:hidden;height:100px',
        'overflow:hidden;border-radius:999px',
      ],
    ],
  };
  const styleOf = (lists, index) => lists.map((list) => list[index % list.length]).join(';');
  const all = Array.from({ length: count }, (_, index) => ({
    picture: styleOf(choices.picture, index),
    trigger: styleOf(choices.trigger, index + Math.floor(index / 4)),
  }));
  // Where a round edge crosses another frame's straight one, one rounded box can only come near.
  return all.filter(({ picture, trigger }) => !/padding.*radius|radius.*height/.test(picture + trigger));
}

async function differingPixels(a, b) {
  const [first, second] = await Promise.all([a, b].map((png) => sharp(png).removeAlpha().raw().toBuffer()));
  const mask = Buffer.alloc(first.length / 3);
  for (let at = 0; at < first.length; at++) if (Math.abs(first[at] - second[at]) > 60) mask[Math.floor(at / 3)] = 255;
  // Browsers smooth an edge in their own ways, so lines that are a pixel or two wide do not count.
  const { width, height } = await sharp(a).metadata();
  const thick = await sharp(mask, { raw: { width, height, channels: 1 } })
    .median(5)
    .raw()
    .toBuffer();
  return thick.filter(Boolean).length;
}

/** The browser's own rendering of the plain picture is the oracle for the first frame. */
export async function expectStartOnPicture({ tab, site, open }, { picture, trigger }) {
  site.provide('/media/board.png', 'image/png', await checkerboard(600, 400));
  const images = [{ src: '/media/board.png', width: 600, height: 400, alt: '', path: 'board' }];
  const html = `<a href="#" data-photo="board" style="display:block;width:fit-content;margin:90px;${trigger}">
    <img src="/media/board.png" style="display:block;${picture}"></a>`;
  await open('post/Post', { images, html, lightbox: SLOW });
  await expect.poll(() => tab.evaluate(() => document.querySelector('img')?.naturalWidth)).toBe(600);
  await tab.evaluate(() =>
    document
      .querySelector('img')
      .decode()
      .then(() => window.afterReactions()),
  );
  const plain = await tab.screenshot();
  await tab.evaluate(() => document.querySelector('a').click());
  await expect.poll(() => tab.evaluate(() => Boolean(document.querySelector('.yarl__slide_current')))).toBe(true);
  await tab.evaluate(seek, 0);
  await tab.evaluate(showFlyerAlone);
  await tab.evaluate(() => window.afterReactions());
  expect(await differingPixels(plain, await tab.screenshot()), `${picture} in ${trigger}`).toBe(0);
}

export const boxOf = async (locator) => Object.values(await locator.boundingBox()).map(Math.round);

export async function flyerAt(page, share) {
  await page.evaluate(seek, share);
  return boxOf(page.locator(FLYER));
}

export async function press(page, locator) {
  await expect(locator).toHaveAttribute('data-status', 'loaded');
  await locator.click();
  await expect(current(page)).toBeAttached();
}
