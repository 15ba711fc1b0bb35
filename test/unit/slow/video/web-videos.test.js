import { chmodSync, mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { beforeEach, expect, test as base } from 'vitest';
import { findFfmpeg } from '../../../../scripts/setup/programs.js';
import { build } from '../../../../src/pipeline/run/build.ts';
import { encodeClip, ffmpeg, makePhoneClip, reportOn } from '../../../support/pipeline/clips.js';
import { distance, quadrantsOf } from '../../../support/pipeline/pictures.js';
import { workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const run = (space, options, onConverting) =>
  build(
    { inputs: [space.at('in')], manifest: space.at('m.json'), outDir: space.at('out'), ...options },
    { onConverting },
  );
const packetsOf = (file) => String(ffmpeg('-i', file, ...'-map 0:v -c copy -f md5 -'.split(' ')));
beforeEach(({ space }) => mkdirSync(space.at('in')));

test("a phone's clip becomes upright H.264 and AAC, tone-mapped, with no location, once", async ({ space }) => {
  makePhoneClip(space.at('in/a.MOV'));
  const shares = [];
  const { manifest, warnings } = await run(space, {}, (key, share) => shares.push(`${key} ${share > 0}`));
  const { src, poster, width, height } = manifest.videos['a.MOV'];
  const file = space.at('out', src);
  expect([width, height, warnings, shares.at(-1)]).toEqual([90, 160, [], 'a.MOV true']);
  expect(reportOn(file)).toMatch(/h264.*yuv420p\(tv, bt709.* 90x160[^]*Audio: aac/);
  const bytes = space.read(`out${src}`);
  expect([bytes.includes('+51.5'), bytes.indexOf('moov') < bytes.indexOf('mdat')]).toEqual([false, true]);
  const frame = ffmpeg('-i', file, ...'-frames:v 1 -c:v png -f image2pipe -'.split(' '));
  for (const picture of [frame, space.read(`out${poster}`)]) {
    expect(distance(await quadrantsOf(picture), Array(4).fill([235, 0, 0]))).toBeLessThan(30);
  }
  expect(await run(space)).toMatchObject({ manifest, decoded: 0 });
});

test.for([
  ['a.mp4', '-pix_fmt yuv420p'],
  ['a.mp4', '-pix_fmt yuv420p -movflags +faststart -metadata location=+51.5-000.1/'],
  ['a.mov', '-pix_fmt yuv420p -movflags +faststart -c:a pcm_s16le'],
  ['a.webm', '-c:v libvpx -metadata LOCATION=+51.5-000.1/'],
])('%s made with %s is mended, and its picture is not encoded again', async ([name, options], { space }) => {
  const source = encodeClip(space.at('in', name), options);
  const { src } = (await run(space)).manifest.videos[name];
  const bytes = space.read(`out${src}`);
  expect(packetsOf(space.at('out', src))).toBe(packetsOf(source));
  expect(reportOn(space.at('out', src))).not.toMatch(/location|pcm/i);
  expect(bytes.indexOf('moov')).toBeLessThanOrEqual(bytes.indexOf('mdat'));
});

test('--videos copy copies and warns', async ({ space }) => {
  makePhoneClip(space.at('in/a.MOV'));
  const { manifest, warnings } = await run(space, { videos: 'copy' });
  expect(space.read(`out${manifest.videos['a.MOV'].src}`).equals(space.read('in/a.MOV'))).toBe(true);
  expect(warnings).toEqual(
    ['not every browser plays hevc', 'location'].map((fault) =>
      expect.stringMatching(`a.MOV: .*${fault}.*--videos web`),
    ),
  );
});

test('an ffmpeg without the encoder still removes the place, warns, and is not the last word', async ({ space }) => {
  makePhoneClip(space.at('in/a.MOV'));
  encodeClip(space.at('in/b.mov'), '-c:v qtrle', 'color=red@0.5:size=160x90:rate=10,format=argb');
  const without = async (encoder) => {
    await space.write({
      limited: `#!/bin/sh\ncase "$*" in *-encoders*) "${findFfmpeg()}" "$@" | grep -v ${encoder}; exit;; esac\nexec "${findFfmpeg()}" "$@"\n`,
    });
    chmodSync(space.at('limited'), 0o755);
    return run(space, { ffmpeg: space.at('limited') });
  };
  const { manifest, warnings, failures } = await without('lib');
  expect(space.read(`out${manifest.videos['a.MOV'].src}`).includes('+51.5')).toBe(false);
  expect(warnings).toEqual([expect.stringMatching(/a.MOV: it stays hevc.*no libx264 encoder/)]);
  expect(failures).toEqual([{ file: space.at('in/b.mov'), cause: expect.stringContaining('no libx264 encoder') }]);
  const second = await without('libvpx');
  expect(second.warnings).toEqual([expect.stringMatching(/b.mov: its transparency is lost.*no libvpx-vp9/)]);
  expect(reportOn(space.at('out', second.manifest.videos['a.MOV'].src))).toContain('h264');
});

test('a transparent WebM gets a transparent poster, and an audio-only file is called that', async ({ space }) => {
  encodeClip(
    space.at('in/a.webm'),
    '-c:v libvpx-vp9 -pix_fmt yuva420p',
    'color=red@0.5:size=160x90:rate=10,format=rgba',
  );
  encodeClip(space.at('in/b.mp4'), '-vn');
  const { manifest, failures } = await run(space);
  const { channels } = await sharp(space.read(`out${manifest.videos['a.webm'].poster}`)).stats();
  expect(channels[3].mean).toBeCloseTo(127, -1);
  expect(space.read(`out${manifest.videos['a.webm'].src}`)).toEqual(space.read('in/a.webm'));
  expect(failures).toEqual([{ file: space.at('in/b.mp4'), cause: expect.stringContaining('audio only') }]);
});

/** When each frame is shown, in milliseconds. */
function frameTimes(file) {
  const list = String(ffmpeg('-i', file, ...'-map 0:v -c copy -f framecrc -'.split(' ')));
  const [, numerator, denominator] = /#tb 0: (\d+)\/(\d+)/.exec(list);
  const times = [...list.matchAll(/^0, +\S+, +(\S+),/gm)].map(([, time]) => (1000 * time * numerator) / denominator);
  return times.sort((a, b) => a - b).map((time) => Math.round(time - times[0]));
}

test('each frame keeps its time, up to 60 a second', async ({ space }) => {
  const uneven = encodeClip(
    space.at('in/a.mov'),
    '-c:v mjpeg -vf select=lt(n\\,5)+not(mod(n\\,7)) -fps_mode vfr',
    'testsrc2=size=160x90:rate=50',
  );
  encodeClip(space.at('in/b.mp4'), '-pix_fmt yuv420p', 'testsrc2=size=160x90:rate=240');
  const { videos } = (await run(space)).manifest;
  expect(frameTimes(uneven)).toEqual([0, 20, 40, 60, 80, 140, 280, 420]);
  expect(frameTimes(space.at('out', videos['a.mov'].src))).toEqual(frameTimes(uneven));
  expect(frameTimes(space.at('out', videos['b.mp4'].src))).toHaveLength(30);
});

test('a large or heavy clip is made to suit the web, and --video-size changes the size', async ({ space }) => {
  encodeClip(space.at('in/large.mp4'), '-pix_fmt yuv420p -preset ultrafast -frames:v 2', 'color=red:size=2160x3840');
  const noise = '-f lavfi -i color=gray:size=320x180:rate=30,noise=alls=100:allf=t -t 3 -preset ultrafast -crf 10';
  ffmpeg(...noise.split(' '), space.at('in/heavy.mp4'));
  const { videos } = (await run(space)).manifest;
  expect(videos['large.mp4']).toMatchObject({ width: 1080, height: 1920 });
  expect(reportOn(space.at('out', videos['large.mp4'].src))).toContain('1080x1920');
  const bitsPerSecond = (file) => (space.read(file).length * 8) / 3;
  expect(bitsPerSecond('in/heavy.mp4')).toBeGreaterThan(1e7);
  // A clip of this size may take 1 Mbit/s, and one more second's worth for its first frame.
  expect(bitsPerSecond(`out${videos['heavy.mp4'].src}`)).toBeLessThan(4e6 / 3);
  expect(frameTimes(space.at('out', videos['heavy.mp4'].src))).toHaveLength(90);

  expect(space.run('build', 'in/large.mp4', '--out-dir', 'small', '--video-size', '640').status).toBe(0);
  expect(space.manifest().videos['large.mp4']).toMatchObject({ width: 360, height: 640 });
  expect(space.run('build', 'in', '--video-size', '640').stderr).toContain('needs --out-dir');
  await expect(run(space, { videoSize: 0.5 })).rejects.toThrow(
    'videoSize must be a whole number from 16, such as 1280',
  );
});

test('a clip that is cut short is built with a warning, or fails if more than a tenth is missing', async ({
  space,
}) => {
  const kinds = {
    mp4: '-pix_fmt yuv420p -movflags +faststart',
    webm: '-c:v libvpx',
    avi: '-c:v mjpeg',
    wmv: '',
    mts: '-c:v mpeg2video',
  };
  for (const [ending, options] of Object.entries(kinds)) {
    encodeClip(space.at(`whole.${ending}`), `-b:v 1M -g 5 ${options}`.trim(), 'testsrc2=size=160x90:rate=50');
    const bytes = space.read(`whole.${ending}`);
    await space.write({ [`in/most.${ending}`]: bytes.subarray(0, (bytes.length * 0.95) | 1) });
    // A transport stream does not say how long it was.
    if (ending !== 'mts') await space.write({ [`in/half.${ending}`]: bytes.subarray(0, bytes.length / 2) });
  }
  const { manifest, warnings, failures } = await run(space);
  expect(Object.keys(manifest.videos)).toEqual(
    Object.keys(kinds)
      .sort()
      .map((ending) => `most.${ending}`),
  );
  expect(warnings).toEqual(Array(5).fill(expect.stringMatching(/most\.\w+: the file is cut short/)));
  expect(failures.map(({ cause }) => cause)).toEqual(Array(4).fill('the file is cut short: 50% of it is missing'));
});

test('a clip has its length, and with metadata its date', async ({ space }) => {
  encodeClip(space.at('in/a.mp4'), '-metadata creation_time=2024-05-01T10:00:00Z');
  const local = '-metadata com.apple.quicktime.creationdate=2024-05-01T12:00:00+0200 -movflags use_metadata_tags';
  encodeClip(space.at('in/b.mov'), `-metadata creation_time=2024-05-01T10:00:00Z ${local}`);
  // As a browser records: it states no length.
  encodeClip(space.at('in/c.webm'), '-c:v libvpx -live 1');
  const fieldsOf = ({ manifest }) =>
    Object.values(manifest.videos).map(({ duration, date }) => [duration.toFixed(1), date]);
  expect(fieldsOf(await run(space))).toEqual(Array(3).fill(['0.5', undefined]));
  expect(fieldsOf(await run(space, { metadata: true }))).toEqual([
    ['0.5', '2024-05-01T10:00:00Z'],
    ['0.5', '2024-05-01T12:00:00+02:00'],
    ['0.5', undefined],
  ]);
});
