import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Manifest } from '../manifest';
import { findOriginal, resolveKeyRoot } from '../pipeline/sources/glob';
import { computeHash } from '../pipeline/store/hash';
import type { RehypeOptions } from '../rehype';
import { wireMarkdown, type Processor } from './astro-markdown';
import { createMissingExplainer } from './astro-missing';
import { createRefresher, type ServerSetup } from './astro-refresh';
import { UnusedImages, type Folders } from './astro-unused';
import { buildAndWatch, buildForProduction, type StopWatching } from './photo-builder';
import { optionsForSite, type IntegrationOptions, type SiteOptions } from './site-options';

type AstroOptions = IntegrationOptions & Pick<RehypeOptions, 'sizes' | 'priority'>;

// These are the parts of Astro's types that are used, so that any version of Astro accepts the integration.
interface ConfigSetup {
  command: string;
  config: {
    root: URL;
    publicDir: URL;
    cacheDir: URL;
    base: string;
    markdown: object;
    integrations: { name: string }[];
  };
  updateConfig(this: void, config: object): unknown;
  logger: { info(message: string): void; warn(message: string): void };
}

interface Integration {
  name: string;
  hooks: {
    'astro:config:setup'(setup: ConfigSetup): Promise<void>;
    'astro:config:done'(done: { config: Folders }): void;
    'astro:build:ssr'(): void;
    'astro:build:done'(done: { dir: URL; logger: ConfigSetup['logger'] }): Promise<void>;
    'astro:server:setup'(setup: ServerSetup): void;
    'astro:server:done'(): Promise<void>;
  };
}

/** Astro reloads a changed config without stopping the old integration. So watchers are kept by project folder. */
const watches = new Map<string, StopWatching>();

/** A key does not say which input it came from, so the disk has to. */
function createRootCheck(roots: string[]): (root: string, key: string) => boolean {
  return (root, key) => !findOriginal(root, key) && roots.some((other) => findOriginal(other, key));
}

interface Resolver {
  resolve(id: string, importer: string): Promise<unknown>;
}

/** Vite resolves an island's import against the project root first, and would find `lazylens.json` for `lazylens`. */
function packageBeforeManifest(root: string): object {
  return {
    name: 'lazylens',
    enforce: 'pre',
    resolveId(this: Resolver, id: string, importer?: string): Promise<unknown> | undefined {
      const isIsland = id === 'lazylens' && (!importer || importer.endsWith('.html'));
      return isIsland ? this.resolve(id, path.join(root, 'package.json')) : undefined;
    },
  };
}

/** Otherwise Astro 5 discovers `lazylens` during a page load and rebundles React, so that page gets two copies. */
function packagesToPrebundle({ integrations }: ConfigSetup['config']): string[] {
  const hasReact = integrations.some(({ name }) => name === '@astrojs/react');
  // The `a > b` form resolves from inside the package. Vite would take the bare name for `lazylens.json` here too.
  return hasReact ? ['lazylens > lazylens'] : [];
}

/** Builds the photos before Astro does, watches them in `astro dev`, and gives images in Markdown their entries. */
export default function lazylens(options: AstroOptions): Integration {
  const version = { digest: '' };
  let manifest: Manifest;
  let root = '';
  let productionOptions: SiteOptions | undefined;
  let unusedImages: UnusedImages | undefined;
  let refresh: (() => Promise<void>) | undefined;

  async function stopWatching(): Promise<void> {
    await watches.get(root)?.();
    watches.delete(root);
  }

  async function onManifest(built: Manifest): Promise<void> {
    manifest = built;
    version.digest = computeHash(JSON.stringify([built, options.sizes, options.priority]));
    await refresh?.();
  }

  async function setUp({ command, config, updateConfig, logger }: ConfigSetup): Promise<void> {
    if (command === 'preview') return;
    root = fileURLToPath(config.root);
    const publicDir = fileURLToPath(config.publicDir);
    const site = { root, publicDir, basePath: config.base, cacheDir: fileURLToPath(config.cacheDir) };
    const siteOptions = optionsForSite(options, site);
    const warn = (message: string): void => logger.warn(message);
    const host = { info: (message: string) => logger.info(message), warn, onManifest };

    await stopWatching();
    // `astro check` and `astro sync` count as production, as CI runs them before the build.
    if (command === 'dev') watches.set(root, await buildAndWatch(siteOptions, host));
    else await buildForProduction(siteOptions, host);

    const roots = siteOptions.inputs.map(resolveKeyRoot);
    productionOptions = command === 'build' ? siteOptions : undefined;
    const { processor } = config.markdown as { processor?: Processor };
    const markdown = wireMarkdown(processor, {
      version,
      warn,
      options: () => ({ ...options, manifest, roots, isFromOtherRoot: createRootCheck(roots) }),
      explainMissing: createMissingExplainer(siteOptions),
    });
    const optimizeDeps = { include: packagesToPrebundle(config) };
    updateConfig({ markdown, vite: { plugins: [packageBeforeManifest(root)], optimizeDeps } });
  }

  return {
    name: 'lazylens',
    hooks: {
      'astro:config:setup': setUp,
      'astro:config:done'({ config }) {
        unusedImages = productionOptions && new UnusedImages(manifest, productionOptions, config);
      },
      'astro:build:ssr': () => unusedImages?.searchServer(),
      'astro:build:done': async ({ dir, logger }) => unusedImages?.remove(dir, logger),
      'astro:server:setup'(setup) {
        refresh = createRefresher(setup);
      },
      'astro:server:done': stopWatching,
    },
  };
}
