import { existsSync } from 'node:fs';
import path from 'node:path';
import type { ImageEntry } from '../manifest';
import { getErrorMessage } from '../pipeline/errors';
import { resolveSettings, type ImageOptions } from '../pipeline/options';
import { sidecarFinder } from '../pipeline/sources/sidecars';
import { withUrls } from '../pipeline/store/manifest-file';
import { buildOnce } from './photo-builder';
import { resolveImportFolder, manifestIn, markAsUsed, removeUnusedImports } from './vite-cache';

export type VitePluginOptions = Pick<
  ImageOptions,
  'widths' | 'formats' | 'quality' | 'crop' | 'focus' | 'metadata' | 'camera' | 'preview' | 'maxMegapixels'
>;

interface Config {
  cacheDir: string;
  publicDir?: string;
  command?: string;
}

interface LoadContext {
  addWatchFile(file: string): void;
  warn?(message: string): void;
}

/** The part of Vite's Plugin type that is used, so that any version of Vite accepts it. */
export interface VitePlugin {
  name: string;
  enforce: 'pre';
  config?(config: { base?: string; build?: { lib?: unknown } }): { base: string } | undefined;
  configResolved(config: Config): void;
  load(this: LoadContext, id: string): Promise<string | undefined>;
  closeBundle?(): Promise<void>;
}

/** Stands in for the URL prefix until Vite has given each file its URL. */
const BASE = 'lazylens:/';
const VITE_PARAMETERS = ['import', 't', 'v', 'used'];
/** The options that one import sets for itself. */
function parseQuery(query: URLSearchParams): VitePluginOptions {
  const options: VitePluginOptions = {};
  for (const [name, value] of query) {
    const list = value.split(/[\s,;]+/);
    if (name === 'widths') options.widths = list.map(Number);
    else if (name === 'formats') options.formats = list as VitePluginOptions['formats'];
    else if (name === 'quality') options.quality = Number(value);
    else if (name === 'crop' || name === 'focus') options[name] = value;
    else if (name === 'metadata' || name === 'camera' || name === 'preview') options[name] = value !== 'false';
    else if (name !== 'lazy' && !VITE_PARAMETERS.includes(name)) {
      throw new Error(
        `"${name}" is no parameter of ?lazy. It takes widths, formats, quality, crop, focus, metadata, camera and preview.`,
      );
    }
  }
  return options;
}

function optionsFor(file: string, plugins: VitePluginOptions, query: URLSearchParams): VitePluginOptions {
  try {
    const options = { ...plugins, ...parseQuery(query) };
    resolveSettings({ ...options, outDir: '.' });
    return options;
  } catch (error) {
    throw new Error(`${file}: ${getErrorMessage(error)}`, { cause: error });
  }
}

/** For the development server. AVIF takes ten times as long to encode, which would delay the first page load. */
function withoutAvif(options: VitePluginOptions): VitePluginOptions {
  const formats = options.formats?.filter((format) => format.toLowerCase() !== 'avif');
  return { ...options, formats: formats?.length ? formats : undefined };
}

/** Imports each resized file as an asset, which leaves `base`, hashing, serving and SSR to Vite. */
function generateModule(entry: ImageEntry, folder: string): string {
  const files: string[] = [];
  // URLs are replaced by markers with a NUL, which no caption can contain, even one that looks like a URL.
  const marked = withUrls(entry, (url) => {
    const file = path.join(folder, decodeURIComponent(url.slice(BASE.length))).replaceAll(path.sep, '/');
    if (!files.includes(file)) files.push(file);
    return `\0${files.indexOf(file)}\0`;
  });
  const value = JSON.stringify(marked).replace(/(?<!\\)\\u0000(\d+)\\u0000/g, '" + file$1 + "');
  const imports = files.map((file, index) => `import file${index} from ${JSON.stringify(`${file}?no-inline`)};\n`);
  return `${imports.join('')}export default ${value};\n`;
}

async function buildModule(
  file: string,
  options: VitePluginOptions,
  { cacheDir, command }: Config,
  context: LoadContext,
): Promise<string> {
  const folder = resolveImportFolder(cacheDir, file, options);
  const settings = { ...options, inputs: [file], base: BASE, outDir: folder, manifest: manifestIn(folder) };
  const extras = { verifyOutput: command === 'build' };
  const { manifest } = await buildOnce(settings, (message) => context.warn?.(message), extras);
  await markAsUsed(folder);
  const [entry] = Object.values(manifest.images);
  if (!entry) throw new Error(`${file}: ?lazy takes pictures; use "lazylens build" for videos`);
  return generateModule(entry, folder);
}

/** Makes `import photo from '../pier.jpg?lazy'` give a manifest entry with resized files. */
export default function lazylens(options: VitePluginOptions = {}): VitePlugin {
  // Wrong options stop Vite at its start, not at the first image.
  resolveSettings({ ...options, outDir: '.' });
  let config: Config = { cacheDir: '' };

  /** Vite leaves the path of a file in `public/` as it was written. */
  function locate(file: string): string {
    const inPublic = config.publicDir && path.join(config.publicDir, file);
    return !existsSync(file) && inPublic && existsSync(inPublic) ? inPublic : file;
  }

  return {
    name: 'lazylens',
    enforce: 'pre',
    // A library does not know where it will be served. The app's bundler follows a URL that is relative to the module.
    config: ({ base, build }) => (build?.lib && base === undefined ? { base: './' } : undefined),
    configResolved(resolved) {
      config = resolved;
    },
    async load(id) {
      const [, written, search] = /^(.*)\?([^?]*)$/.exec(id) ?? [];
      const query = new URLSearchParams(search);
      if (!written || !query.has('lazy')) return undefined;
      const file = locate(written);
      this.addWatchFile(file);
      const asked = optionsFor(file, options, query);
      for (const sidecar of asked.metadata ? sidecarFinder()(file) : []) this.addWatchFile(sidecar);
      return buildModule(file, config.command === 'serve' ? withoutAvif(asked) : asked, config, this);
    },
    async closeBundle() {
      if (config.command === 'build') await removeUnusedImports(config.cacheDir);
    },
  };
}
