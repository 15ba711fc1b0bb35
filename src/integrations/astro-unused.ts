// Astro publishes an image of its source folder only if a page uses it, so the images of drafts stay private. It
// copies all of `public`, though, so we take those of our files that the built site does not name out of that copy.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Manifest } from '../manifest';
import { HASH_IN_NAME } from '../pipeline/entry';
import { formatList } from '../pipeline/errors';
import { findOriginal, resolveKeyRoot } from '../pipeline/sources/glob';
import { isInside, isMediaName } from '../pipeline/sources/names';
import { getKeys, getUrls } from '../pipeline/store/manifest-file';
import { OutputFolder } from '../pipeline/store/output-folder';
import type { SiteOptions } from './site-options';

/** No page or script is this large. */
const MAX_TEXT_BYTES = 500e6;
const VERCEL_SERVER = '.vercel/output/_functions';
const HASH_IN_TEXT = /\.([\da-f]{10})\.\w+/g;
/** The server's code lists all of `public`, used or not. */
const ASSET_LIST = /"assets":\s*\[\s*"[^]*?"\s*\]/g;

function* readTexts(folder: string, skipped?: string): Generator<string> {
  for (const child of existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []) {
    const file = path.join(folder, child.name);
    const mayBeText = child.isFile() && (file.endsWith('.svg') || !isMediaName(file));
    if (child.isDirectory() && file !== skipped) yield* readTexts(file, skipped);
    else if (mayBeText && statSync(file).size < MAX_TEXT_BYTES) yield readFileSync(file, 'latin1');
  }
}

function* readServerCode(folder: string): Generator<string> {
  // Astro 7 keeps the code of static pages here, until it has rendered them.
  for (const text of readTexts(folder, path.join(folder, '.prerender'))) yield text.replace(ASSET_LIST, '');
}

/** Those of the keys that no text names. It goes by the hash, as a page may escape the rest of a URL. */
function findUnused(keys: string[], manifest: Manifest, texts: Iterable<string>): string[] {
  if (keys.length === 0) return [];
  const byHash = new Map<string | undefined, { key: string; url: string }[]>();
  for (const key of getKeys(manifest)) {
    for (const url of new Set(getUrls(manifest, [key]))) {
      const hash = HASH_IN_NAME.exec(url)?.[1];
      if (!byHash.has(hash)) byHash.set(hash, []);
      byHash.get(hash)!.push({ key, url });
    }
  }
  const unused = new Set(keys);
  for (const text of texts) {
    for (const { 0: ending, 1: hash, index } of text.matchAll(HASH_IN_TEXT)) {
      const copies = byHash.get(hash) ?? [];
      const exact = copies.filter(({ url }) => text.endsWith(url, index + ending.length));
      for (const { key } of exact.length > 0 ? exact : copies) unused.delete(key);
    }
  }
  return [...unused];
}

/** Deletes the files of these entries, but for those that another entry names too. */
async function removeEntries(keys: string[], manifest: Manifest, outDir: string): Promise<void> {
  const folder = new OutputFolder(outDir, false);
  const removed = new Set(keys);
  const others = getKeys(manifest).filter((key) => !removed.has(key));
  await folder.prune(folder.filesAt(getUrls(manifest, keys)), new Set(folder.filesAt(getUrls(manifest, others))));
}

/** The part of Astro's final config that is used. */
export interface Folders {
  srcDir: URL;
  build: { server: URL };
}

/** Follows one run of `astro build`. */
export class UnusedImages {
  /** The keys whose originals lie in the source folder. */
  private readonly keys: string[];
  private readonly serverFolder: string;
  /** Undefined for a site with no server. */
  private unusedByServer?: string[];

  constructor(
    private readonly manifest: Manifest,
    private readonly options: SiteOptions,
    { srcDir, build }: Folders,
  ) {
    const roots = options.inputs.map(resolveKeyRoot);
    const isInSource = (file?: string): boolean => file !== undefined && isInside(fileURLToPath(srcDir), file);
    this.keys = getKeys(manifest).filter((key) => roots.some((root) => isInSource(findOriginal(root, key))));
    this.serverFolder = path.resolve(fileURLToPath(build.server));
  }

  /** A page that renders on demand may show any image that the server's code names. */
  searchServer(folder = this.serverFolder): void {
    this.unusedByServer = findUnused(this.keys, this.manifest, readServerCode(folder));
  }

  async remove(siteFolder: URL, logger: { info(message: string): void }): Promise<void> {
    const { outDir, site } = this.options;
    if (!isInside(site.publicDir, outDir)) return;
    // Only now has Astro 5 dropped the code of static pages from the server's. An adapter may have moved the rest.
    const serverFolder = [this.serverFolder, path.join(site.root, VERCEL_SERVER)].find((each) => existsSync(each));
    if (this.unusedByServer && serverFolder) this.searchServer(serverFolder);
    const folder = fileURLToPath(siteFolder);
    const texts = readTexts(folder, this.unusedByServer && this.serverFolder);
    const unused = findUnused(this.unusedByServer ?? this.keys, this.manifest, texts);
    if (unused.length === 0) return;
    await removeEntries(unused, this.manifest, path.join(folder, path.relative(site.publicDir, outDir)));
    logger.info(`Left out what no page uses: ${formatList(unused)}.`);
  }
}
