import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test as base, vi } from 'vitest';
import { ProgressBar } from '../../../../src/cli/progress.ts';
import { buildManifest } from '../../../../src/pipeline/index.ts';
import { fromLine, toLine } from '../../../../src/pipeline/store/cache/journal.ts';
import { readTags, writeTags } from '../../../support/pipeline/exiftool.js';
import { adobeRgbProfile, distance, QUADRANTS, quadrants, quadrantsOf } from '../../../support/pipeline/pictures.js';
import { photo, workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const build = (space) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('m.json'), outDir: space.at('out') });

async function writeAdobePair(space) {
  const jpeg = await quadrants().jpeg({ quality: 98 }).toBuffer();
  await space.write({
    'in/exif.jpg': jpeg,
    'in/profile.jpg': jpeg,
    'in/plain.jpg': jpeg,
    'adobe.icc': adobeRgbProfile(),
  });
  writeTags(space.at('in/exif.jpg'), '-EXIF:ColorSpace#=65535', '-InteropIndex#=R03');
  writeTags(space.at('in/plain.jpg'), '-EXIF:ColorSpace#=65535', '-InteropIndex#=R98');
  writeTags(space.at('in/profile.jpg'), `-ICC_Profile<=${space.at('adobe.icc')}`);
}

test('Adobe RGB that only EXIF states looks as it does with a profile', async ({ space }) => {
  await writeAdobePair(space);
  const { images } = (await build(space)).manifest;
  const colorsOf = (name) => quadrantsOf(space.at('out', images[name].src));
  expect(distance(await colorsOf('exif.jpg'), await colorsOf('profile.jpg'))).toBeLessThanOrEqual(1);
  expect(distance(await colorsOf('exif.jpg'), QUADRANTS)).toBeGreaterThan(20);
  expect(distance(await colorsOf('plain.jpg'), QUADRANTS)).toBeLessThan(6);
  expect(images['exif.jpg'].color).toBe(images['profile.jpg'].color);
  expect(readTags(space.at('out', images['exif.jpg'].src)).ProfileDescription).toContain('Adobe RGB');
});

test('after an upgrade, only the files whose results have changed are decoded again', async ({ space }) => {
  await writeAdobePair(space);
  await space.write({
    'in/a.png': sharp(await photo())
      .png()
      .toBuffer(),
    'in/a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  });
  await build(space);
  const journal = '.lazylens-cache/m.json.log';
  const records = String(readFileSync(space.at(journal)))
    .split('\n')
    .filter(Boolean)
    .map((line) => fromLine(Buffer.from(line)));
  await space.write({ [journal]: records.map((record) => toLine({ ...record, revision: 3 })).join('') });
  expect(await build(space)).toMatchObject({ decoded: ['exif.jpg', 'a.svg'].length, stale: [] });
});

test('a RAW file is named only if no picture stands beside it', async ({ space }) => {
  const raws = ['a.CR2', 'b.pef', 'c.srw', 'other/a.nrw'].map((name) => [`in/${name}`, 'raw']);
  await space.write({ 'in/A.jpg': photo(), ...Object.fromEntries(raws) });
  expect((await build(space)).warnings).toEqual([expect.stringContaining('3 files (b.pef, c.srw, other/a.nrw)')]);
});

test('with its output piped, a long build prints a line every ten seconds', () => {
  vi.useFakeTimers();
  const lines = [];
  const bar = new ProgressBar({ isTTY: false, write: (line) => lines.push(line) });
  for (let done = 1; done <= 25; done++) {
    vi.advanceTimersByTime(1000);
    bar.onFile({ done, total: 25, key: 'a.jpg' });
  }
  vi.useRealTimers();
  expect(lines).toEqual(['10 of 25 files are done.\n', '20 of 25 files are done.\n']);
});
