import path from 'node:path';
import type { ImageEntry } from './manifest';
import { buildManifest } from './pipeline/build';
import { hashOf } from './pipeline/hash';
import { settingsFrom, type PictureOptions } from './pipeline/options';

export type VitePluginOptions = Pick<PictureOptions, 'widths' | 'formats' | 'quality' | 'maxMegapixels'>;

/** The part of Vite's Plugin type that is used, so that any version of Vite accepts it. */
export interface VitePlugin {
  name: string;
  enforce: 'pre';
  configResolved(config: { cacheDir: string }): void;
  load(this: { addWatchFile(file: string): void }, id: string): Promise<string | undefined>;
}

/** Stands in for the URL prefix until Vite has given each file its URL. */
const BASE = 'lazylens:/';
/** A glob loads all its modules at once, and each holds a decoded picture. */
const LANES = 3;
/** Vite may load one file several times at once, and two builds of it would delete each other's work. */
const lastBuilds = new Map<string, Promise<unknown>>();

/** Imports each resized file as an asset, which leaves `base`, hashing, serving and SSR to Vite. */
function moduleOf(entry: ImageEntry, folder: string): string {
  const files: string[] = [];
  const value = JSON.stringify(entry).replace(new RegExp(`${BASE}([^ "]+)`, 'g'), (_, name: string) => {
    const file = path.join(folder, decodeURIComponent(name)).replaceAll(path.sep, '/');
    if (!files.includes(file)) files.push(file);
    return `" + file${files.indexOf(file)} + "`;
  });
  const imports = files.map((file, index) => `import file${index} from ${JSON.stringify(`${file}?no-inline`)};\n`);
  return `${imports.join('')}export default ${value};\n`;
}

/** Makes `import photo from './pier.jpg?lazy'` give a manifest entry with resized files. */
export default function lazylens(options: VitePluginOptions = {}): VitePlugin {
  // Wrong options stop Vite at its start, not at the first picture.
  settingsFrom(options);
  const lanes: Promise<unknown>[] = Array.from({ length: LANES }, () => Promise.resolve());
  let cacheDir = '';

  async function build(file: string): Promise<string> {
    const folder = path.join(cacheDir, 'lazylens', hashOf(file).slice(0, 16));
    const settings = { ...options, base: BASE, outDir: folder, manifest: path.join(folder, 'lazylens.json') };
    const { manifest, failures } = await buildManifest({ ...settings, inputs: [file] });
    const [entry] = Object.values(manifest.images);
    if (!entry)
      throw new Error(`${file}: ${failures[0]?.cause ?? '?lazy takes pictures; use "lazylens build" for videos'}`);
    return moduleOf(entry, folder);
  }

  return {
    name: 'lazylens',
    enforce: 'pre',
    configResolved(config) {
      cacheDir = config.cacheDir;
    },
    async load(id) {
      const [, file, query] = /^(.*)\?([^?]*)$/.exec(id) ?? [];
      if (!file || !new URLSearchParams(query).has('lazy')) return;
      this.addWatchFile(file);
      const built = Promise.all([lanes.shift(), lastBuilds.get(file)]).then(() => build(file));
      const settled = built.catch(() => {});
      lanes.push(settled);
      lastBuilds.set(file, settled);
      return built;
    },
  };
}
