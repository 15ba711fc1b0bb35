import { statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Manifest } from '../manifest';
import { resolveInputRoot } from '../pipeline/sources/glob';
import { computeHash } from '../pipeline/store/hash';
import type { RehypeOptions } from '../rehype';
import { wireMarkdown, type Processor } from './astro-markdown';
import { createMissingExplainer } from './astro-missing';
import { createRefresher, type ServerSetup } from './astro-refresh';
import { buildAndWatch, buildForProduction, type StopWatching } from './photo-builder';
import { optionsForSite, type IntegrationOptions } from './site-options';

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
    'astro:server:setup'(setup: ServerSetup): void;
    'astro:server:done'(): Promise<void>;
  };
}

/** Astro reloads a changed config without stopping the old integration. So watchers are kept by project folder. */
const watches = new Map<string, StopWatching>();

/** The folder that an input's keys are relative to. */
function resolveKeyRoot(input: string): string {
  const root = resolveInputRoot(input);
  return statSync(root, { throwIfNoEntry: false })?.isFile() ? path.dirname(root) : root;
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
    const { processor } = config.markdown as { processor?: Processor };
    const markdown = wireMarkdown(processor, {
      version,
      warn,
      options: () => ({ ...options, manifest, roots }),
      explainMissing: createMissingExplainer(siteOptions),
    });
    const optimizeDeps = { include: packagesToPrebundle(config) };
    updateConfig({ markdown, vite: { plugins: [packageBeforeManifest(root)], optimizeDeps } });
  }

  return {
    name: 'lazylens',
    hooks: {
      'astro:config:setup': setUp,
      'astro:server:setup'(setup) {
        refresh = createRefresher(setup);
      },
      'astro:server:done': stopWatching,
    },
  };
}
