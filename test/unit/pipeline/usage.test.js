import { execFileSync } from 'node:child_process';
import { rename } from 'node:fs/promises';
import path from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test as base, vi } from 'vitest';
import { splitGlob } from '../../../src/pipeline/sources/glob.ts';
import { ignoreRule } from '../../../src/pipeline/sources/watch.ts';
import { writeAtomically } from '../../../src/pipeline/store/atomic-write.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

vi.mock('node:fs/promises', { spy: true });
const test = base.extend({ space: workspace });

test('originals from two folders get a warning, whose command gives URLs that work', async ({ space }) => {
  await space.write({ 'public/photos/a.jpg': photo(), 'public/team/b.jpg': photo(), 'public/other/c.jpg': photo() });
  const [, glob, urlBase] = /no --base fits.*lazylens build "(.*)" --base (\S+)/.exec(
    space.run('build', 'public/photos', 'public/team', '--base', '/').stderr,
  );
  expect(space.run('build', glob, '--base', urlBase).stderr).not.toContain('warning');
  expect(Object.values(space.manifest().images).map(({ src }) => src)).toEqual(['/photos/a.jpg', '/team/b.jpg']);
});

test.for([
  ['in --out-dir web/public/é#1', ['/%C3%A9%231/a-240.']],
  ['in --out-dir public', ['/a-240.']],
  ['in --out-dir public/img --base /cdn', ['/cdn/a-240.']],
  ['public/photos public/team/*.jpg public/d.jpg', ['/photos/b.jpg', '/team/c.jpg', '/d.jpg']],
  ['public/photos --out-dir out', ['/b-240.']],
])('below a public folder, the URLs of "build %s" need no --base', async ([command, starts], { space }) => {
  const files = ['in/a.jpg', 'public/photos/b.jpg', 'public/team/c.jpg', 'public/d.jpg'];
  await space.write(Object.fromEntries(files.map((file) => [file, photo()])));
  expect(space.run('build', ...command.split(' '), '--quiet').stderr).toBe('');
  expect(Object.values(space.manifest().images).map(({ src }) => src.replace(/\w{10}\.webp/, ''))).toEqual(starts);
});

test('a folder whose name starts with two dots lies inside its parent', async ({ space }) => {
  await space.write({ 'public/photos/a.jpg': photo(), 'public/..old/b.jpg': photo() });
  expect(space.run('build', 'public/photos', 'public/..old', '--base', '/').stderr).toContain(
    'lazylens build "public/{photos/**,..old/**}" --base /',
  );
});

test.for([
  ['build in --out-dir static/img', 0, 'Add --base /img/'],
  ['build in --base C:/Program/Git/img/', 2, 'MSYS_NO_PATHCONV=1'],
  ['in', 2, 'Did you mean: lazylens build in'],
  ['build in --out-dir out --widths 320 640', 2, '--widths 320,640'],
  ['build in --videos fast', 2, 'videos must be web or copy'],
  ['placeholder 1:1 --color gren -o a.png', 2, '"gren" is not a CSS colour'],
  ['placeholder 1:1 --color gren', 2, '"gren" is not a CSS colour'],
])('lazylens %s', async ([command, status, message], { space }) => {
  await space.write({ 'in/a.jpg': photo() });
  expect(space.run(...command.split(' '))).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('a modern colour is drawn as that colour', async ({ space }) => {
  space.run('placeholder', '4x4', '--color', 'oklch(62.8% .2577 29.23)', '-o', 'a.png');
  expect([...(await sharp(space.read('a.png')).raw().toBuffer()).subarray(0, 3)]).toEqual([255, 0, 0]);
});

test.for([
  ['Trip (1)/*.jpg', ['a (2).jpg', 'b.jpg']],
  ['*/* (2).jpg', ['Trip (1)/a (2).jpg']],
  ['T*(1)/b.@(jpg|png)', ['Trip (1)/b.jpg']],
])('parentheses in %s', async ([glob, keys], { space }) => {
  await space.write({ 'Trip (1)/a (2).jpg': photo(), 'Trip (1)/b.jpg': photo(), 'Trip 1/a 2.jpg': photo() });
  space.run('build', glob);
  expect(Object.keys(space.manifest().images)).toEqual(keys);
});

test('--check passes after a clone with core.autocrlf', async ({ space }) => {
  await space.write({
    'repo/in/a.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">\n<rect width="9" height="9"/>\n</svg>\n',
  });
  const build = (at, ...flags) =>
    space.run('build', `${at}/in`, '--out-dir', `${at}/out`, '--manifest', `${at}/m.json`, ...flags);
  const git = (command) => execFileSync('git', command.split(' '), { cwd: space.at('repo'), stdio: 'pipe' });
  build('repo');
  [
    'init',
    'add .',
    '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -m All',
    'clone -c core.autocrlf=true . ../clone',
  ].forEach(git);
  expect(String(space.read('clone/in/a.svg'))).toContain('\r\n');
  expect(build('clone', '--check').status).toBe(0);
});

test("by Windows' rules, globs split and the watcher passes over its output", () => {
  expect(splitGlob('C:\\photos\\**\\*.jpg', path.win32)).toEqual({ folder: 'C:/photos', pattern: '**/*.jpg' });
  expect(splitGlob('C:\\*.jpg', path.win32).folder).toBe('C:/');
  const ignored = ignoreRule(['C:\\.site'], 'C:\\.site\\out', path.win32);
  expect(['C:/.site', 'C:/.site/trip', 'C:/.site/out', 'C:/.site/.git'].map((file) => ignored(file))).toEqual([
    false,
    false,
    true,
    true,
  ]);
  expect(ignored('C:/.site/a.jpg', { isFile: () => true })).toBe(true);
});

test('on Windows a write waits for a program that has the file open', async ({ space }) => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  const busy = Object.assign(new Error('open'), { code: 'EPERM' });
  rename.mockRejectedValueOnce(busy).mockRejectedValueOnce(busy);
  await writeAtomically(space.at('a.txt'), 'new');
  expect([space.list('.'), String(space.read('a.txt'))]).toEqual([['a.txt'], 'new']);
});
