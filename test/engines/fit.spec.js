// Where a placeholder is drawn when a class places the image. The plain image is the oracle.
import { test } from '@playwright/test';
import sharp from 'sharp';
import { expect } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';

const CSS = `
  img { display: block; width: 140px; height: 100px; box-sizing: border-box }
  .fluid { width: 80px; height: auto }
  .p-2 { padding: 8px }
  .object-cover, .object-fit-cover { object-fit: cover }
  .object-contain, .object-fit-contain, .md\\:object-contain, .own, .own-left { object-fit: contain }
  .object-none { object-fit: none }
  .object-scale-down, .own-small { object-fit: scale-down }
  .object-left, .md\\:object-left, .own-left { object-position: left }
  .object-right-top { object-position: right top }`;

const flat = (width, height, background) => sharp({ create: { width, height, channels: 3, background } });
const thumbnail = `data:image/webp;base64,${(await flat(32, 32, 'red').webp().toBuffer()).toString('base64')}`;
const PHOTO = { src: '/media/a.jpg?w=80&h=80', width: 80, height: 80 };
const PLACEHOLDERS = [{ thumbnail }, { color: 'red' }];

/** In server HTML, the placeholder of these covers the whole image. */
const KNOWN = [
  'fluid',
  'object-cover p-2',
  'object-fit-cover',
  'object-contain p-2',
  'object-fit-contain',
  'object-contain object-left',
  'object-right-top object-contain',
];
const UNKNOWN = ['own', 'object-cover md:object-contain', 'object-contain md:object-left', 'object-none'];
/** Only a placeholder that stays for good is clipped for these. */
const MOVED = ['own-left', 'own-small', 'object-scale-down'];

const casesOf = (classNames, extras) =>
  classNames.flatMap((className) => extras.map((extra) => ({ ...PHOTO, className, ...extra })));

inEachEngine((visit) => {
  /** For each cell, how many pixels are red, or blue. */
  async function count(color, cases) {
    const { data, info } = await sharp(await visit.tab.screenshot())
      .raw()
      .toBuffer({ resolveWithObject: true });
    const strong = color === 'red' ? 0 : 2;
    const counts = cases.map(() => 0);
    for (let y = 0; y < Math.ceil(cases.length / 6) * 120; y++) {
      for (let x = 0; x < 960; x++) {
        const at = (y * info.width + x) * info.channels;
        if (data[at + strong] < 180 || data[at + 1] > 80 || data[at + 2 - strong] > 80) continue;
        counts[Math.floor(y / 120) * 6 + Math.floor(x / 160)]++;
      }
    }
    return counts;
  }
  const open = (entry, cases, options) => visit.open('entries/Cells', { entry, cases }, { css: CSS, ...options });
  const untilLoaded = () =>
    expect.poll(() => visit.run(() => [...document.images].every((image) => image.naturalWidth > 0))).toBe(true);

  async function measurePlain(cases) {
    await open(
      'plain',
      cases.map(({ src, width, height, className }) => ({ src: `${src}&plain`, width, height, className })),
    );
    await untilLoaded();
    await visit.settled();
    return count('blue', cases);
  }

  for (const entry of ['main', 'static']) {
    test(`${entry}: with no script, the placeholder lies where the image will, and nothing shows beside it`, async () => {
      const known = casesOf(KNOWN, PLACEHOLDERS);
      const cases = [...known, ...casesOf([...UNKNOWN, ...(entry === 'static' ? MOVED : [])], PLACEHOLDERS)];
      const wanted = await measurePlain(cases);
      const release = visit.site.hold();
      await open(entry, cases, { ssr: true, paused: true });
      await expect
        .poll(async () => (await count('red', cases)).slice(0, known.length))
        .toEqual(wanted.slice(0, known.length));
      // An unknown fit still leaves something to show.
      expect((await count('red', cases))[known.length]).toBeGreaterThan(1000);
      release();
      await expect.poll(() => count('blue', cases)).toEqual(wanted);
      expect(await count('red', cases)).toEqual(cases.map(() => 0));
    });

    test(`${entry}: under contain, a thumbnail stays hidden if the given size is that of the box`, async () => {
      const small = `data:image/jpeg;base64,${(await flat(8, 8, 'red').jpeg().toBuffer()).toString('base64')}`;
      const box = { width: 140, height: 100 };
      const cases = casesOf(
        ['object-contain'],
        [
          { ...box, thumbnail },
          { ...box, thumbnail: small },
        ],
      );
      const release = visit.site.hold();
      await open(entry, cases, { ssr: true, paused: true });
      // Engines soften the edge of so small a thumbnail.
      await expect.poll(async () => Math.min(...(await count('red', cases)))).toBeGreaterThan(9500);
      release();
      await expect.poll(() => count('blue', cases)).toEqual([10_000, 10_000]);
      expect(await count('red', cases)).toEqual([0, 0]);
    });

    test(`${entry}: with no script, nothing of a preview shows beside the image`, async () => {
      const preview = '/media/preview.png?color=red&w=40&h=40';
      const classNames = [...KNOWN, ...UNKNOWN, ...(entry === 'static' ? MOVED : [])];
      const cases = casesOf(classNames, [{ thumbnail, preview, priority: true }]);
      const wanted = await measurePlain(cases);
      await open(entry, cases, { ssr: true, paused: true });
      await expect.poll(() => count('blue', cases)).toEqual(wanted);
      await visit.settled();
      expect([await count('red', cases), visit.site.names()]).toEqual([
        cases.map(() => 0),
        expect.arrayContaining(['preview.png']),
      ]);
    });
  }

  test('with a script, a colour lies where the image will', async () => {
    const cases = casesOf([...KNOWN, 'own', 'own-left'], [{ color: 'var(--tint, red)' }]);
    const wanted = await measurePlain(cases);
    visit.site.hold();
    await open('main', cases);
    await expect.poll(() => count('red', cases)).toEqual(wanted);
  });

  test("with no image, the fallback has the image's box, before and after hydration", async () => {
    const cases = [null, ''].map((src) => ({ ...PHOTO, src, className: 'red', fallback: '' }));
    await open('main', cases, { css: `${CSS} .red{background:red}`, ssr: true, paused: true });
    const hasAnchors = await visit.run(() => CSS.supports('anchor-name', '--a'));
    await expect.poll(() => count('red', cases)).toEqual(hasAnchors ? [14_000, 14_000] : [0, 0]);
    await visit.run(() => window.start());
    await visit.settled();
    expect([await count('red', cases), visit.site.names()]).toEqual([[14_000, 14_000], []]);
  });
});
