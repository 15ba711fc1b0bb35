import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { buildManifest, describeImage } from '../../../src/pipeline/index.ts';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const exiftool = (...args) => execFileSync('exiftool', args, { encoding: 'utf8', stdio: 'pipe' });
const photo = () => sharp('fixtures/photos/fig.jpg').resize(200);
const fieldsOf = ({ date, caption, alt, credit }) => JSON.parse(JSON.stringify({ date, caption, alt, credit }));

async function tagged(space, format, tags, image = photo()) {
  const name = `a.${format}`;
  await space.write({
    [name]:
      format === 'heic'
        ? readFileSync('fixtures/odd/quadrants.heic')
        : image.toFormat(format, image.encoding).toBuffer(),
  });
  exiftool('-m', '-overwrite_original', ...tags, space.at(name));
  return space.at(name);
}

const TEXT = 'Café <b>"Øresund"</b> & 海';
const EVERYTHING = [
  '-EXIF:DateTimeOriginal=2024:05:06 07:08:09',
  '-OffsetTimeOriginal=+02:00',
  `-XMP-dc:Description=${TEXT}`,
  '-XMP-iptcCore:AltTextAccessibility=Half a fig',
  '-EXIF:Artist=Studio Müller & Co',
  '-EXIF:Copyright=All rights reserved',
  '-EXIF:SerialNumber=secret',
  '-XMP:City=secret',
  '-GPSLatitude=48.85',
];

test.for(['jpeg', 'heic', 'webp', 'avif', 'png', 'tiff'])(
  '%s gives its fields, and only when asked',
  async (format, { space }) => {
    const file = await tagged(space, format, EVERYTHING);
    expect(fieldsOf(await describeImage(file))).toEqual({});
    expect(fieldsOf(await describeImage(file, { metadata: true }))).toEqual({
      date: '2024-05-06T07:08:09+02:00',
      caption: TEXT,
      alt: 'Half a fig',
      credit: 'Studio Müller & Co',
    });
  },
);

test.for([
  [['-IPTC:Caption-Abstract=Café'], { caption: 'Café' }],
  [['-IPTC:CodedCharacterSet=UTF8', '-IPTC:ObjectName=海', '-IPTC:By-line=Søren'], { caption: '海', credit: 'Søren' }],
  [['-charset', 'exif=latin', '-EXIF:ImageDescription=Café'], { caption: 'Café' }],
  [['-XPTitle=海 Café', '-XPAuthor=Søren'], { caption: '海 Café', credit: 'Søren' }],
  [
    ['-XMP-dc:Title-de=Feige', '-XMP-dc:Title-x-default=Fig', '-XMP-dc:Creator=A', '-XMP-dc:Creator=B'],
    { caption: 'Fig', credit: 'A, B' },
  ],
  [
    [
      '-ImageDescription=OLYMPUS DIGITAL CAMERA   ',
      '-EXIF:Artist=    ',
      '-EXIF:Copyright=Copyright Canon',
      '-Make=Canon',
    ],
    {},
  ],
  [['-ImageDescription=Pentax K-5', '-Make=PENTAX', '-Model=K-5', '-XMP-dc:Title=Fig'], { caption: 'Fig' }],
  [['-EXIF:DateTimeOriginal=2024:05:06 07:08:09'], { date: '2024-05-06T07:08:09' }],
  [['-IPTC:DateCreated=2024:05:06', '-IPTC:TimeCreated=07:08:09-05:00'], { date: '2024-05-06T07:08:09-05:00' }],
  [['-EXIF:DateTimeOriginal#=0000:00:00 00:00:00'], {}],
  [['-EXIF:DateTimeOriginal#=2023:02:30 10:00:00'], {}],
])('%j gives %j', async ([tags, fields], { space }) => {
  expect(fieldsOf(await describeImage(await tagged(space, 'jpeg', tags), { metadata: true }))).toEqual(fields);
});

test.for([90, 5])(
  'the files of a JPEG of quality %i keep creator and copyright, and nothing private',
  async (quality, { space }) => {
    const file = await tagged(space, 'jpeg', EVERYTHING, Object.assign(photo(), { encoding: { quality } }));
    await describeImage(file, { metadata: true, outDir: space.at('out'), formats: ['avif', 'webp', 'jpeg', 'png'] });
    for (const tags of JSON.parse(exiftool('-json', space.at('out')))) {
      expect(tags).toMatchObject({
        Creator: 'Studio Müller & Co',
        Rights: 'All rights reserved',
        Copyright: 'All rights reserved',
      });
      expect(JSON.stringify(tags)).not.toMatch(/secret|GPS|2024:|Half a fig/);
    }
  },
);

test('damaged metadata costs a warning, and a run without the flag takes the fields out again', async ({ space }) => {
  const bytes = readFileSync(await tagged(space, 'jpeg', EVERYTHING));
  const exif = bytes.indexOf('Exif\0\0') + 6;
  await space.write({ 'in/good.jpg': bytes, 'in/bad.jpg': Buffer.from(bytes).fill(0xee, exif, exif + 40) });
  const options = { inputs: [space.at('in')], manifest: space.at('m.json') };
  const { manifest, warnings } = await buildManifest({ ...options, metadata: true });
  expect([Object.keys(manifest.images), warnings]).toEqual([
    ['bad.jpg', 'good.jpg'],
    [expect.stringMatching(/bad.jpg: .*damaged/)],
  ]);
  await space.write({ 'in/good.jpg': 'no longer a picture' });
  expect(Object.values((await buildManifest(options)).manifest.images).map(fieldsOf)).toEqual([{}, {}]);
});
