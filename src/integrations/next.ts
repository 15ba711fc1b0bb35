import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { HASH_IN_NAME } from '../pipeline/entry';
import { computeHash } from '../pipeline/store/hash';
import { buildAndWatch, buildForProduction, type Host } from './photo-builder';
import { optionsForSite, getPublicPath, type IntegrationOptions, type Site, type SiteOptions } from './site-options';

interface HeaderRule {
  source: string;
  headers: { key: string; value: string }[];
}

/** The part of Next's config that is used, so that any version's fits. */
interface NextConfig {
  basePath?: string;
  distDir?: string;
  output?: string;
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  experimental?: { optimizePackageImports?: string[] };
  headers?: () => HeaderRule[] | Promise<HeaderRule[]>;
}

type ConfigFunction<Config, Context> = (phase: string, context: Context) => Config | Promise<Config>;

const DEVELOPMENT = 'phase-development-server';
const BUILD = 'phase-production-build';
/** Next 14.1 can also build in two steps. */
const BUILDING_COMMANDS = ['build', 'experimental-compile', 'experimental-generate'];
const print = (message: string): void => console.warn(`lazylens: ${message}`);
const HOST: Host = { info: print, warn: print };

/** Next does not tell a config where the project is, and `next dev apps/web` does not change the working folder. */
function projectFolder(): string {
  const [, configFile] = /^\s*at (?:.*? \()?(.+[\\/]next\.config\.)/m.exec(new Error().stack ?? '') ?? [];
  if (!configFile) return process.cwd();
  return path.dirname(configFile.startsWith('file:') ? fileURLToPath(configFile) : configFile);
}

/** Next also passes these phases when it only reads the config. Any other program may be a custom server. */
function needsPhotos(phase: string): boolean {
  const [, script = '', ...args] = process.argv;
  const program = path.basename(script);
  // Next's telemetry process, which loads the config after `next dev` has stopped.
  if (program.startsWith('detached-flush')) return false;
  if (program !== 'next') return true;
  // `next dev` runs its server in another process. `lint`, `typegen` and others report the production-build phase.
  return phase === BUILD && BUILDING_COMMANDS.includes(args.find((arg) => !arg.startsWith('-')) ?? '');
}

/** Next loads its config several times, also in workers, which share only the environment with this process. */
function runOnce(phase: string, options: SiteOptions): Promise<unknown> | undefined {
  const envName = `LAZYLENS_BUILT_${computeHash(JSON.stringify([phase, options]))}`;
  const runs = globalThis as Record<symbol, Promise<unknown> | undefined>;
  if (!runs[Symbol.for(envName)] && process.env[envName]) return undefined;
  runs[Symbol.for(envName)] ??= phase === BUILD ? buildForProduction(options, HOST) : buildAndWatch(options, HOST);
  process.env[envName] = 'true';
  return runs[Symbol.for(envName)];
}

function getSite({ basePath = '', distDir = '.next', output }: NextConfig, root: string): Site {
  // For an exported site, `distDir` is the published output, so the cache must not go there.
  const cacheDir = path.join(root, output === 'export' ? '.next' : distDir, 'cache');
  return { root, publicDir: path.join(root, 'public'), basePath, cacheDir };
}

function withImmutableFiles(config: NextConfig, outDir: string, site: Site): Pick<NextConfig, 'headers'> {
  const folder = getPublicPath(outDir, site);
  // An exported site has no Next.js server to send headers.
  if (!folder || config.output === 'export') return {};
  const hashedName = HASH_IN_NAME.source.replace(/[()$]/g, '');
  const rule = {
    source: `${folder.replace(/[():*+?{}]/g, '\\$&')}:file(.+${hashedName})`,
    headers: [{ key: 'Cache-Control', value: 'public, max-age=31536000, immutable' }],
  };
  // The last rule that matches wins, so the user's come after ours.
  return { headers: async () => [rule, ...((await config.headers?.()) ?? [])] };
}

/** Otherwise `nextImage` would not see the app's config on the server of the Pages Router. */
function withOwnCodeBundled({ transpilePackages = [], serverExternalPackages }: NextConfig): NextConfig {
  if (serverExternalPackages?.includes('lazylens')) return {};
  return { transpilePackages: [...new Set([...transpilePackages, 'lazylens'])] };
}

/** Next 15's webpack would otherwise ship every component of an entry point that a server component imports from. */
function withUnusedCodeDropped({ experimental, serverExternalPackages }: NextConfig): NextConfig {
  if (process.env.TURBOPACK || serverExternalPackages?.includes('lazylens')) return {};
  const optimizePackageImports = [...(experimental?.optimizePackageImports ?? []), 'lazylens', 'lazylens/next/image'];
  return { experimental: { ...experimental, optimizePackageImports } };
}

function throwNotOutermost(): never {
  throw new Error(
    'lazylens: withLazylens returns a function, which another plugin has taken for an object. ' +
      'Make it the outermost: withLazylens(withOther(config), options).',
  );
}

/** Wraps a Next.js config, so that `next build` builds the photos first and `next dev` watches them. */
export function withLazylens<Config extends object, Context = never>(
  nextConfig: Config | Promise<Config> | ConfigFunction<Config, Context>,
  options: IntegrationOptions,
): (phase: string, context: Context) => Promise<Config> {
  const root = projectFolder();

  async function loadConfig(phase: string, context: Context): Promise<Config> {
    const config: Config & NextConfig = await (typeof nextConfig === 'function'
      ? nextConfig(phase, context)
      : nextConfig);
    if (phase !== DEVELOPMENT && phase !== BUILD) return config;

    const site = getSite(config, root);
    const siteOptions = optionsForSite(options, site);
    if (needsPhotos(phase)) await runOnce(phase, siteOptions);
    return {
      ...config,
      ...withImmutableFiles(config, siteOptions.outDir, site),
      ...withOwnCodeBundled(config),
      ...withUnusedCodeDropped(config),
    };
  }

  // A plugin that spreads this function would silently lose the whole config. This makes it throw instead.
  return Object.assign(loadConfig, { headers: throwNotOutermost });
}
