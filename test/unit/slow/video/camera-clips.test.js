import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test as base, vi } from 'vitest';
import { buildManifest } from '../../../../src/pipeline/index.ts';
import { encodeClip, ffmpeg, makeClip, reportOn } from '../../../support/pipeline/clips.js';
import { readTags } from '../../../support/pipeline/exiftool.js';
import { distance, quadrants, quadrantsOf } from '../../../support/pipeline/pictures.js';
import { workspace } from '../../../support/pipeline/workspace.js';
import { ffmpegWithoutZscale } from '../../../support/package/conda.js';

const test = base.extend({ space: workspace });
const build = (space, options) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('m.json'), outDir: space.at('out'), ...options });
beforeEach(({ space }) => mkdirSync(space.at('in')));

test.for(['mp4', 'mkv', 'ts'])(
  'a %s whose clock starts late has the length of what is published',
  async (ending, { space }) => {
    const options = '-t 2 -c:v libx264 -pix_fmt yuv420p -an -output_ts_offset 10 -movflags +faststart';
    encodeClip(space.at(`in/a.${ending}`), options);
    const [{ duration, src }] = Object.values((await build(space)).manifest.videos);
    expect(duration).toBeCloseTo(2, 0);
    expect(reportOn(space.at('out', src))).toMatch(/Duration: 00:00:02\.\d+, start: 0\./);
  },
);

test.for(['white', 'black'])('the poster of a fade from %s is from after the fade', async (color, { space }) => {
  makeClip(space.at('in/a.mp4'), { color: '0x2060c0', seconds: 5, filter: `fade=in:d=1.5:color=${color}` });
  const { poster } = (await build(space)).manifest.videos['a.mp4'];
  expect(distance(await quadrantsOf(space.at('out', poster)), Array(4).fill([0x20, 0x60, 0xc0]))).toBeLessThan(8);
});

test.for([0x04, 0x27])("an AVCHD clip has exiftool's date, with the zone %i", async (zone, { space }) => {
  const frames = readFileSync(encodeClip(space.at('a.h264'), '-c:v libx264 -pix_fmt yuv420p -bf 0 -an'));
  const log = Buffer.concat([
    Buffer.from('17ee8c60f84d11d98cd60800200c9a66', 'hex'),
    Buffer.from('MDPM'),
    Buffer.of(2, 0x18, zone, 0x20, 0x11, 0x08, 0x19, 0x31, 0x23, 0x00, 0x59),
  ]);
  const firstFrame = frames.indexOf(Buffer.of(0, 0, 1, 0x65));
  const unit = Buffer.of(0, 0, 1, 6, 5, log.length, ...log, 0x80);
  // It takes the place of the encoder's own note, as exiftool reads only the first.
  const banner = frames.indexOf(Buffer.of(0, 0, 1, 6));
  writeFileSync(space.at('a.h264'), Buffer.concat([frames.subarray(0, banner), unit, frames.subarray(firstFrame)]));
  ffmpeg('-r', '10', '-i', space.at('a.h264'), '-c', 'copy', '-f', 'mp4', space.at('a.mp4'));
  ffmpeg('-i', space.at('a.mp4'), '-c', 'copy', space.at('in/a.mts'));
  const { date } = (await build(space, { metadata: true })).manifest.videos['a.mts'];
  expect(date).toBe(readTags(space.at('in/a.mts')).DateTimeOriginal.replace(/:(\d+):(\d+) /, '-$1-$2T'));
});

const COLORS = [
  [190, 0, 0],
  [50, 180, 60],
  [30, 40, 170],
  [128, 128, 128],
];

test.for([
  ['arib-std-b67', 'the usual ffmpeg'],
  ['smpte2084', 'the usual ffmpeg'],
  ['arib-std-b67', "conda-forge's"],
  ['smpte2084', "conda-forge's"],
])('HDR in %s keeps its colours with %s', { timeout: 600_000 }, async ([curve, which], { space, skip }) => {
  const program = which === "conda-forge's" ? ffmpegWithoutZscale() : undefined;
  if (program === false) skip('No ffmpeg without zscale was found. Name one with PLAIN_FFMPEG_PATH.');
  await quadrants(320, 180, COLORS).toFile(space.at('a.png'));
  const toHdr = `format=gbrp,zscale=tin=bt709:pin=bt709:t=${curve}:p=bt2020:m=bt2020nc:npl=203,format=yuv420p10le`;
  const options = `-t 0.3 -vf ${toHdr} -color_trc ${curve} -color_primaries bt2020 -colorspace bt2020nc -c:v ffv1`;
  ffmpeg('-loop', '1', '-i', space.at('a.png'), ...options.split(' '), space.at('in/a.mkv'));
  // The table's path goes into a list of filters, where it must stay a path.
  const scratch = space.at("it's a:b,[c];d\\e");
  mkdirSync(scratch);
  vi.stubEnv('TMPDIR', scratch);
  const { manifest, warnings, failures } = await build(space, { ffmpeg: program, formats: ['png'] }).finally(() =>
    vi.unstubAllEnvs(),
  );
  expect([warnings, failures]).toEqual([[], []]);
  const { src, poster } = manifest.videos['a.mkv'];
  expect(reportOn(space.at('out', src))).toMatch(/yuv420p\(tv, bt709, progressive\)/);
  const frame = ffmpeg('-i', space.at('out', src), ...'-frames:v 1 -c:v png -f image2pipe -'.split(' '));
  for (const picture of [frame, space.at('out', poster)]) {
    expect(distance(await quadrantsOf(picture), COLORS)).toBeLessThanOrEqual(12);
  }
});
