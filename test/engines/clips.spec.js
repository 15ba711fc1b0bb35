import { test } from '@playwright/test';
import { makePhoneClip } from '../support/pipeline/clips.js';
import { expect, pixelOf } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';
import { createWorkspace } from '../support/pipeline/workspace.js';

inEachEngine((visit) => {
  test("a phone's clip plays upright after the command line has built it", async () => {
    const space = createWorkspace();
    makePhoneClip(space.at('a.MOV'));
    space.run('build', 'a.MOV', '--out-dir', 'out', '--base', '/media/');
    const { src, width, height } = space.manifest().videos['a.MOV'];
    visit.site.provide(src, 'video/mp4', space.read(src.replace('/media', 'out')));
    await space.remove();
    await visit.open('media/Video', { src, width, height, autoPlay: true, muted: true, loop: true });
    const playingSize = () =>
      window.forwarded.played.length > 0 && [window.forwarded.videoWidth, window.forwarded.videoHeight];
    await expect.poll(() => visit.tab.evaluate(playingSize)).toEqual([90, 160]);
    await expect.poll(async () => pixelOf(await visit.tab.screenshot(), 45, 40)).toBe('red');
  });
});
