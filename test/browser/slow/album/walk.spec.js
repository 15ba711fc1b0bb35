// A seeded random walk through an album in pages, beside a plain model of what the reader has chosen.
// SEED gives other walks, and STEPS longer ones.
import fc from 'fast-check';
import { expectArrived, expectMeasured, focusedName, readAt } from '../../../support/browser/album.js';
import { pictureOf, scrollTopOf, visibleTiles } from '../../../support/browser/album.js';
import { expect, range } from '../../../support/browser/fixtures.js';
import { back, expectClosed, expectOpen } from '../../../support/browser/lightbox.js';
import { manifestOf, test } from '../../../support/browser/paged-album.js';

const STEPS = Number(process.env.STEPS ?? 12);
const SCREENS = [
  { width: 390, height: 844 },
  { width: 844, height: 390 },
  { width: 700, height: 600 },
  { width: 1280, height: 800 },
];
const pick = (list, chance) => list[Math.floor(chance * list.length)];

const isOnScreen = (page, number) =>
  pictureOf(page, number).evaluate((picture) => {
    const screen = document.getElementById('scroller')?.getBoundingClientRect() ?? { top: 0, bottom: innerHeight };
    const { top, bottom } = picture.getBoundingClientRect();
    return bottom > screen.top && top < Math.min(screen.bottom, innerHeight);
  });

const boxOf = (page, number) =>
  page.evaluate(
    (alt) => document.querySelector(`#gallery [alt="${alt}"]`)?.getBoundingClientRect().toJSON(),
    `Photo ${number}`,
  );

/** To two pixels, as the page scrolls by whole ones before and after. A tile that shrinks stays half on the screen. */
async function expectPlaceToHold({ page, model, props }, change) {
  const isHalfOut = ({ top, height }) => Math.abs(top + height / 2 - (props.inScroller ? 50 : 0)) < 2;
  const before = await boxOf(page, model.place);
  await change();
  const hasHeld = (now) =>
    Math.abs(now.top - before.top) < 2 || (now.height !== before.height && [before, now].some(isHalfOut));
  await expect.poll(() => boxOf(page, model.place).then((now) => now && hasHeld(now))).toBe(true);
}

async function close({ page, model }, how) {
  const [last, before] = [model.open, await scrollTopOf(page)];
  const wasOnScreen = await isOnScreen(page, last);
  await how();
  model.open = undefined;
  await expectClosed(page);
  await expect.poll(() => page.evaluate(() => location.hash)).toBe('');
  expect([await focusedName(page), await isOnScreen(page, last)]).toEqual([`Photo ${last}`, true]);
  if (wasOnScreen) return expect(await scrollTopOf(page)).toBe(before);
  await expectArrived(page);
  [model.place] = await page.evaluate(visibleTiles);
}

/** Each takes a number from 0 to 1, which decides all that it does. */
const ACTIONS = {
  async scroll({ page, model }, chance) {
    model.place = (await readAt(page, 0.1 + 0.75 * chance)).photo;
  },
  async resize({ page, reader }, chance) {
    await page.setViewportSize(pick(SCREENS, chance));
    await reader.settled();
  },
  async open({ page, model }, chance) {
    model.open = pick(await page.evaluate(visibleTiles), chance);
    await pictureOf(page, model.open).dispatchEvent('click');
  },
  async step({ page, model }, chance) {
    const direction = chance < 0.5 ? -1 : 1;
    for (let left = Math.ceil(Math.abs(chance - 0.5) * 16); left > 0; left--) {
      model.open = model.photos[model.photos.indexOf(model.open) + direction];
      await page.keyboard.press(direction < 0 ? 'ArrowLeft' : 'ArrowRight');
      await expectOpen(page, model.open);
    }
  },
  escape: (walk) => close(walk, () => walk.page.keyboard.press('Escape')),
  back: (walk) => close(walk, () => back(walk.page)),
  reload: (walk) => expectPlaceToHold(walk, () => walk.page.reload()),
  async newIndex(walk, chance) {
    const { page, reader, model } = walk;
    await walk.republish(chance);
    await expectPlaceToHold(walk, async () => {
      await reader.update({ pages: walk.props.pages });
      await expect(page.locator('[data-tile]').last()).toHaveAttribute('data-tile', String(model.photos.length - 1));
    });
  },
  async reloadOnNewIndex(walk, chance) {
    await walk.republish(chance);
    await ACTIONS.reload(walk);
  },
};
const ALWAYS = ['resize', 'reload', 'newIndex', 'reloadOnNewIndex'];
const WHILE_CLOSED = [...ALWAYS, 'scroll', 'scroll', 'open', 'open', 'open'];
const WHILE_OPEN = [...ALWAYS, 'step', 'step', 'escape', 'back'];

/** Adds photos at one end, and removes a few from anywhere, but not those that the model follows. */
function changed({ photos, place, open }, chance) {
  const added = 8 + Math.floor(chance * 492);
  const removed = range(1, 7).map((each) => pick(photos, (chance * 97 * each) % 1));
  const kept = photos.filter((number) => !removed.includes(number) || number === place || number === open);
  const [first, last] = [photos[0], photos.at(-1)];
  return (chance * 10) % 1 < 0.7
    ? [...range(first - added, first - 1), ...kept]
    : [...kept, ...range(last + 1, last + added)];
}

for (const [seed, gallery, options] of [
  [1, { layout: 'rows', scrubber: true }, { ssr: true, inChunks: true }],
  [2, { layout: 'masonry' }, { inChunks: true }],
  [3, { layout: 'grid', inScroller: true }, { ssr: true }],
  [4, { layout: 'masonry', scrubber: true, inScroller: true }, {}],
]) {
  test(`walk ${seed}: ${JSON.stringify(gallery)}`, async ({ page, reader, site, publish }) => {
    test.setTimeout(240_000);
    const model = { photos: range(20_000, 21_499), place: undefined, open: undefined };
    const props = { ...gallery, pages: await publish(manifestOf(model.photos)), lightbox: true, shareable: true };
    async function republish(chance) {
      model.photos = changed(model, chance);
      props.pages = await publish(manifestOf(model.photos));
    }
    const walk = { page, reader, model, props, republish };
    await page.goto(
      site.url('album/Album', props, { ...options, production: true, css: '#scroller{max-height:80vh}' }),
    );
    await ACTIONS.scroll(walk, 0.5);

    const chance = fc.nat(99_999).map((each) => each / 100_000);
    for (const [which, how] of fc.sample(fc.tuple(chance, chance), {
      seed: seed + Number(process.env.SEED ?? 0),
      numRuns: STEPS,
      unbiased: true,
    })) {
      const name = pick(model.open === undefined ? WHILE_CLOSED : WHILE_OPEN, which);
      await test.step(`${name} ${how}`, async () => {
        await ACTIONS[name](walk, how);
        await expectMeasured(page);
        await expectArrived(page);
        await expect.poll(() => isOnScreen(page, model.place), `the place is photo ${model.place}`).toBe(true);
        if (model.open === undefined) return expectClosed(page);
        await expectOpen(page, model.open);
        await expect(page).toHaveURL(new RegExp(`#photo=trip/${model.open}.jpg$`));
      });
    }
  });
}
