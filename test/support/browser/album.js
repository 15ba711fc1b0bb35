// What a reader sees of a long gallery. The functions without `page` run in the browser.
import { expect } from './fixtures.js';

/** The numbers of the tiles that are at least half on the screen. */
export function visibleTiles() {
  const screen = document.getElementById('scroller')?.getBoundingClientRect() ?? { top: 0, bottom: innerHeight };
  return [...document.querySelectorAll('#gallery :is(img, [role=img])')].flatMap((picture) => {
    const { top, height } = picture.getBoundingClientRect();
    const isVisible = top + height / 2 >= screen.top - 1 && top + height / 2 <= screen.bottom + 1;
    return isVisible ? Number(picture.alt?.split(' ')[1] ?? picture.dataset.tile) : [];
  });
}

export async function scrollAlbumTo(page, share) {
  await page.evaluate(async (share) => {
    const scroller = document.getElementById('scroller') ?? document.documentElement;
    scroller.scrollTop = share * (scroller.scrollHeight - scroller.clientHeight);
    await window.afterRendering();
    await window.afterFrames(1);
  }, share);
  return page.evaluate(visibleTiles);
}

export const pictureOf = (page, number) => page.locator(`#gallery [alt="Photo ${number}"]`);

export const topOfPhoto = (page, number) =>
  page.evaluate((alt) => document.querySelector(`[alt="${alt}"]`)?.getBoundingClientRect().top, `Photo ${number}`);

export const expectPhotoAt = (page, number, top) =>
  expect.poll(async () => Math.abs((await topOfPhoto(page, number)) - top)).toBeLessThanOrEqual(1);

/** Scrolls through the plain gallery and then the virtual one, and gives the greatest difference between their boxes. */
export async function differenceFromPlain(props) {
  async function survey(virtual) {
    scrollTo(0, 0);
    window.update({ ...props, virtual });
    await window.afterReactions();
    const boxes = new Map();
    const { height } = document.getElementById('gallery').getBoundingClientRect();
    for (let top = 0; top < (virtual ? height + 2000 : 1); top += innerHeight + (props.count > 1000 ? 1500 : 500)) {
      scrollTo(0, top);
      await window.afterFrames(1);
      for (const element of document.querySelectorAll('#gallery :is(img, h2)')) {
        const box = element.getBoundingClientRect();
        boxes.set(element.alt ?? element.id, [box.left, box.top + scrollY, box.width, box.height]);
      }
    }
    return boxes.set('gallery', [height]);
  }
  const [plain, virtual] = [await survey(false), await survey(true)];
  const differences = [...plain].map(([name, box]) => ({
    name,
    by: Math.max(...box.map((value, side) => Math.abs(value - (virtual.get(name)?.[side] ?? 1e9)))),
  }));
  return differences.sort((a, b) => b.by - a.by)[0];
}

export const focusedName = (page) =>
  page.evaluate(() => {
    const focused = document.querySelector(':focus');
    return focused?.ariaLabel ?? focused?.querySelector('img')?.alt;
  });

export const scrollTopOf = (page) =>
  page.evaluate(() => (document.getElementById('scroller') ?? document.documentElement).scrollTop);

const statesOnScreen = (page) =>
  page.locator('[data-tile]').evaluateAll((all) => {
    const onScreen = all.filter((tile) => Math.abs(tile.getBoundingClientRect().y) < innerHeight);
    return [...new Set(onScreen.map((tile) => (tile.ariaBusy ? 'pending' : 'arrived')))];
  });

/** The pages of all tiles on the screen are there. */
export const expectArrived = (page) => expect.poll(() => statesOnScreen(page)).toEqual(['arrived']);

/** A virtual gallery has its code and its width. */
export const expectMeasured = (page) => expect(page.locator('[data-tile]').first()).toHaveCSS('position', 'absolute');

/** Scrolls, waits for the pages, and gives the first photo on the screen with its place. */
export async function readAt(page, share) {
  await expectMeasured(page);
  await scrollAlbumTo(page, share);
  await expectArrived(page);
  const [photo] = await page.evaluate(visibleTiles);
  return { photo, top: await topOfPhoto(page, photo) };
}
