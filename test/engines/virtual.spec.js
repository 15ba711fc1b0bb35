import { test } from '@playwright/test';
import fc from 'fast-check';
import { album } from 'lazylens/static';
import { differenceFromPlain } from '../support/browser/album.js';
import { expect } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: null, freq: 2 });
const galleries = fc.record({
  layout: fc.constantFrom('rows', 'masonry', 'grid'),
  count: fc.integer({ min: 1, max: 160 }),
  gap: fc.integer({ min: 0, max: 20 }),
  rowHeight: maybe(fc.integer({ min: 80, max: 300 })),
  columnWidth: maybe(fc.integer({ min: 100, max: 400 })),
  dir: fc.constantFrom('ltr', 'rtl'),
  captions: fc.constantFrom('below', 'below', 'overlay'),
  hasText: fc.constantFrom(false, false, true),
  style: fc.record({ width: fc.integer({ min: 3000, max: 9500 }).map((tenths) => tenths / 10), padding: fc.nat(12) }),
  items: fc.record({
    ratios: fc.array(
      fc.oneof(fc.integer({ min: 40, max: 200 }), fc.integer({ min: 40, max: 900 })).map((each) => each / 100),
      { minLength: 1, maxLength: 23 },
    ),
    sectionLength: fc.constantFrom(0, 0, 1, 7, 40),
    captionEvery: fc.constantFrom(0, 1, 3),
  }),
});
/** The plain rows and grid give a caption the height of its text, which is here the height that the virtual ones assume. */
const css = 'figcaption{height:28px} html{scrollbar-width:none}';

inEachEngine((visit) => {
  test('each tile of a virtual gallery is within a pixel of its place in the plain one', async () => {
    test.setTimeout(180_000);
    const numRuns = visit.engine === 'chromium' ? 20 : 6;
    await visit.open('album/Album', { count: 0 }, { css, production: true });
    for (const generated of fc.sample(galleries, { seed: 30, numRuns, unbiased: true })) {
      const props = { ...structuredClone(generated), captionHeight: generated.hasText ? 30 : null };
      const { name, by } = await visit.tab.evaluate(differenceFromPlain, props);
      // The other engines round lengths in ways of their own, and that adds up from row to row.
      const allowed = visit.engine === 'chromium' ? 1 : 1 + props.count / 50;
      expect.soft(by, `${name} of ${JSON.stringify(props)}`).toBeLessThanOrEqual(allowed);
    }
  });

  test("a month's heading is the text that the server has", async () => {
    const locales = [
      'en',
      'en-GB',
      'de',
      'fr',
      'es',
      'pt-BR',
      'ru',
      'uk',
      'pl',
      'cs',
      'ja',
      'zh',
      'ko',
      'ar',
      'fa',
      'th',
      'hi',
    ];
    const images = { 'a.jpg': { date: '2024-05-31T23:30:00-07:00' }, 'b.jpg': { date: '1999-09-01T00:10:00+12:00' } };
    const manifest = { version: 1, images, videos: {} };
    await visit.open('album/Months', { manifest, locales });
    const inNode = locales.map((locale) =>
      album(manifest, '', { sections: 'month', locale }).map(({ section }) => section),
    );
    expect(JSON.parse(await visit.tab.evaluate(() => document.querySelector('output').textContent))).toEqual(inNode);
  });
});
