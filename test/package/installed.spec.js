import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '../support/browser/fixtures.js';
import { own, put, ROOT, run, test } from '../support/package/installed.js';

// Each name is a promise for all later releases.
const EXPORTS = {
  lazylens:
    'InfiniteScroll LazyGallery LazyIframe LazyImage LazyLoad LazyVideo default forceCheck forceVisible lazyComponent ' +
    'lazyload loadAll useInView useLazyBackground useLoadInView useOnInView',
  'lazylens/static': 'LazyGallery LazyImage album',
  'lazylens/lightbox': 'Lightbox LightboxGallery',
  'lazylens/rehype': 'default',
  'lazylens/core': 'lazyImages observe',
  'lazylens/remote': 'remoteImage',
  'lazylens/placeholder': 'blurhashToDataURL ratioPlaceholder',
  'lazylens/node': 'SourceError buildManifest describeImage describeRemoteImage writeAlbum',
  'lazylens/next': 'withLazylens',
  'lazylens/astro': 'default',
  'lazylens/vite': 'default',
  'lazylens/testing': 'controlInView failImages loadImages setAllInView setInView',
};
const lazylens = (app, ...args) => run(app, 'npm', 'exec', '--no', '--', 'lazylens', ...args);

/** A repository of the working tree, so that changes which are not committed are tested too. */
async function gitUrl(scratch) {
  const repository = path.join(scratch, 'repository');
  for (const file of (await run(ROOT, 'git', 'ls-files', '-coz', '--exclude-standard')).split('\0'))
    if (file && existsSync(path.join(ROOT, file))) cpSync(path.join(ROOT, file), path.join(repository, file));
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-m',
    'All',
  );
  return `git+${pathToFileURL(repository)}`;
}

for (const way of ['a tarball', 'a git URL']) {
  test(`installed from ${way}, the command builds a manifest and a page renders from it`, async ({
    page,
    openBundled,
    install,
    tarball,
    scratch,
  }) => {
    const app = await install('plain', way === 'a tarball' ? tarball : await gitUrl(scratch));
    await lazylens(app, 'build', 'photos', '--out-dir', 'img', '--base', '/img/');
    await openBundled(app, 'main.jsx');
    await expect(page.getByAltText('Dogs')).toHaveAttribute('data-status', 'loaded');
    expect(await page.getByAltText('Dogs').evaluate((image) => image.currentSrc)).toMatch(
      /\/img\/dogs-1065\.\w+\.webp$/,
    );
  });
}

test('import and require give the same names, with types', async ({ install, tarball }) => {
  const app = await install('plain', tarball);
  for (const [type, load] of [
    ['module', 'await import'],
    ['commonjs', 'require'],
  ]) {
    const names = Object.keys(EXPORTS).map((entry) => `Object.keys(${load}('${entry}')).sort().join(' ')`);
    const printed = await run(app, 'node', `--input-type=${type}`, '-e', `console.log(JSON.stringify([${names}]))`);
    expect(JSON.parse(printed)).toEqual(Object.values(EXPORTS));
  }
  const call = `require('lazylens/node').describeImage('photos/fig.jpg').then(({ width }) => console.log('' + width))`;
  // AWS Lambda starts Node with this flag.
  expect(await run(app, 'node', '--no-experimental-require-module', '-e', call)).toBe('1600\n');

  const check = ['--noEmit', '--strict', '--jsx', 'react-jsx', '--target', 'es2022', 'types.tsx'];
  await run(app, own('tsc'), ...check, '--module', 'nodenext');
  await run(app, 'npm', 'pkg', 'set', 'type=commonjs');
  await run(app, own('tsc'), ...check, '--module', 'node16');
});

test('an app gets few packages, none with an install script, also beside canaries', async ({ scratch, tarball }) => {
  const app = path.join(scratch, 'canaries');
  const canaries = {
    next: '16.6.0-canary.3',
    react: '19.4.0-canary-1a2b-20270101',
    'react-dom': '0.0.0-experimental-1a',
  };
  for (const [name, version] of Object.entries(canaries)) {
    put(app, `${name}/package.json`, JSON.stringify({ name, version }));
  }
  put(app, 'package.json', '{}');
  await run(app, 'npm', 'install', '--install-links', ...Object.keys(canaries).map((name) => `./${name}`));
  await run(app, 'npm', 'install', '--install-links', tarball);

  const { packages } = JSON.parse(readFileSync(path.join(app, 'package-lock.json'), 'utf8'));
  const installed = Object.keys(packages).filter((folder) => folder && existsSync(path.join(app, folder)));
  expect(installed.filter((folder) => packages[folder].hasInstallScript)).toEqual([]);
  // The rest are sharp's, and the canaries.
  const names = installed.map((folder) => folder.replace('node_modules/', ''));
  expect(names.filter((name) => !name.startsWith('@') && !(name in canaries))).toEqual(
    'blurhash detect-libc lazylens libheif-js piscina semver sharp undici'.split(' '),
  );
});

test('the lightbox library is allowed only in the minor version that is tested', () => {
  const read = (folder) => JSON.parse(readFileSync(path.join(ROOT, folder, 'package.json'), 'utf8'));
  const [major, minor] = read('node_modules/yet-another-react-lightbox').version.split('.');
  expect(read('.').peerDependencies['yet-another-react-lightbox']).toMatch(new RegExp(`^~${major}\\.${minor}\\.\\d+$`));
});

test("the README's links lead to files of the package", async ({ tarball }) => {
  const files = (await run(ROOT, 'tar', '-tzf', tarball)).split('\n');
  const links = [...readFileSync(path.join(ROOT, 'README.md'), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)];
  expect(links.length).toBeGreaterThan(10);
  expect(links.map(([, file]) => file).filter((file) => !files.includes(`package/${file}`))).toEqual([]);
});

test('publint and are-the-types-wrong find nothing', async ({ tarball }) => {
  expect(await run(ROOT, own('publint'), 'run', tarball, '--strict', '--level', 'warning')).toContain('All good');
  // One entry holds declarations and no code, and the other is only ever an ES module.
  expect(await run(ROOT, own('attw'), tarball, '--exclude-entrypoints', 'vite/client', 'browser')).toContain(
    'No problems found',
  );
});

test('an imported and a required entry point share their observers', async ({
  page,
  openBundled,
  install,
  tarball,
}) => {
  await page.addInitScript(() => {
    const { observe } = IntersectionObserver.prototype;
    window.observers = { Dogs: [], Fig: [] };
    IntersectionObserver.prototype.observe = function (target) {
      window.observers[target.alt]?.push((this.id ??= Math.random()));
      observe.call(this, target);
    };
  });
  await page.route('**/*.jpg', () => {});
  await openBundled(await install('plain', tarball), 'mixed.jsx');
  await expect(page.locator('[data-status=loading]')).toHaveCount(2);
  const countShared = ({ Dogs, Fig }) => Dogs.filter((observer) => Fig.includes(observer)).length;
  await expect.poll(() => page.evaluate('observers').then(countShared)).toBe(2);
});

test('without sharp the components work, and the command says how to install it', async ({
  page,
  openBundled,
  install,
  tarball,
}) => {
  const app = await install('plain', tarball);
  await lazylens(app, 'build', 'photos', '--base', '/photos/');
  const manifest = readFileSync(path.join(app, 'lazylens.json'), 'utf8');
  rmSync(path.join(app, 'node_modules/sharp'), { recursive: true });
  await openBundled(app, 'main.jsx');
  await expect(page.getByAltText('Dogs')).toHaveAttribute('data-status', 'loaded');
  await expect(lazylens(app, 'build', 'photos', '--out-dir', 'img')).rejects.toThrow('npm install sharp');
  expect(readFileSync(path.join(app, 'lazylens.json'), 'utf8')).toBe(manifest);
});

test('aliased as react-lazyload, an old app runs unchanged', async ({ page, openBundled, install, tarball }) => {
  await openBundled(await install('old', `react-lazyload@file:${tarball}`), 'main.jsx');
  await expect(page.locator('article')).toHaveText(['0', '1', '2', '3']);
  await page.keyboard.press('End');
  await expect(page.locator('footer')).toHaveText('The end');
  await page.evaluate(() => window.forceVisible());
  await expect(page.locator('.lazyload-wrapper > article')).toHaveCount(30);
});
