import { chmodSync, mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { beforeEach, expect, test as base } from 'vitest';
import { findFfmpeg } from '../../../scripts/setup/programs.js';
import { build } from '../../../src/pipeline/build.ts';
import { encodeClip, ffmpeg, makePhoneClip, reportOn } from '../../support/pipeline/clips.js';
import { distance, quadrantsOf } from '../../support/pipeline/pictures.js';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const run = (space, options, onConverting) =>
  build({ inputs: [space.at('in')], manifest: space.at('m.json'), outDir: space.at('out'), ...options }, onConverting);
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

test('--videos copy, and an ffmpeg without the encoder, copy and warn', async ({ space }) => {
  makePhoneClip(space.at('in/a.MOV'));
  await space.write({ limited: `#!/bin/sh\ncase "$*" in *-encoders*) exit;; esac\nexec "${findFfmpeg()}" "$@"\n` });
  chmodSync(space.at('limited'), 0o755);
  for (const [options, advice] of [
    [{ videos: 'copy' }, '--videos web'],
    [{ ffmpeg: space.at('limited') }, 'no libx264 encoder'],
  ]) {
    const { manifest, warnings } = await run(space, options);
    expect(space.read(`out${manifest.videos['a.MOV'].src}`)).toEqual(space.read('in/a.MOV'));
    expect(warnings).toEqual(
      ['not every browser plays hevc', 'location'].map((fault) =>
        expect.stringMatching(`a.MOV: .*${fault}.*${advice}`),
      ),
    );
  }
  expect((await run(space)).manifest.videos['a.MOV'].src).toMatch(/\.mp4$/);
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
