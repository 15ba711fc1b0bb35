import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { test as base, expect, onTestFinished, vi } from 'vitest';
import { buildManifest, describeImage } from '../../../src/pipeline/index.ts';
import { fromLine, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { fieldsOf, readTags, writeTags, xmpOf } from '../../support/pipeline/exiftool.js';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const JPEG = await photo();
const TAG_IDS = { ImageDescription: 0x10e, Make: 0x10f, Model: 0x110, Artist: 0x13b, Copyright: 0x8298, Own: 0xc000 };

function app1(...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([0xff, 0xe1, (body.length + 2) >> 8, (body.length + 2) & 0xff]), body]);
}
const jpegWith = (...segments) => Buffer.concat([JPEG.subarray(0, 2), ...segments, JPEG.subarray(2)]);
const xmpSegment = (packet) => app1('http://ns.adobe.com/xap/1.0/\0', packet);

/** By hand, as no library writes a NUL into a text. */
function exifSegment(texts) {
  const entries = Object.entries(texts).map(([name, text]) => [TAG_IDS[name], Buffer.from(`${text}\0\0\0\0\0`)]);
  const directory = Buffer.alloc(2 + 12 * entries.length + 4);
  directory.writeUInt16BE(entries.length);
  let offset = 8 + directory.length;
  for (const [index, [id, bytes]] of entries.entries()) {
    for (const [at, value] of [id * 0x10000 + 2, bytes.length, offset].entries())
      directory.writeUInt32BE(value, 2 + 12 * index + 4 * at);
    offset += bytes.length;
  }
  return app1('Exif\0\0MM\0*\0\0\0\x08', directory, ...entries.map(([, bytes]) => bytes));
}

const build = (space, options) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('m.json'), metadata: true, ...options });

async function read(space, bytes) {
  await space.write({ 'in/a.jpg': bytes });
  const { manifest, warnings } = await build(space);
  return { ...fieldsOf(manifest.images['a.jpg']), ...(warnings.length > 0 && { warnings }) };
}

const fieldsIn = async (...segments) => fieldsOf(await describeImage(jpegWith(...segments), { metadata: true }));

test('extended XMP is read in any order of its segments', async ({ space }) => {
  await space.write({ 'a.jpg': JPEG, 'depth.txt': 'd'.repeat(150_000) });
  writeTags(space.at('a.jpg'), '-XMP:Description=Café', `-XMP-GDepth:DepthImage<=${space.at('depth.txt')}`);
  const bytes = space.read('a.jpg');
  const segments = [];
  for (let at = 2; bytes[at + 1] !== 0xda; at += 2 + bytes.readUInt16BE(at + 2))
    if (bytes[at + 1] === 0xe1) segments.push(bytes.subarray(at, at + 2 + bytes.readUInt16BE(at + 2)));
  const [standard, ...extension] = segments;
  expect(extension.length).toBeGreaterThan(2);
  for (const order of [segments, [...extension, standard], segments.toReversed(), [extension[1], standard]])
    expect(await read(space, jpegWith(...order))).toEqual({ caption: 'Café' });
});

test('a caption in the extension counts, if the packet names that extension', async ({ space }) => {
  const [id, text] = ['A'.repeat(32), Buffer.from(xmpOf('Far away'))];
  const piece = (from, to) => {
    const numbers = Buffer.alloc(8);
    numbers.writeUInt32BE(text.length);
    numbers.writeUInt32BE(from, 4);
    return app1('http://ns.adobe.com/xmp/extension/\0', id, numbers, text.subarray(from, to));
  };
  const jpegNaming = (name) => {
    const note = `<n:HasExtendedXMP xmlns:n="http://ns.adobe.com/xmp/note/">${name}</n:HasExtendedXMP>`;
    return jpegWith(piece(200), xmpSegment(xmpOf('').replace(/<dc:.*/, note)), piece(0, 200));
  };
  expect(await read(space, jpegNaming(id))).toEqual({ caption: 'Far away' });
  expect(readTags(space.at('in/a.jpg')).Description).toBe('Far away');
  expect(await read(space, jpegNaming('B'.repeat(32)))).toEqual({});
});

test('XMP in UTF-16 is read, though it has no byte-order mark', async ({ space }) => {
  const little = Buffer.from(xmpOf('Café 海'), 'utf16le');
  for (const packet of [little, Buffer.from(little).swap16()])
    expect(await read(space, jpegWith(xmpSegment(packet)))).toEqual({ caption: 'Café 海' });
});

test.for(
  Object.entries({
    'EXIF with no entries': exifSegment({}),
    'EXIF with no entries, and scraps after them': app1('Exif\0\0II*\0\x08\0\0\0\0\0\0\0\0\0scraps'),
    'EXIF that is only a header': app1('Exif\0\0II*\0\x08\0\0\0'),
    'EXIF that was zeroed': app1('Exif', Buffer.alloc(200)),
    'EXIF with only a private tag': exifSegment({ Own: 'text' }),
    'XMP that is only padding': xmpSegment(' '.repeat(200)),
    'XMP with an empty root': xmpSegment('<?xpacket begin=""?><x:xmpmeta xmlns:x="adobe:ns:meta/"/>'),
  }),
)('%s gives no warning', async ([, segment], { space }) => {
  expect(await read(space, jpegWith(segment))).toEqual({});
});

test.for([
  ['EXIF', app1('Exif\0\0II*\0\x08\0\0\0\x05\0cut')],
  ['EXIF', app1('Exif\0\0II*\0\0\0\x01\0a directory that lies elsewhere')],
  ['XMP', xmpSegment(xmpOf('Cut off').slice(0, -80))],
])('%s that has lost something gives a warning', async ([name, segment], { space }) => {
  expect(await read(space, jpegWith(segment))).toEqual({ warnings: [expect.stringContaining(`its ${name} metadata`)] });
});

test.for([
  [{ ImageDescription: 'The pier\0Trust.\0Gemini11\0H', Artist: 'Ann\0scraps' }, 'The pier', 'Ann'],
  [{ ImageDescription: '\0An older caption', Artist: '\0An older owner' }, undefined, undefined],
  [{ Copyright: 'Studio\0Editor\0scraps' }, undefined, 'Studio, Editor'],
  [{ Copyright: ' \0Editor' }, undefined, 'Editor'],
])('a text ends at its NUL, as for exiftool: %j', async ([texts, caption, credit], { space }) => {
  expect(await read(space, jpegWith(exifSegment(texts)))).toEqual({ caption, credit });
  const { ImageDescription, Artist, Copyright = '' } = readTags(space.at('in/a.jpg'));
  const theirCredit = Artist || Copyright.trim().replace('\n', ', ');
  expect([ImageDescription || undefined, theirCredit || undefined]).toEqual([caption, credit]);
});

test("so do a camera's model, and the texts of IPTC and Windows", async ({ space }) => {
  const { camera } = await describeImage(jpegWith(exifSegment({ Model: '\0scraps' })), {
    metadata: true,
    camera: true,
  });
  expect(camera).toBeUndefined();
  await space.write({ 'a.jpg': JPEG });
  writeTags(space.at('a.jpg'), '-IPTC:By-line=Ann~scraps', '-XPTitle=The pier~scraps');
  const bytes = space.read('a.jpg');
  bytes[bytes.indexOf('~scraps')] = 0;
  bytes[bytes.indexOf('~scraps', 0, 'utf16le')] = 0;
  expect(await read(space, bytes)).toEqual({ caption: 'The pier', credit: 'Ann' });
});

test.for([
  ['000015', 'FUJIFILM', 'DS-7'],
  ['M2E1L0-0R336B386', 'BUSHNELL', ''],
  ['ICM107B\0Trust.\0Gemini11\0H', 'Trust', ''],
  ['KODAK Action Cam', 'JK Imaging, Ltd.', 'PIXPRO SP360'],
  ['Browning Trail Cam BTC-8', 'Browning', 'BTC-8'],
  ['GE DIGITAL CAMERA', 'General Imaging Co.', 'E1035'],
  ['(C) by Caplio RR1 User', 'RICOH', 'Caplio RR1'],
  ['B-52', 'Canon', 'EOS R5'],
])('%j is left out of EXIF, and kept where a person may have typed it', async ([text, Make, Model]) => {
  const exif = exifSegment({ ImageDescription: text, Make, Model, Artist: text });
  expect(await fieldsIn(exif)).toEqual({});
  const [typed] = text.split('\0');
  expect(await fieldsIn(exif, xmpSegment(xmpOf(typed)))).toEqual({ caption: typed });
});

test.for([
  ...['1965', '1980s', '12.05.1998', '1965-1970', 'Paris2019', 'PARIS2019', 'Route 66', 'Mia5', 'Jo', 'J.R.'],
  ...['海', 'Я и ты', '🎉', 'Bird cam', 'Action', 'My Kodak action cam', 'Kodak factory'],
])('%s in EXIF is kept', async (text) => {
  const exif = exifSegment({ ImageDescription: text, Make: 'KODAK', Model: 'PIXPRO SP360' });
  expect(await fieldsIn(exif)).toEqual({ caption: text });
});

test('a text past the limit gives way to the next, and padding does not count', async ({ space }) => {
  const exif = exifSegment({ ImageDescription: 'The pier'.padEnd(30_000) });
  expect(await read(space, jpegWith(exif, xmpSegment(xmpOf('word '.repeat(5000)))))).toEqual({
    caption: 'The pier',
    warnings: [expect.stringContaining('a.jpg: its description has over 20,000 characters')],
  });
});

test('the longest credits fit in the files of each format', async ({ space }) => {
  const text = '海&'.repeat(10_000);
  const rights = ['dc:creator', 'dc:rights'].map((name) => `<${name}>${text.replaceAll('&', '&amp;')}</${name}>`);
  await space.write({ 'in/a.jpg': JPEG, 'in/a.xmp': xmpOf('').replace(/<dc:.*/, rights.join('')) });
  const options = { outDir: space.at('out'), formats: ['avif', 'webp', 'jpeg', 'png'] };
  const { manifest, failures } = await build(space, options);
  expect([manifest.images['a.jpg'].credit === text, failures]).toEqual([true, []]);
  for (const file of space.list('out')) expect((await sharp(space.at('out', file)).metadata()).width).toBe(240);
});

test("an earlier release's cache is corrected, and only new rights encode anything", async ({ space }) => {
  const old = {
    'counter.jpg': { metadata: { caption: '000015' } },
    'empty.jpg': { warnings: ['its EXIF metadata is damaged, and was left out'] },
    'credit.jpg': { metadata: { credit: 'Ann, scraps' } },
    'rights.jpg': { warnings: ['its XMP metadata is damaged, and was left out'] },
    'sidecar.jpg': { sidecar: { fields: { caption: 'a'.repeat(20_001) }, warnings: [] } },
  };
  await space.write({
    'in/counter.jpg': jpegWith(exifSegment({ ImageDescription: '000015' })),
    'in/empty.jpg': jpegWith(exifSegment({})),
    'in/credit.jpg': jpegWith(exifSegment({ Artist: 'Ann\0scraps' })),
    'in/rights.jpg': jpegWith(exifSegment({ Artist: 'Bo' })),
    'in/sidecar.jpg': JPEG,
    'in/sidecar.xmp': xmpOf('a'.repeat(20_001)),
  });
  const options = { outDir: space.at('out') };
  // The cache trusts a file's times only once they are old.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  onTestFinished(() => vi.useRealTimers());
  const { manifest, warnings } = await build(space, options);
  const journal = '.lazylens-cache/m.json.log';
  const lines = String(readFileSync(space.at(journal)))
    .trim()
    .split('\n');
  const records = lines.map((line) => fromLine(Buffer.from(line)));
  for (const { key, description } of records) Object.assign(description, old[key], { reader: undefined });
  await space.write({ [journal]: records.map(toLine).join('') });

  const after = await build(space, options);
  expect([after.manifest, after.warnings, after.decoded]).toEqual([manifest, warnings, 2]);
});
