import { test } from '@playwright/test';
import { expect, pixelOf } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';
import { CAMERA_CLIPS, makeCameraClips, QUARTERS } from '../support/pipeline/camera-clips.js';
import { makePhoneClip } from '../support/pipeline/clips.js';
import { createWorkspace } from '../support/pipeline/workspace.js';

let space;
test.beforeAll(async () => {
  test.setTimeout(180_000);
  space = createWorkspace();
  await makeCameraClips(space);
  // With cold caches WebKitGTK is slow to draw, and hangs with no picture if a clip ends first. A plain <video> does too.
  makePhoneClip(space.at('in/a.MOV'), 30);
  const { status, stderr } = space.run('build', 'in', '--out-dir', 'out', '--base', '/media/', '--quiet');
  expect([status, stderr]).toEqual([0, '']);
});
test.afterAll(() => space.remove());

async function play(visit, name) {
  const { src, width, height } = space.manifest().videos[name];
  visit.site.provide(src, `video/${src.split('.').at(-1)}`, space.read(src.replace('/media', 'out')));
  await visit.open('media/Video', {
    src,
    width,
    height,
    autoPlay: true,
    muted: true,
    loop: true,
    style: { maxHeight: 500 },
  });
  const playingSize = () =>
    window.forwarded.played.length > 0 && [window.forwarded.videoWidth, window.forwarded.videoHeight];
  await expect.poll(() => visit.tab.evaluate(playingSize)).toEqual([width, height]);
  return [width, height];
}

/** Two lines of each quarter, one above the other, so that combs show. */
function framePixels() {
  const { videoWidth: width, videoHeight: height } = window.forwarded;
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(window.forwarded, 0, 0);
  const pixelAt = (across, down, line) => [...context.getImageData(width * across, height * down + line, 1, 1).data];
  return [0.25, 0.75].flatMap((down) =>
    [0.25, 0.75].map((across) => [0, 1].map((line) => pixelAt(across, down, line))),
  );
}

async function soundChannels() {
  const bytes = await (await fetch(window.forwarded.currentSrc)).arrayBuffer();
  const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(bytes);
  return sound.getChannelData(0).some((sample) => sample > 0.02) && sound.numberOfChannels;
}

inEachEngine((visit) => {
  test("a phone's clip plays upright", async () => {
    expect(await play(visit, 'a.MOV')).toEqual([90, 160]);
    await expect.poll(async () => pixelOf(await visit.tab.screenshot(), 45, 40)).toBe('red');
  });

  // WebKitGTK plays through the machine's GStreamer plugins, which says nothing of Safari.
  if (visit.engine === 'webkit') return;
  for (const [name, clip] of Object.entries(CAMERA_CLIPS)) {
    test(`${name} plays at its entry's size, with its colours and its sound`, async () => {
      const { stored = [320, 180], size = stored, channels = 1, opacity = 1, tolerance = 10 } = clip;
      expect(await play(visit, name)).toEqual(size);
      const wanted = (clip.turned ? [1, 3, 0, 2] : [0, 1, 2, 3]).map((index) => [...QUARTERS[index], 255 * opacity]);
      const worstError = (quarters) =>
        Math.max(
          ...quarters.flatMap((lines, index) =>
            lines.flatMap((pixel) => pixel.map((value, channel) => Math.abs(value - wanted[index][channel]))),
          ),
        );
      await expect.poll(async () => worstError(await visit.tab.evaluate(framePixels))).toBeLessThanOrEqual(tolerance);
      expect(await visit.tab.evaluate(soundChannels)).toBe(channels);
    });
  }
});
