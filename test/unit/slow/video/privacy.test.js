import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test as base } from 'vitest';
import { buildManifest } from '../../../../src/pipeline/index.ts';
import { encodeClip, ffmpeg, replaceBytes } from '../../../support/pipeline/clips.js';
import { workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const run = (space, options) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('m.json'), outDir: space.at('out'), ...options });
beforeEach(({ space }) => mkdirSync(space.at('in')));

const PLACE = '48.8584';
const PLAIN = '-pix_fmt yuv420p -movflags +faststart';
const box = (type, text) => Buffer.concat([Buffer.from([0, 0, 0, 8 + text.length]), Buffer.from(type + text)]);

function withSubtitles(file, options) {
  writeFileSync(`${file}.srt`, `1\n00:00:00,000 --> 00:00:00,400\nGPS (2.2945, ${PLACE}, 19)\n`);
  ffmpeg('-i', `${file}.srt`, ...`-f lavfi -i color=red:size=160x90:rate=10 -t 0.5 ${options}`.split(' '), file);
}

/** Each writes a clip that holds the place. The one that is `unseen` gives no sign of it from outside. */
const HIDING_PLACES = {
  'xmp.mp4': (file) =>
    execFileSync('exiftool', [
      '-overwrite_original',
      `-GPSLatitude=${PLACE}`,
      `-XMP:City=${PLACE}`,
      encodeClip(file, PLAIN),
    ]),
  'city.mov': (file) =>
    execFileSync('exiftool', ['-overwrite_original', `-XMP:City=${PLACE}`, encodeClip(file, PLAIN)]),
  'subtitles.mp4': (file) => withSubtitles(file, `${PLAIN} -c:s mov_text`),
  'subtitles.webm': (file) => withSubtitles(file, '-c:v libvpx -c:s webvtt'),
  'comment.mp4': (file) => encodeClip(file, `${PLAIN} -metadata comment=${PLACE},2.2945`),
  'track-name.webm': (file) => encodeClip(file, `-c:v libvpx -metadata:s:v title=${PLACE},2.2945`),
  'own-box.mp4': (file) => appendFileSync(encodeClip(file, PLAIN), box('sefd', PLACE)),
  'padding.mp4': (file) => appendFileSync(encodeClip(file, PLAIN), box('free', PLACE)),
  'trailer.mp4': (file) => appendFileSync(encodeClip(file, PLAIN), `The place is ${PLACE}`),
  'trailer.webm': (file) => appendFileSync(encodeClip(file, '-c:v libvpx'), `The place is ${PLACE}`),
  'frames.mp4': (file) =>
    encodeClip(file, `${PLAIN} -bsf:v h264_metadata=sei_user_data=17ee8c60f84d11d98cd60800200c9a66+MDPM${PLACE}`),
  'unseen-between-frames.mp4'(file) {
    const bytes = Buffer.concat([readFileSync(encodeClip(file, PLAIN)), Buffer.from(PLACE)]);
    const at = bytes.indexOf('mdat') - 4;
    bytes.writeUInt32BE(bytes.length - at, at);
    writeFileSync(file, bytes);
  },
};

test('wherever a clip holds its place, the published one does not, and a copy is warned of', async ({ space }) => {
  const names = Object.keys(HIDING_PLACES).sort();
  for (const name of names) HIDING_PLACES[name](space.at('in', name));
  expect(names.filter((name) => space.read(`in/${name}`).includes(PLACE))).toEqual(names);
  const { manifest, warnings, failures } = await run(space);
  expect([warnings, failures]).toEqual([[], []]);
  expect(names.filter((name) => space.read(`out${manifest.videos[name].src}`).includes(PLACE))).toEqual([]);

  // What was published is itself known to be harmless, and so is copied as it is.
  const again = await run(space, {
    inputs: [space.at('out/*.{mp4,webm}')],
    manifest: false,
    outDir: space.at('again'),
  });
  expect(Object.keys(again.manifest.videos)).toHaveLength(names.length);
  const changed = Object.entries(again.manifest.videos).filter(
    ([key, { src }]) => !space.read(`again${src}`).equals(space.read(`out/${key}`)),
  );
  expect(changed.map(([key]) => key)).toEqual([]);

  const copied = await run(space, { outDir: undefined, manifest: false });
  const isWarnedOf = (name) =>
    copied.warnings.some((warning) => warning.includes(`/${name}: it may hold the location`));
  expect(names.filter((name) => !isWarnedOf(name))).toEqual(['unseen-between-frames.mp4']);
});

test("an iPhone's mebx track alone is no cause for a warning, and a camera's log is", async ({ space }) => {
  for (const type of ['mebx', 'gpmd']) {
    const file = encodeClip(space.at(`in/${type}.mov`), `${PLAIN} -timecode 00:00:00:00`);
    replaceBytes(file, 'tmcd', type);
  }
  expect((await run(space, { videos: 'copy' })).warnings).toEqual([
    expect.stringMatching(/gpmd.mov: it may hold .* a data track/),
  ]);
});

test('a clip that a released version copied with its place is published anew, and the old file goes', async ({
  space,
}) => {
  cpSync('fixtures/format-1-clip', space.at(), { recursive: true });
  const old = space.manifest().videos['a.mp4'].src;
  expect(space.read(`out${old}`).includes(PLACE)).toBe(true);
  expect(space.run('build', 'in', '--out-dir', 'out', '--cache-dir', 'cache').status).toBe(0);
  const { src, poster } = space.manifest().videos['a.mp4'];
  expect(space.list('out')).toEqual([poster, src].map((url) => url.slice(1)).sort());
  expect(space.read(`out${src}`).includes(PLACE)).toBe(false);
});
