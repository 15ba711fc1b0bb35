import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { context } from 'esbuild';
import { collectPrinted, test as base } from '../browser/fixtures.js';
import { recipe } from './docs.js';

export const ROOT = path.resolve(import.meta.dirname, '../../..');
const { version } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
/** From `npm pack`. The tests cannot run that themselves, as it builds `dist` anew while others read it. */
const TARBALL = path.join(ROOT, `lazylens-${version}.tgz`);

/** What npm tells its scripts of this project must not reach an app outside it. */
const outside = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^INIT_CWD$/.test(name)),
);

/** As variables, these also reach the README's commands and the install that npm runs for a git URL. */
const FEWER_REQUESTS = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  NEXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
};

export async function run(cwd, program, ...args) {
  const env = { ...outside, ...FEWER_REQUESTS, PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** Writes examples of the docs into an app, each under its own name. */
export function followRecipes(app, ...names) {
  for (const name of names) put(app, name, recipe(name));
}

export function put(app, name, content) {
  mkdirSync(path.dirname(path.join(app, name)), { recursive: true });
  writeFileSync(path.join(app, name), content);
}

/** A program of this project's own packages. */
export const own = (name) => path.join(ROOT, 'node_modules/.bin', name);

export const photo = (name) => readFileSync(path.join(ROOT, 'fixtures/photos', name));

async function installPackages(scratch, source, packages) {
  const folder = mkdtempSync(path.join(scratch, 'packages-'));
  cpSync(path.join(source, 'package.json'), path.join(folder, 'package.json'));
  await run(folder, 'npm', 'install', ...packages);
  return folder;
}

export const test = base.extend({
  scratch: [
    // eslint-disable-next-line no-empty-pattern -- Playwright demands a pattern here
    async ({}, use) => {
      const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'lazylens-installed-')));
      await use(folder);
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  /** A copy under a new path, as npm's cache would take an old tarball of the same path for this one. */
  tarball: [
    async ({ scratch }, use) => {
      cpSync(TARBALL, path.join(scratch, 'lazylens.tgz'));
      await use(path.join(scratch, 'lazylens.tgz'));
    },
    { scope: 'worker' },
  ],

  /** A development server may order a reload at any time, which undoes a navigation. So each URL gets a tab of its own. */
  async inOwnTab({ browser, site }, use) {
    await use(async (url, visit) => {
      const context = await browser.newContext();
      const tab = await context.newPage();
      collectPrinted(tab, site);
      try {
        await tab.goto(url, { timeout: 120_000 });
        await visit(tab);
      } finally {
        // Chromium drops the order to close a tab that is just reloading (crbug.com/536385539), but not its context.
        await context.close();
      }
    });
  },

  /** Opens a folder as a static host would serve it. esbuild's options may add a bundle. */
  async openFolder({ page }, use) {
    const servers = [];
    await use(async (folder, options = {}) => {
      servers.push(await context(options));
      const { port } = await servers.at(-1).serve({ host: '127.0.0.1', servedir: folder });
      await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: 'domcontentloaded' });
    });
    await Promise.all(servers.map((server) => server.dispose()));
  },

  /** Opens a page that runs one module of an app. */
  async openBundled({ openFolder }, use) {
    await use((app, entry) => {
      const html = '<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><div id="root"></div>';
      put(app, 'index.html', `${html}<script src="/page.js"></script>`);
      return openFolder(app, {
        absWorkingDir: app,
        entryPoints: [entry],
        outfile: 'page.js',
        bundle: true,
        jsx: 'automatic',
      });
    });
  },

  /** Copies an app of test/package/apps out of the checkout, gives it two photos, and installs packages in it. */
  install: [
    async ({ scratch }, use) => {
      const installs = new Map();
      await use(async (app, ...packages) => {
        const source = path.join(ROOT, 'test/package/apps', app);
        const key = [readFileSync(path.join(source, 'package.json')), ...packages].join();
        if (!installs.has(key)) installs.set(key, await installPackages(scratch, source, packages));
        const folder = mkdtempSync(path.join(scratch, `${app}-`));
        cpSync(source, folder, { recursive: true });
        // Each test may add and remove files of its own. Hard links spare copying and deleting hundreds of megabytes.
        await run(folder, 'cp', '-RPl', path.join(installs.get(key), 'node_modules'), '.');
        for (const name of ['package.json', 'package-lock.json'])
          cpSync(path.join(installs.get(key), name), path.join(folder, name));
        for (const name of ['dogs.jpg', 'fig.jpg']) put(folder, `photos/${name}`, photo(name));
        return folder;
      });
    },
    { scope: 'worker' },
  ],
});
