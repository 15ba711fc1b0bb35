import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import sharp from 'sharp';
import { describe, expect } from 'vitest';
import { build, filesIn, RESIZE, test } from '../../support/pipeline/builds.js';
import { quadrants } from '../../support/pipeline/pictures.js';
import { CLI, photo } from '../../support/pipeline/workspace.js';

const keys = (space) => Object.keys(space.manifest().images);

describe('finding files', () => {
  test('writes sorted keys, the same bytes each time, and a summary', async ({ space }) => {
    await space.write({
      'in/b.JPG': photo(),
      'in/trip/c.jfif': photo(),
      'in/a.jpeg': photo(),
      'in/webp.jpg': quadrants().webp().toBuffer(),
    });
    expect(space.run('build', 'in', '--base', '/photos')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/^lazylens.json: 4 images \(4 built\)/),
    });
    expect(keys(space)).toEqual(['a.jpeg', 'b.JPG', 'trip/c.jfif', 'webp.jpg']);
    expect(space.manifest().images['trip/c.jfif']).toEqual({
      ...{ src: '/photos/trip/c.jfif', width: 240, height: 160, color: expect.stringMatching(/^#\w{6}$/) },
      ...{ blurhash: expect.stringMatching(/^.{28}$/), thumbnail: expect.stringMatching(/^data:image\/webp;base64,/) },
    });
    expect(space.run('build', 'in', '--base', '/photos/', '--manifest', '-', '--quiet')).toMatchObject({
      stdout: String(space.read('lazylens.json')),
      stderr: '',
    });
  });

  test('the summary counts the files and bytes to publish, and the entries that went', async ({ space }) => {
    await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2), 'in/c.jpg': photo(3) });
    function weightOf(folder) {
      const files = space.list(folder);
      const bytes = files.reduce((sum, file) => sum + statSync(space.at(folder, file)).size, 0);
      return `To publish: ${files.length} files, ${(bytes / 1000).toFixed(1)} kB.`;
    }
    expect(space.run('build', 'in').stderr).toContain(weightOf('in'));
    expect(space.run(...RESIZE).stderr).toContain(weightOf('out'));
    await space.write({ 'in/b.jpg': 'damaged' });
    space.delete('in/c.jpg');
    const { stderr } = space.run(...RESIZE);
    expect(stderr).toContain('(1 unchanged, 1 failed, 1 entry removed, 2 old files removed)');
    expect(stderr).toContain(weightOf('out'));
  });

  test('takes files and globs', async ({ space }) => {
    await space.write({ 'in/x/a.jpg': photo(), 'in/x/b.png': photo(), 'one [1].jpg': photo() });
    space.run('build', 'in/**/*.jpg', 'one [1].jpg');
    expect(keys(space)).toEqual(['one [1].jpg', 'x/a.jpg']);
  });

  test('passes over junk, loops and its own output', async ({ space }) => {
    await space.write(
      Object.fromEntries(
        ['a.jpg', '.b.jpg', '._a.jpg', 'Thumbs.db', 'node_modules/c.jpg', '.git/d.jpg', 'raw.dng'].map((name) => [
          `in/${name}`,
          photo(),
        ]),
      ),
    );
    await space.write({ 'elsewhere/e.jpg': photo() });
    for (const [target, name] of [
      ['.', 'self'],
      ['..', 'up'],
      ['../elsewhere', 'linked'],
      ['knot', 'knot'],
    ])
      symlinkSync(target, space.at('in', name));
    space.run('build', 'in', '--out-dir', 'in/out');
    expect(space.run('build', 'in', '--out-dir', 'in/out')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Skipped 1 file (raw.dng)'),
    });
    expect(keys(space)).toEqual(['a.jpg', 'linked/e.jpg']);
  });

  test('a.jpg and a.png both build, and two files with one key are both named', async ({ space }) => {
    await space.write({ 'in/a.jpg': photo(1), 'in/a.png': photo(2), 'in/b.jpg': photo(3), 'more/b.jpg': photo(4) });
    expect(space.run(...RESIZE, 'more')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/more\/b.jpg: has the same key, "b.jpg", as in\/b.jpg/),
    });
    expect(keys(space)).toEqual(['a.jpg', 'a.png']);
    expect(space.list('out')).toHaveLength(4);
  });

  test('says that HEIC and TIFF need --out-dir', async ({ space }) => {
    await space.write({ 'in/a.tif': quadrants().tiff().toBuffer() });
    cpSync('fixtures/odd/quadrants.heic', space.at('in/b.HEIC'));
    expect(space.run('build', 'in').stderr).toMatch(/\(a.tif, b.HEIC\): --out-dir is needed/);
    expect(space.run(...RESIZE).stderr).not.toMatch(/warning/);
  });
});

describe('faults', () => {
  test('each bad file is named with its cause, and the rest is written', async ({ space }) => {
    const cut = (bytes) => bytes.subarray(0, bytes.length * 0.7);
    const real = (format) => sharp('fixtures/photos/fig.jpg').resize(400).toFormat(format).toBuffer().then(cut);
    await space.write({
      'in/good.jpg': photo(),
      'in/empty.jpg': '',
      'in/text.png': 'hello',
      'in/cut.jpg': real('jpeg'),
      'in/cut.png': real('png'),
      'in/cut.webp': real('webp'),
    });
    symlinkSync('gone', space.at('in/link.jpg'));
    for (const args of [['build', 'in'], RESIZE]) {
      const { status, stderr } = space.run(...args);
      expect(status).toBe(1);
      for (const cause of [
        'empty.jpg: the file is empty',
        'text.png: not a picture',
        'link.jpg: broken link',
        'cut.jpg: truncated',
        'cut.png: truncated',
        'cut.webp: truncated',
      ]) {
        expect(stderr).toContain(`error: in/${cause}`);
      }
      expect(keys(space)).toEqual(['good.jpg']);
    }
  });

  test('an unreadable file is named', async ({ space }) => {
    await space.write({ 'in/good.jpg': photo(), 'in/locked.jpg': photo(1) });
    chmodSync(space.at('in/locked.jpg'), 0);
    const { status, stderr } = space.runAsUser('build', 'in');
    expect([status, stderr]).toEqual([1, expect.stringContaining('in/locked.jpg: cannot be read: permission denied')]);
  });

  test.for([
    ['nowhere', 2, 'nowhere does not exist'],
    ['bare', 2, 'bare holds no pictures'],
    ['bad', 1, 'Nothing could be built'],
  ])('the old manifest stays for "%s"', async ([input, status, message], { space }) => {
    await space.write({ 'in/a.jpg': photo(), 'bare/notes.txt': 'x', 'bad/a.jpg': 'x' });
    space.run(...RESIZE);
    expect(space.run('build', input, '--out-dir', 'out')).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(space.list('out')).toEqual(filesIn(space.manifest()));
    expect(keys(space)).toEqual(['a.jpg']);
  });

  test.for([
    ['{"name":"app","version":"1.0.0"}', 'is not a lazylens manifest'],
    ['{"version":1,"images":{"a":"b"}}', 'is not a lazylens manifest'],
    ['null', 'is not a lazylens manifest'],
    ['# Notes', 'not valid JSON'],
    ['{"version":2,"images":{}}', 'has format 2'],
  ])('a manifest path that holds %s is refused', async ([content, message], { space }) => {
    await space.write({ 'in/a.jpg': photo(), 'lazylens.json': content });
    expect(space.run('build', 'in')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(String(space.read('lazylens.json'))).toBe(content);
  });

  test.for([
    [['--quality', '0', '--out-dir', 'out'], 'quality must be'],
    [['--widths', '10,big', '--out-dir', 'out'], '"big" is not a number'],
    [['--formats', 'bmp', '--out-dir', 'out'], 'formats must be'],
    [['--widths', '100'], '--widths shapes resized files, so it needs --out-dir'],
    [['--out-dir', 'in'], 'both an input and the output folder'],
    [['--report', 'in/a.jpg'], 'report must be an .html file'],
    [['--watch', '--check'], 'cannot be used with'],
    [['--shard', '0/4'], 'shard must be'],
    [['--shard', '1/4', '--watch'], 'cannot be used with'],
    [['--shard', '1/4', '--check'], 'leave check to the run that follows'],
    [['--wat'], 'unknown option'],
  ])('%j is wrong usage', async ([flags, message], { space }) => {
    await space.write({ 'in/a.jpg': photo() });
    expect(space.run('build', 'in', ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(space.list('.')).toEqual(['in/a.jpg']);
  });

  test('a write that runs out of room leaves the old manifest and its files', async ({ space }) => {
    await space.write({ 'in/a.jpg': photo() });
    space.run(...RESIZE);
    const old = space.manifest();
    cpSync('fixtures/photos/stream.jpg', space.at('in/a.jpg'));
    // A limit on file size fails a write half way, as a full disk does.
    const limited = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, CLI, ...RESIZE], {
      cwd: space.at(),
      encoding: 'utf8',
    });
    expect(limited).toMatchObject({ status: 1, stderr: expect.stringMatching(/^error: Cannot write out\/a-/) });
    expect(space.manifest()).toEqual(old);
    expect(space.list('out')).toEqual(expect.arrayContaining(filesIn(old)));
    expect(space.run(...RESIZE).status).toBe(0);
    expect(space.list('out')).toEqual(filesIn(space.manifest()));
  });
});

describe('the cache', () => {
  test('decodes again only for new bytes, new options or a lost output', async ({ space }) => {
    await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2) });
    const decoded = async (options) => (await build(space, options)).decoded;
    expect([await decoded(), await decoded(), await decoded({ base: '/cdn/' })]).toEqual([2, 0, 0]);
    utimesSync(space.at('in/a.jpg'), 1, 1);
    renameSync(space.at('in/b.jpg'), space.at('in/c.jpg'));
    expect(await decoded()).toBe(0);
    expect(space.list('out')).toEqual(filesIn(space.manifest()));
    rmSync(space.at('out', space.list('out')[0]));
    expect([await decoded(), await decoded({ quality: 50 }), await decoded({ quality: 50, widths: [50] })]).toEqual([
      1, 2, 2,
    ]);
  });

  test.for([(text) => text.replace('"width":240', '"width":999'), (text) => text.slice(0, 99), () => '\0{['])(
    'is rebuilt when damaged: %#',
    async (damage, { space }) => {
      await space.write({ 'in/a.jpg': photo() });
      const { manifest } = await build(space);
      const file = '.lazylens-cache/lazylens.json.log';
      await space.write({ [file]: damage(String(space.read(file))) });
      expect(await build(space)).toMatchObject({ manifest, decoded: 1 });
      expect((await build(space)).decoded).toBe(0);
    },
  );

  test.for([true, false])('prunes only what it wrote, with the cache kept: %s', async (keepsCache, { space }) => {
    await space.write({
      'in/stays.jpg': photo(1),
      'in/sub/goes.jpg': photo(2),
      'in/changes.jpg': photo(3),
      'in/edited.jpg': photo(4),
    });
    const edited = (await build(space)).manifest.images['edited.jpg'].src.slice(1);
    const foreign = [edited, 'mine.webp', 'other-240.0123456789.webp'];
    await space.write({
      ...Object.fromEntries(foreign.map((name) => [`out/${name}`, 'mine'])),
      'in/changes.jpg': photo(5),
    });
    for (const name of ['in/sub', 'in/edited.jpg', ...(keepsCache ? [] : ['.lazylens-cache'])])
      rmSync(space.at(name), { recursive: true });
    const { manifest, pruned } = await build(space);
    expect(pruned).toBe(2);
    expect(space.list('out')).toEqual([...filesIn(manifest), ...foreign].sort());
    expect(existsSync(space.at('out/sub'))).toBe(false);
    expect(space.read('in/stays.jpg')).toEqual(await photo(1));
  });
});

describe('daily use', () => {
  test('--check writes nothing, and fails when anything is stale', async ({ space }) => {
    await space.write({ 'in/a.jpg': photo() });
    const check = () => space.run(...RESIZE, '--check');
    expect(check().status).toBe(1);
    expect(space.list('.')).toEqual(['in/a.jpg']);
    space.run(...RESIZE);
    rmSync(space.at('.lazylens-cache'), { recursive: true });
    expect(check()).toMatchObject({ status: 0, stderr: expect.stringContaining('up to date') });
    rmSync(space.at('out', space.list('out')[0]));
    expect(check().status).toBe(1);
    space.run(...RESIZE);
    await space.write({ 'in/b.jpg': photo(1) });
    expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining('stale for b.jpg') });
  });

  test.for([
    (text) => `\ufeff${text}`,
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ])('a manifest saved on Windows is up to date: %#', async (save, { space }) => {
    await space.write({ 'in/a.jpg': photo() });
    space.run('build', 'in');
    await space.write({ 'lazylens.json': save(String(space.read('lazylens.json'))) });
    expect(space.run('build', 'in', '--check').status).toBe(0);
  });

  test('buildManifest reports progress, and an abort keeps what was done', async ({ space }) => {
    await space.write(Object.fromEntries(Array.from({ length: 12 }, (_, seed) => [`in/${seed}.jpg`, photo(seed)])));
    const controller = new AbortController();
    await expect(
      build(space, { signal: controller.signal, onProgress: ({ done }) => done === 3 && controller.abort() }),
    ).rejects.toMatchObject({ name: 'AbortError' });
    expect(existsSync(space.at('lazylens.json'))).toBe(false);
    const steps = [];
    expect(
      (await build(space, { onProgress: ({ done, total }) => steps.push(`${done}/${total}`) })).decoded,
    ).toBeLessThanOrEqual(9);
    expect(steps).toEqual(Array.from({ length: 12 }, (_, index) => `${index + 1}/12`));
  });

  test('without sharp or the HEIC decoder it says how to install them', async ({ space }) => {
    await space.write({ 'in/a.jpg': photo() });
    cpSync('fixtures/odd/quadrants.heic', space.at('in/b.heic'));
    for (const name of ['dist', 'package.json']) cpSync(name, space.at('copy', name), { recursive: true });
    mkdirSync(space.at('copy/node_modules'));
    const link = (name) => symlinkSync(`${process.cwd()}/node_modules/${name}`, space.at('copy/node_modules', name));
    const run = () =>
      spawnSync(process.execPath, ['copy/dist/cli/main.js', 'build', 'in'], { cwd: space.at(), encoding: 'utf8' });
    ['commander', 'blurhash'].forEach(link);
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('npm install sharp') });
    link('sharp');
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringMatching(/b.heic: .*npm install libheif-js/) });
    expect(keys(space)).toEqual(['a.jpg']);
  });
});
