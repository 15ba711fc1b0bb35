import { expect, RED_THUMBNAIL } from './fixtures.js';

// A tile's candidate is green, and the larger ones are blue.
const candidate = (name, width) =>
  `/media/${name}-${width}.png?w=${width}&h=${width / 2}&color=${width === 500 ? 'lime' : 'blue'} ${width}w`;

export const photo = (name) => ({
  src: `/media/${name}-4000.png`,
  srcSet: [500, 1000, 2000, 4000].map((width) => candidate(name, width)).join(),
  width: 4000,
  height: 2000,
  thumbnail: RED_THUMBNAIL,
  alt: `Photo ${name}`,
  path: `trip/${name}.jpg`,
});

export const lightbox = (page) => page.locator('.yarl__portal');
export const current = (page) => page.locator('.yarl__slide_current');
export const tile = (page, index) => page.locator('#gallery :is(button,a):has(img)').nth(index);

export async function expectOpen(page, name) {
  await expect(current(page).getByAltText(`Photo ${name}`, { exact: true })).toBeInViewport({ ratio: 0.99 });
  await expect(lightbox(page)).toHaveCSS('opacity', '1');
}

export const expectClosed = (page) => expect(lightbox(page)).toHaveCount(0);

export async function openTile(page, index) {
  await tile(page, index).click();
  await expect(lightbox(page)).toHaveCSS('opacity', '1');
}

/** Playwright's own `goBack` does not return when a page passes over an entry. */
export const back = (page) => page.evaluate(() => void setTimeout(() => history.back()));
export const forward = (page) => page.evaluate(() => void setTimeout(() => history.forward()));

export const hashOf = (page) => expect.poll(() => page.evaluate(() => location.hash));
export const entries = (page) => page.evaluate(() => history.length);
