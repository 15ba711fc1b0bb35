import path from 'node:path';
import { checkExclude, type BuildOptions } from '../pipeline/run/build-options';
import { relativeToCwd, isInside } from '../pipeline/sources/names';
import { toUrl } from '../pipeline/url';
import { assertOption, UsageError } from '../pipeline/errors';
import { DEFAULTS } from '../pipeline/options';

/** Where a framework keeps a project, and where it serves it. */
export interface Site {
  root: string;
  publicDir: string;
  /** The URL of `publicDir`, such as `/shop`. */
  basePath: string;
  /** The framework's own cache folder. */
  cacheDir: string;
}

export interface IntegrationOptions extends Omit<BuildOptions, 'shard'> {
  /** Where the inputs are missing or empty, the stored manifest is used as it is. */
  optionalInputs?: boolean;
}

export interface SiteOptions extends IntegrationOptions {
  outDir: string;
  base: string;
  manifest: string | false;
  site: Site;
}

/** The folder's path below the public one, as in a URL and ending in a slash. Undefined if it lies elsewhere. */
export function getPublicPath(folder: string, { publicDir }: Site): string | undefined {
  if (!isInside(publicDir, folder)) return undefined;
  const names = path.relative(publicDir, folder).split(path.sep).filter(Boolean);
  return toUrl('/', names.map((name) => `${name}/`).join(''));
}

function getDefaultBase(outDir: string, site: Site): string {
  const publicPath = getPublicPath(outDir, site);
  if (publicPath === undefined) {
    throw new UsageError(`outDir (${outDir}) is not inside ${site.publicDir}, so base must say where it is served.`);
  }
  return site.basePath.replace(/\/$/, '') + publicPath;
}

/** Fills in the defaults, and makes paths start at the project, wherever the framework was started. */
export function optionsForSite(options: IntegrationOptions | undefined, site: Site): SiteOptions {
  if (!Array.isArray(options?.inputs)) {
    throw new UsageError("lazylens needs inputs, a list of folders, files or globs, such as { inputs: ['photos'] }.");
  }
  if ((options as BuildOptions).shard !== undefined) {
    throw new UsageError('A site needs all its photos, so it takes no shard. Run "lazylens build --shard" before it.');
  }
  const fromRoot = (file: string): string => path.resolve(site.root, file);
  const { manifest = DEFAULTS.manifest, cacheDir, report, optionalInputs = false } = options;
  assertOption(typeof optionalInputs === 'boolean', 'optionalInputs', 'true or false', optionalInputs);
  checkExclude(options.exclude);
  const outDir = options.outDir === undefined ? path.join(site.publicDir, 'lazylens') : fromRoot(options.outDir);
  return {
    ...options,
    // Relative, so that brackets or stars in the folders above the project are not read as glob syntax.
    inputs: (options.inputs as string[]).map(fromRoot).map(relativeToCwd),
    // A glob may start at an input or at the project.
    exclude: options.exclude?.flatMap((glob) => [glob, fromRoot(glob)]),
    outDir,
    base: options.base ?? getDefaultBase(outDir, site),
    manifest: manifest && fromRoot(manifest),
    cacheDir: cacheDir && fromRoot(cacheDir),
    report: report && fromRoot(report),
    site,
  };
}
