import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { buildManifest, describeImage } from '../../../../src/pipeline/index.ts';
import { exiftool, fieldsOf, readTags, xmpOf } from '../../../support/pipeline/exiftool.js';
import { workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const photo = () => sharp('fixtures/photos/fig.jpg').resize(200);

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
  [['-charset', 'exif=latin', '-EXIF:ImageDescription=“€5” – œuf'], { caption: '“€5” – œuf' }],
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
  [
    ['-IPTC:By-line=Šárka O’Neil', '-IPTC:Caption-Abstract=“€5” – œuf'],
    { credit: 'Šárka O’Neil', caption: '“€5” – œuf' },
  ],
  [['-IPTC:Credit=Agency', '-EXIF:Artist=Owner', '-EXIF:Copyright=© Owner'], { credit: 'Agency' }],
  [['-ImageDescription=A camera wrote this', '-XMP-dc:Title=A person wrote this'], { caption: 'A person wrote this' }],
  [['-ImageDescription=dav', '-XMP-dc:Description=dav', '-EXIF:Copyright=COPYRIGHT, 2007'], {}],
  [['-EXIF:ModifyDate=2024:05:06 07:08:09', '-XMP:ModifyDate=2024:05:06 07:08:09'], {}],
  [['-XMP-photoshop:DateCreated=1965', '-EXIF:ModifyDate=2024:05:06 07:08:09'], { date: '1965' }],
  [['-IPTC:DateCreated#=1965:07:00', '-EXIF:DateTimeOriginal=2024:05:06 07:08:09'], { date: '1965-07' }],
  [['-EXIF:DateTimeOriginal=2024:05:06 07:08:09', '-OffsetTime=-03:30'], { date: '2024-05-06T07:08:09-03:30' }],
  [
    [
      '-EXIF:DateTimeOriginal=2024:05:06 07:08:09',
      '-XMP:DateCreated=2024:05:06 07:08:09.5+09:00',
      '-OffsetTime=+01:00',
    ],
    { date: '2024-05-06T07:08:09+09:00' },
  ],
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
    [expect.stringMatching(/bad.jpg: .*damaged/), expect.stringMatching(/good.jpg: it holds the location/)],
  ]);
  await space.write({ 'in/good.jpg': 'no longer a picture' });
  expect(Object.values((await buildManifest(options)).manifest.images).map(fieldsOf)).toEqual([{}, {}]);
});

const captionWith = async (tag, text) => {
  const image =
    tag === 'exif' ? photo().withExif({ IFD0: { ImageDescription: `${text} (ASCII)` } }) : photo().withXmp(xmpOf(text));
  return (await describeImage(await image.toBuffer(), { metadata: true })).caption;
};

test.for([
  'DCF 1.0',
  'EPSON DSC picture',
  'DSC00019',
  'IMG_20240506_070809.jpg',
  'dav',
  'Exif_JPEG_PICTURE',
  'Exif_JPEG_420',
  'SONY DSC',
  'KONICA MINOLTA DIGITAL CAMERA',
  'DCIM/100GOPRO/G0012.JPG',
  'Created with GIMP',
  'filter: 0; fileterIntensity: 0.0; module: photo; touch: (-1.0, -1.0); sceneMode: 8;',
  'capture_mode=1,iso=100,hdr=off,ev=-0.3',
])("%s in EXIF is a camera's", async (text) => {
  expect(await captionWith('exif', text)).toBeUndefined();
});

test.for([
  'Grandpa with his first digital camera',
  'MY FIRST DIGITAL CAMERA',
  'Created with love by the class',
  'Meeting at the DSC',
  'Dav',
  '1965',
  'Who: Anna, Where: Paris, When: 1999',
  'The final scores of the day were Ann: 3, Bob: 2, Cy: 1',
])("%s is a person's, in EXIF too", async (text) => {
  expect([await captionWith('exif', text), await captionWith('xmp', text)]).toEqual([text, text]);
});

test('XMP is trusted further than EXIF, but not with what only a camera writes', async () => {
  for (const text of ['Untitled', 'Digital camera', 'Canon', 'smart'])
    expect(await captionWith('xmp', text)).toBe(text);
  for (const text of ['OLYMPUS DIGITAL CAMERA', 'DSC00019']) expect(await captionWith('xmp', text)).toBeUndefined();
});

test.for(['x:xapmeta', 'xmp:xmpmeta'])('XMP whose root is %s is read', async (root, { space }) => {
  await space.write({ 'in/a.jpg': photo().withXmp(xmpOf('Old words', root)).toBuffer() });
  const { manifest, warnings } = await buildManifest({
    inputs: [space.at('in')],
    manifest: false,
    metadata: true,
    cacheDir: space.at(),
  });
  expect([manifest.images['a.jpg'].caption, warnings]).toEqual([readTags(space.at('in/a.jpg')).Description, []]);
});

test.for([
  ['2024:05:06 07:08:09+02:00', '2024-05-06T07:08:09+02:00'],
  ['Mon, 6 May 2024 07:08:09 +0200', '2024-05-06T07:08:09+02:00'],
  ['Mon, 06 May 2024 07:08:09 GMT', '2024-05-06T07:08:09Z'],
  ['Mon 06 May 2024 07:08:09 PM CEST', '2024-05-06T19:08:09'],
])("PNG's creation time %s is read", async ([text, date], { space }) => {
  const file = await tagged(space, 'png', [`-PNG:CreationTime#=${text}`]);
  expect((await describeImage(file, { metadata: true })).date).toBe(date);
});

test('the files keep the credit line, and the brackets of a copyright', async ({ space }) => {
  const file = await tagged(space, 'jpeg', ['-IPTC:Credit=A & B', '-EXIF:Copyright=Studio (CC BY 4.0)']);
  await describeImage(file, { metadata: true, outDir: space.at('out'), formats: ['avif', 'webp', 'jpeg'] });
  const kept = space.list('out').filter((name) => !name.includes('preview'));
  expect(kept.map((name) => readTags(space.at('out', name)))).toEqual(
    Array(3).fill(expect.objectContaining({ Credit: 'A & B', Copyright: 'Studio (CC BY 4.0)' })),
  );
});
