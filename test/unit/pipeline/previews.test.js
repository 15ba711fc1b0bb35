import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { describeImage } from '../../../src/pipeline/index.ts';
import { fromLine, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { makeClip } from '../../support/pipeline/clips.js';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const PHOTO = 'fixtures/photos/fig.jpg';
const BUILD = ['build', 'in', '--out-dir', 'out', '--base', 'out/', '--widths', '400,800', '--quiet'];

/** The mean difference of two pictures in sRGB, at a size that both have. */
async function differenceOf(...files) {
  const [a, b] = await Promise.all(
    files.map((file) => sharp(file).resize(24, 24, { fit: 'fill' }).removeAlpha().raw().toBuffer()),
  );
  return a.reduce((sum, value, index) => sum + Math.abs(value - b[index]), 0) / a.length;
}

test('a stored folder gains previews and loses them again, and its other files keep their names', async ({ space }) => {
  await space.write({ 'in/fig.jpg': readFileSync(PHOTO), 'in/light.jpg': photo(900), 'in/small.jpg': photo() });
  expect(space.run(...BUILD, '--no-preview').status).toBe(0);
  const [manifest, files] = [space.manifest(), space.list('out')];
  expect(JSON.stringify(manifest)).not.toContain('preview');

  expect(space.run(...BUILD).status).toBe(0);
  const { preview } = space.manifest().images['fig.jpg'];
  const ofLight = space.manifest().images['light.jpg'].preview;
  expect(space.manifest().images).toEqual({
    ...manifest.images,
    'fig.jpg': { ...manifest.images['fig.jpg'], preview },
    'light.jpg': { ...manifest.images['light.jpg'], preview: ofLight },
  });
  expect(space.list('out')).toEqual([...files, ...[preview, ofLight].map((url) => url.replace('out/', ''))].sort());
  expect(await sharp(space.read(preview)).metadata()).toMatchObject({ format: 'webp', width: 160 });

  space.run(...BUILD, '--no-preview');
  expect([space.manifest(), space.list('out')]).toEqual([manifest, files]);
});

test('a light picture whose stored result says that no preview would pay gets one', async ({ space }) => {
  await space.write({ 'in/light.jpg': photo(900) });
  space.run(...BUILD, '--no-preview');
  const log = `.lazylens-cache/${space.list('.lazylens-cache').find((file) => file.endsWith('.log'))}`;
  const record = fromLine(space.read(log).subarray(1));
  await space.write({ [log]: toLine({ ...record, description: { ...record.description, wasPreviewTried: true } }) });
  const before = space.manifest().images['light.jpg'];

  expect(space.run(...BUILD).status).toBe(0);
  expect(space.manifest().images['light.jpg']).toEqual({ ...before, preview: expect.stringContaining('-preview.') });
});

test('it follows the crop and the colour profile', async ({ space }) => {
  const wide = await sharp(PHOTO).withIccProfile('p3').jpeg({ quality: 95 }).toBuffer();
  const entry = await describeImage(wide, { outDir: space.at(), widths: [800], crop: '1:1' });
  const [preview, picture] = [space.read(entry.preview), space.read(entry.src)];
  const { width, height, icc } = await sharp(preview).metadata();
  expect([width, height, icc]).toEqual([160, 160, (await sharp(picture).metadata()).icc]);
  expect(await differenceOf(preview, picture)).toBeLessThan(4);
});

test("a clip's poster gets one", async ({ space }) => {
  await space.write({ 'in/.keep': '' });
  makeClip(space.at('in/a.mp4'), { seconds: 0.2, size: '960x540', filter: 'noise=alls=60' });
  expect(space.run(...BUILD).status).toBe(0);
  const { preview, poster } = space.manifest().videos['a.mp4'];
  expect(await differenceOf(space.read(preview), space.read(poster))).toBeLessThan(4);
});
