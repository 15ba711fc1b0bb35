// Writes the static site that the servers hand out.
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type BuildOptions, type OutputFile } from 'esbuild';
import { describeImage } from 'lazylens/node';
import { cameraPhotos, MIXED_KILOBYTES, photoOfWeight, tileOf } from '../photos';
import { ROOT, WORK } from '../runs';
import type { AlbumPage, PageSettings } from './settings';

export interface Site {
  /** The source of page/reader.ts. */
  readerScript: string;
  /** `mixedFrom` is the page's setting. */
  bytesOfPhotos(indices: number[], mixedFrom?: number): number;
  /** Writes the page, and returns its name. */
  publish(page: PageSettings): string;
  publishAlbum(page: AlbumPage): string;
}

export const SITE = path.join(WORK, 'site');
export const MOST_PHOTOS = 10_000;
const STYLE = `body{margin:0}html{scrollbar-width:none}#grid{display:grid;gap:8px}
#grid img{display:block;width:100%;height:312px;object-fit:cover}.cell{aspect-ratio:4/3;contain:size}#grid .cell img{height:100%}`;

const HEAD = `<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><style>${STYLE}</style>`;

/** Next.js's own build would replace each of the variables that its code reads. */
const NO_ENVIRONMENT = 'var process = { env: {} };';

export function writeText(name: string, text: string): void {
  writeFileSync(path.join(SITE, name), text);
  writeFileSync(path.join(SITE, `${name}.gz`), gzipSync(text));
}

async function filesOf(entry: string, placeholders: object[], options: BuildOptions): Promise<OutputFile[]> {
  const peer = (name: string): string => path.join(import.meta.dirname, '../node_modules', name);
  const { outputFiles } = await build({
    entryPoints: [path.join(import.meta.dirname, entry)],
    alias: { lazylens: path.join(ROOT, 'dist/index.js'), react: peer('react'), 'react-dom': peer('react-dom') },
    define: { 'process.env.NODE_ENV': '"production"', PLACEHOLDERS: JSON.stringify(placeholders) },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    ...options,
    write: false,
  });
  return outputFiles;
}

async function bundle(entry: string, placeholders: object[], options: BuildOptions = {}): Promise<string> {
  return (await filesOf(entry, placeholders, options))[0]!.text;
}

/** As an app's bundler does: late code has files of its own, and the page preloads the others. Returns those tags. */
async function writeApp(name: string, placeholders: object[] = []): Promise<string> {
  const files = await filesOf(`${name}.tsx`, placeholders, { format: 'esm', splitting: true, outdir: SITE });
  for (const file of files) writeText(path.basename(file.path), file.text);
  const entry = readFileSync(path.join(SITE, `${name}.js`), 'utf8');
  const imported = [...entry.matchAll(/(?:from|import)"\.\/(chunk-\w+\.js)"/g)];
  return imported.map(([, file]) => `<link rel="modulepreload" href="${file}">`).join('');
}

/** Each photo has its own URL, so that none comes from the cache. */
function writePhotos(folder: string, ending: string, files: Buffer[]): void {
  const fileOf = (index: number): string => path.join(SITE, folder, `${index}.${ending}`);
  mkdirSync(path.join(SITE, folder), { recursive: true });
  files.forEach((file, index) => writeFileSync(fileOf(index), file));
  for (let index = files.length; index < MOST_PHOTOS; index++) linkSync(fileOf(index % files.length), fileOf(index));
}

async function writeSite(): Promise<Site> {
  rmSync(SITE, { recursive: true, force: true });
  const originals = cameraPhotos();
  const tiles = await Promise.all(originals.map(tileOf));
  writePhotos('photo', 'jpg', tiles);
  const mixed = await Promise.all(
    MIXED_KILOBYTES.map((kilobytes, index) => photoOfWeight(originals[index % originals.length]!, kilobytes)),
  );
  writePhotos('mixed', 'webp', mixed);
  const outDir = path.join(WORK, 'tiles');
  const entries = await Promise.all(tiles.map((tile) => describeImage(tile, { outDir, formats: ['png'] })));
  writePhotos(
    'preview',
    'webp',
    entries.map(({ preview }) => readFileSync(path.join(outDir, preview!))),
  );
  const placeholders = entries.map(({ thumbnail, color }) => ({ thumbnail, color }));
  const preloads = await writeApp('app', placeholders);
  // The widgets' page is opened from a file, which cannot load a module.
  writeText('whole-app.js', await bundle('app.tsx', placeholders));
  writeText('next-image-app.js', await bundle('next-image-app.tsx', placeholders, { banner: { js: NO_ENVIRONMENT } }));
  const albumPreloads = await writeApp('album-app');
  const renderer = path.join(WORK, 'to-html.cjs');
  writeFileSync(renderer, await bundle('to-html.tsx', placeholders, { platform: 'node' }));
  const { toHtml } = createRequire(import.meta.url)(renderer) as typeof import('./to-html');
  return {
    readerScript: await bundle('reader.ts', []),
    bytesOfPhotos(indices, mixedFrom) {
      const files = mixedFrom === undefined ? tiles : mixed;
      return indices.reduce((sum, index) => sum + files[(index + (mixedFrom ?? 0)) % files.length]!.length, 0);
    },
    publish(page) {
      const html = 'priority' in page || 'hydrate' in page ? toHtml(page) : '';
      const isNext = 'library' in page && page.library.startsWith('next/image');
      const module = isNext
        ? '<script type="module" src="next-image-app.js">'
        : `${preloads}<script type="module" src="app.js">`;
      const app = 'hydrate' in page ? '<script defer src="whole-app.js">' : module;
      const scripts = `<script>settings=${JSON.stringify(page)}</script>${app}</script>`;
      writeText('page.html', `<!doctype html>${HEAD}${scripts}<div id="root">${html}</div>`);
      return 'page.html';
    },
    publishAlbum(page) {
      const scripts = `<script type="module" src="album-app.js"></script><script>album=JSON.parse(${JSON.stringify(JSON.stringify(page))})</script>`;
      writeText('album.html', `<!doctype html>${HEAD}${albumPreloads}${scripts}<div id="root"></div>`);
      return 'album.html';
    },
  };
}

let site: Promise<Site> | undefined;

export function theSite(): Promise<Site> {
  site ??= writeSite();
  return site;
}
