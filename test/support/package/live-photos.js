import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect } from '../browser/fixtures.js';
import { photo, put } from './installed.js';

/** A development server compiles on demand, and may reload the page at any time. */
export const eventually = (read) => expect.poll(() => read().catch(String), { timeout: 90_000 });

/** The ratio of each picture that the page has drawn, such as `1.48` for the fig and `0.67` for the dogs. */
export const drawnRatios = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map((each) => (each.naturalWidth / each.naturalHeight).toFixed(1)));

/** Adds, changes, breaks and deletes a photo in `photos/trip`, under an open gallery that shows the one in there. */
export async function changePhotosUnder(page, selector, app, server) {
  const broken = [];
  page.on('response', (response) => {
    if (response.url().includes('/lazylens/trip/') && response.status() >= 400) broken.push(response.url());
  });
  const shown = () => eventually(() => drawnRatios(page, selector));
  await shown().toEqual(['1.5']);

  put(app, 'photos/trip/zoo.jpg', photo('dogs.jpg'));
  await shown().toEqual(['1.5', '0.7']);
  let outdated;
  await eventually(async () => {
    outdated = await page.locator(selector).evaluateAll((all) => all[1]?.currentSrc);
    return outdated;
  }).toMatch(/^http.*\/zoo-/);
  put(app, 'photos/trip/zoo.jpg', photo('fig.jpg'));
  await shown().toEqual(['1.5', '1.5']);
  expect((await page.request.get(outdated)).status()).toBe(200);

  put(app, 'photos/trip/bad.jpg', '');
  await expect.poll(server.output, { timeout: 60_000 }).toContain('bad.jpg: the file is empty');
  rmSync(path.join(app, 'photos/trip/zoo.jpg'));
  await shown().toEqual(['1.5']);
  expect(server.output().match(/bad\.jpg/g)).toHaveLength(1);
  expect(broken).toEqual([]);
}
