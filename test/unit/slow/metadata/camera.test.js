import { readFileSync } from 'node:fs';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test as base } from 'vitest';
import { buildManifest, describeImage } from '../../../../src/pipeline/index.ts';
import { LazyImage } from '../../../../src/static/index.ts';
import { writeTags } from '../../../support/pipeline/exiftool.js';
import { quadrants } from '../../../support/pipeline/pictures.js';
import { photo, workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });

const CAMERA = { model: 'X-T4', lens: 'XF35mmF1.4 R', focalLength: 35, aperture: 2.8, exposureTime: 0.004, iso: 200 };
const tagsIn = (group) =>
  ['Model=X-T4', 'LensModel=XF35mmF1.4 R', 'FocalLength=35', 'FNumber=2.8', 'ExposureTime=1/250', 'ISO=200'].map(
    (tag) => `-${group}:${tag}`,
  );
const SERIAL_NUMBERS = ['-EXIF:SerialNumber=9AB12345', '-EXIF:LensSerialNumber=77C54321'];

async function cameraOf(space, tags, format = 'jpeg') {
  const name = `a.${format}`;
  const isHeic = format === 'heic';
  await space.write({
    [name]: isHeic ? readFileSync('fixtures/odd/quadrants.heic') : quadrants(60, 40).toFormat(format).toBuffer(),
  });
  writeTags(space.at(name), ...tags);
  return (await describeImage(space.at(name), { metadata: true, camera: true })).camera;
}

test.for(['jpeg', 'heic', 'webp', 'avif', 'png', 'tiff'])('%s gives its camera', async (format, { space }) => {
  expect(await cameraOf(space, [...tagsIn('EXIF'), ...SERIAL_NUMBERS], format)).toEqual(CAMERA);
});

test.for([
  ['XMP alone', tagsIn('XMP'), CAMERA],
  ["Lightroom's name for the lens", ['-XMP-aux:Lens=Helios 44-2'], { lens: 'Helios 44-2' }],
  ['nothing', ['-Artist=The studio'], undefined],
  ['a manual lens', ['-Model=Z 6', '-LensModel=0.0 mm f/0.0', '-FNumber=0', '-FocalLength=0'], { model: 'Z 6' }],
  ['dashes for a lens', ['-LensModel=----', '-ExposureTime=30'], { exposureTime: 30 }],
  [
    "a phone's long fractions",
    ['-FocalLength=6.764999866', '-FNumber=1.779999971'],
    { focalLength: 6.765, aperture: 1.78 },
  ],
  ['an ISO over 16 bits', ['-EXIF:ISO=65535', '-EXIF:RecommendedExposureIndex=102400'], { iso: 102_400 }],
  ['a list of ISOs', ['-EXIF:ISO=400, 0'], { iso: 400 }],
  [
    'a serial number inside a name',
    ['-Model=Aptus 75 (9AB12345)', '-LensModel=HC 80 #77C54321', ...SERIAL_NUMBERS],
    { model: 'Aptus 75', lens: 'HC 80' },
  ],
])('a file with %s', async ([, tags, camera], { space }) => {
  expect(await cameraOf(space, tags)).toEqual(camera);
});

test('the flag adds the camera and takes it away, and encodes nothing', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(), 'in/b.jpg': photo(1) });
  writeTags(space.at('in/a.jpg'), ...tagsIn('EXIF'), ...SERIAL_NUMBERS);
  const run = (...flags) => space.run('build', 'in', '--metadata', '--out-dir', 'out', ...flags);
  run();
  const [before, files] = [space.manifest(), space.contents('out')];
  expect(run('--camera', '--check').status).toBe(1);

  expect(run('--camera').stderr).toContain('2 unchanged');
  const withCamera = { ...before.images['a.jpg'], camera: CAMERA };
  expect(space.manifest()).toEqual({ ...before, version: 1, images: { ...before.images, 'a.jpg': withCamera } });
  expect(space.contents('out')).toEqual(files);
  expect(renderToString(createElement(LazyImage, { ...withCamera, alt: '' }))).not.toContain('camera');

  run();
  expect(space.manifest()).toEqual(before);
});

test('the entry of a photo that can no longer be read follows the flag too', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(), 'in/b.jpg': photo(1) });
  writeTags(space.at('in/a.jpg'), ...tagsIn('EXIF'));
  const run = (...flags) => space.run('build', 'in', '--metadata', '--out-dir', 'out', ...flags);
  run('--camera');
  await space.write({ 'in/a.jpg': 'damaged' });
  run('--camera');
  expect(space.manifest().images['a.jpg'].camera).toEqual(CAMERA);
  run();
  expect(space.manifest().images['a.jpg']).not.toHaveProperty('camera');
});

test('it needs metadata', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo() });
  expect(space.run('build', 'in', '--camera')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--metadata/),
  });
  await expect(buildManifest({ inputs: [space.at('in')], camera: true })).rejects.toThrow('needs metadata');
});
