// What Next.js and Astro share. test/package runs it in the real ones.
import { cpSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { describe, test as base, expect, onTestFinished, vi } from 'vitest';
import { buildAndWatch, buildForProduction } from '../../../src/integrations/photo-builder.ts';
import { optionsForSite } from '../../../src/integrations/site-options.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const FRAMEWORKS = 'framework';
const TODAYS = ['.lazylens-cache', 'public'];
const EVERYTHING = [FRAMEWORKS, ...TODAYS, 'lazylens.json'];

const test = base.extend({
  space: workspace,
  async site({ space }, use) {
    const said = [];
    const stops = [];
    const host = { info: (line) => said.push(line), warn: (line) => said.push(line), onManifest: vi.fn() };
    const site = { root: space.at(), publicDir: space.at('public'), basePath: '/shop', cacheDir: space.at(FRAMEWORKS) };
    const optionsWith = (options) => optionsForSite({ inputs: ['photos'], widths: [50, 100], ...options }, site);
    await space.write({ 'photos/a.jpg': photo(1), 'photos/trip/é b.jpg': photo(2) });
    await use({
      said,
      host,
      async build(options) {
        said.length = 0;
        await buildForProduction(optionsWith(options), host);
        return said.join('\n');
      },
      async develop(options) {
        said.length = 0;
        stops.push(await buildAndWatch(optionsWith(options), host));
      },
      keepOnly: (...kept) => space.delete(...EVERYTHING.filter((name) => !kept.includes(name))),
      empty(folder = 'photos') {
        space.delete(folder);
        mkdirSync(space.at(folder));
      },
    });
    await Promise.all(stops.map((stop) => stop()));
  },
});

describe('the cache', () => {
  test('either set of folders is enough, and makes the other anew', async ({ space, site }) => {
    expect(await site.build()).toContain('(2 built)');
    const published = () => [space.manifest(), space.contents('public')];
    const before = published();
    for (const kept of [[FRAMEWORKS], TODAYS, [FRAMEWORKS]]) {
      site.keepOnly(...kept);
      expect(await site.build()).toContain('(2 unchanged)');
      expect(published()).toEqual(before);
    }
  });

  test("a folder that the user names takes the place of the framework's", async ({ space, site }) => {
    await site.build({ cacheDir: 'kept' });
    space.delete('public', 'lazylens.json');
    expect(await site.build({ cacheDir: 'kept' })).toContain('(2 unchanged)');
    expect(existsSync(space.at(FRAMEWORKS))).toBe(false);
  });

  test("a development server reads the framework's folder, and does not write it", async ({ space, site }) => {
    await site.build();
    site.keepOnly(FRAMEWORKS);
    const before = space.contents(FRAMEWORKS);
    await space.write({ 'photos/new.jpg': photo(3) });
    // Too low a limit for any photo that has to be decoded.
    await site.develop({ maxMegapixels: 0.001 });
    expect(Object.keys(space.manifest().images)).toEqual(['a.jpg', 'trip/é b.jpg']);
    expect([space.list('public').length, space.contents(FRAMEWORKS)]).toEqual([4, before]);
  });
});

describe('an input that has lost its photos', () => {
  test.for([[EVERYTHING], [TODAYS], [[FRAMEWORKS]], [['lazylens.json']]])(
    'stops a production build, and changes nothing, with %j kept',
    async ([kept], { space, site }) => {
      await site.build();
      site.keepOnly(...kept);
      site.empty();
      const before = space.contents('.');
      await expect(site.build()).rejects.toThrow(/no pictures or videos in \S*photos, [^]*optionalInputs: true/);
      expect(space.contents('.')).toEqual(before);
    },
  );

  test('is noticed in the cache of an earlier release, which wrote no state', async ({ space, site }) => {
    await site.build();
    site.keepOnly(...TODAYS);
    await space.write({ '.lazylens-cache/lazylens.json.log.inputs': '"../photos"' });
    site.empty();
    await expect(site.build()).rejects.toThrow('no pictures or videos');
  });

  test('is told from one that never had any', async ({ space, site }) => {
    const inputs = ['photos', 'posts', 'drafts'];
    await space.write({ 'posts/c.jpg': photo(3), 'drafts/note.md': '' });
    await site.build({ inputs });
    space.delete('photos/a.jpg');
    expect(await site.build({ inputs })).toContain('1 entry removed');
    site.empty('posts');
    await expect(site.build({ inputs })).rejects.toThrow(/in \S*posts, so[^]*LAZYLENS_PRUNE=1/);
    expect(await site.build({ inputs: ['photos', 'drafts'] })).toContain('1 image (');
  });

  test.for([[EVERYTHING], [[FRAMEWORKS]], [['public', 'lazylens.json']]])(
    'still stops it after a development server has followed the folder, with %j kept',
    async ([kept], { space, site }) => {
      await site.build();
      site.keepOnly(...kept);
      const files = () => space.list('.').filter((file) => /\.(webp|bin)$/.test(file));
      const before = files();
      site.empty();
      await site.develop();
      expect(site.said).toContainEqual(expect.stringMatching(/no pictures or videos in .*the next build will stop/));
      expect([space.manifest().images, files()]).toEqual([{}, before]);
      await expect(site.build()).rejects.toThrow('no pictures or videos');
    },
  );

  test.for(['build', 'develop'])('is accepted by one %s with LAZYLENS_PRUNE', async (command, { space, site }) => {
    await site.build();
    site.empty();
    vi.stubEnv('LAZYLENS_PRUNE', '1');
    onTestFinished(() => vi.unstubAllEnvs());
    await site[command]();
    vi.unstubAllEnvs();
    expect(space.list('public')).toEqual([]);
    expect(await site.build()).toContain('0 images');
  });
});

test('a glob in exclude may start at the project, wherever the framework was started', async ({ space, site }) => {
  await site.build({ exclude: ['photos/trip'] });
  expect(Object.keys(space.manifest().images)).toEqual(['a.jpg']);
});

describe('optionalInputs', () => {
  const optionalInputs = true;

  test.for(['missing', 'empty'])('uses the stored manifest where the input is %s', async (state, { space, site }) => {
    await site.build({ optionalInputs });
    site.keepOnly('public', 'lazylens.json');
    if (state === 'empty') site.empty();
    else space.delete('photos');
    const before = space.contents('.');
    for (const run of [site.build, site.develop]) {
      site.host.onManifest.mockClear();
      await run({ optionalInputs, quality: 10 });
      expect(site.said).toEqual([expect.stringMatching(/photos.*stored manifest is used as it is: 2 images/)]);
      expect(site.host.onManifest).toHaveBeenCalledWith(space.manifest());
      expect(space.contents('.')).toEqual(before);
    }
  });

  test('builds beside an input that is always empty, and not without one that had photos', async ({ space, site }) => {
    const options = { optionalInputs, inputs: ['photos', 'posts', 'drafts'] };
    await space.write({ 'posts/c.jpg': photo(3), 'drafts/note.md': '' });
    expect(await site.build(options)).toContain('3 built');
    site.keepOnly('public', 'lazylens.json');
    site.empty();
    expect(await site.build(options)).toContain('used as it is: 3 images');
  });

  test('one new photo in a fresh clone removes nothing', async ({ space, site }) => {
    const options = { optionalInputs, inputs: ['photos', 'posts'] };
    await space.write({ 'posts/c.jpg': photo(3), 'posts/d.jpg': photo(4), 'posts/e.jpg': photo(5) });
    await site.build(options);
    site.keepOnly('public', 'lazylens.json');
    site.empty();
    expect(await site.build({ ...options, prune: true })).toContain('used as it is: 5 images');
    await space.write({ 'photos/new.jpg': photo(6) });
    const before = space.contents('.');
    await expect(site.build(options)).rejects.toThrow(/photos would lose all its entries \(a.jpg, trip/);
    await site.develop(options);
    expect(site.said).toEqual([expect.stringContaining('used as it is: 5 images')]);
    expect(space.contents('.')).toEqual(before);
  });

  test('a development server builds once the originals arrive', async ({ space, site }) => {
    await site.build();
    renameSync(space.at('photos'), space.at('elsewhere'));
    await site.develop({ optionalInputs });
    await space.write({ 'elsewhere/new.jpg': photo(3) });
    cpSync(space.at('elsewhere'), space.at('photos'), { recursive: true });
    await vi.waitFor(() => expect(Object.keys(space.manifest().images)).toHaveLength(3), { timeout: 30_000 });
  });

  test('fails with no manifest, and with a local file missing', async ({ space, site }) => {
    await site.build();
    site.empty();
    const file = space.list('public').at(-1);
    space.delete(`public/${file}`);
    await expect(site.build({ optionalInputs })).rejects.toThrow(new RegExp(`1 missing file: \\S*public/${file}`));
    site.keepOnly();
    await expect(site.build({ optionalInputs })).rejects.toThrow(/there is no \S*lazylens.json/);
  });

  test("fails for another base path's files, and not for a bucket's", async ({ space, site }) => {
    await site.build({ base: '/lazylens/' });
    await site.build({ base: 'https://files.example.com/', outDir: 'bucket', manifest: 'bucket.json' });
    space.delete('photos', 'bucket');
    await expect(site.build({ optionalInputs })).rejects.toThrow('4 missing files: /lazylens/a-');
    expect(await site.build({ optionalInputs, manifest: 'bucket.json' })).toContain('used as it is');
  });
});
