import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync } from 'node:fs';
import { expect, test as base, vi } from 'vitest';
import { findFfmpeg } from '../../../../scripts/setup/programs.js';
import { copyOnItsSide, makeClip } from '../../../support/pipeline/clips.js';
import { distance, quadrantsOf } from '../../../support/pipeline/pictures.js';
import { photo, workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });

test('describes MP4, WebM and MOV upright, with a poster that is not black', async ({ space }) => {
  mkdirSync(space.at('in'));
  makeClip(space.at('in/fade.mp4'), { color: 'red', filter: 'fade=in:start_time=0.7:duration=0.1' });
  makeClip(space.at('in/-i $(touch x); a:b.webm'), { color: 'red', seconds: 0.2 });
  copyOnItsSide(space.at('in/fade.mp4'), space.at('in/phone.MOV'), '-movflags', '+faststart');
  expect(space.run('build', 'in', '--out-dir', 'out').status).toBe(0);
  const { videos } = space.manifest();
  expect(Object.entries(videos).map(([key, { width, height }]) => [key, width, height])).toEqual([
    ['-i $(touch x); a:b.webm', 320, 180],
    ['fade.mp4', 320, 180],
    ['phone.MOV', 180, 320],
  ]);
  for (const [key, entry] of Object.entries(videos)) {
    expect(Object.keys(entry)).toEqual([
      'src',
      'width',
      'height',
      'duration',
      'poster',
      'color',
      'blurhash',
      'thumbnail',
    ]);
    expect(distance(await quadrantsOf(space.read(`out${entry.poster}`)), Array(4).fill([255, 0, 0]))).toBeLessThan(10);
    expect(space.read(`out${entry.src}`).equals(space.read(`in/${key}`))).toBe(true);
  }
  expect(space.run('build', 'in', '--out-dir', 'out', '--ffmpeg', 'not-needed').stderr).toContain('(3 unchanged)');
});

test('a name that starts with a dash is a file, and without --out-dir there is no poster', ({ space }) => {
  makeClip(space.at('-y.mp4'));
  expect(space.run('build', '--', '-y.mp4').status).toBe(0);
  expect(space.manifest().videos['-y.mp4']).toMatchObject({ src: '/-y.mp4', width: 320 });
  expect(space.manifest().videos['-y.mp4']).not.toHaveProperty('poster');
});

test('a broken clip is named, and a playlist in disguise is not followed', async ({ space }) => {
  await space.write({
    'in/a.jpg': photo(),
    'in/bad.mp4': 'text',
    'in/list.mp4': 'ffconcat version 1.0\nfile real.bin\n',
  });
  await space.write({ 'in/real.bin': space.read(makeClip(space.at('real.mp4')).slice(space.at().length)) });
  const { status, stderr } = space.run('build', 'in');
  expect(status).toBe(1);
  expect(stderr).toMatch(/in\/bad.mp4: not a video.*\n.*in\/list.mp4: not a video/);
});

test('without ffmpeg a new or edited video fails, and one that is built does not', async ({ space }) => {
  const build = (...flags) => space.run('build', 'in', '--out-dir', 'out', '--ffmpeg', 'absent', ...flags);
  const failure = {
    status: 1,
    stderr: expect.stringMatching(/error: in\/b.mp4: .*"absent" was not found; install it/),
  };
  await space.write({ 'in/a.jpg': photo() });
  makeClip(space.at('in/b.mp4'), { seconds: 0.2 });
  expect([build(), build('--check'), build('--shard', '1/1')]).toMatchObject([failure, failure, failure]);
  expect([Object.keys(space.manifest().images), space.manifest().videos]).toEqual([['a.jpg'], {}]);

  space.run('build', 'in');
  expect(build()).toMatchObject(failure);
  space.run('build', 'in', '--out-dir', 'out');
  expect(build('--quiet')).toMatchObject({ status: 0, stderr: '' });
  const edited = Buffer.concat([space.read('in/b.mp4'), Buffer.alloc(8)]);
  await space.write({ 'in/b.mp4': edited });
  expect([build(), build()]).toMatchObject([failure, failure]);
  space.delete('.lazylens-cache');
  expect(build()).toMatchObject({ status: 0, stderr: expect.stringContaining('Kept 1 video') });
});

test('TypeScript files and the pieces of an HLS stream are no clips', async ({ space }) => {
  const code = `${'G'.repeat(1000)};\nexport {};\n`;
  await space.write({ 'in/code.ts': code, 'in/code.mts': code, 'in/empty.ts': '', 'in/hls/list.m3u8': '#EXTM3U\n' });
  for (const name of ['clip.ts', 'hls/part.ts']) makeClip(space.at('in', name), { seconds: 0.2 });
  const { status, stderr } = space.run('build', 'in', '--out-dir', 'out', '--quiet');
  expect([status, stderr, Object.keys(space.manifest().videos)]).toEqual([0, '', ['clip.ts']]);
});

test.for(['SIGINT', 'SIGTERM'])('%s ends ffmpeg and leaves no temporary file', async (signal, { space }) => {
  // This ffmpeg reads at the speed of playing, so that the conversion lasts.
  const slow = `case "$*" in *-progress*) echo $$ > pid; exec "${findFfmpeg()}" -re "$@";; esac; exec "${findFfmpeg()}" "$@"`;
  await space.write({ slow: `#!/bin/sh\n${slow}\n`, 'tmp/.keep': '' });
  chmodSync(space.at('slow'), 0o755);
  makeClip(space.at('a.mkv'), { seconds: 300, size: '32x32' });
  vi.stubEnv('TMPDIR', space.at('tmp'));
  const child = space.start('build', 'a.mkv', '--out-dir', 'out', '--ffmpeg', './slow');
  vi.unstubAllEnvs();
  await vi.waitFor(() => expect(space.list('tmp')).toHaveLength(2), { timeout: 30_000 });
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect(() => process.kill(Number(space.read('pid')), 0)).toThrow('ESRCH');
  expect([readdirSync(space.at('tmp')), child.said()]).toEqual([['.keep'], '']);
});

test('a signal that comes just as a build ends still stops a process that goes on, as --watch does', () => {
  const script = `const { interruptible } = await import('./dist/cli/interruptible.js');
    await interruptible(async () => process.kill(process.pid, 'SIGTERM'));
    setTimeout(() => {}, 10_000);`;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', script]).signal).toBe('SIGTERM');
});
