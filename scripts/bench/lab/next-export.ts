// The Next.js app of scripts/bench/next-export, exported into the folder that nginx and h2o hand out.
import { cpSync, linkSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { buildManifest } from 'lazylens/node';
import { SITE, theSite, writeText } from '../page/site';
import { WORK } from '../runs';
import { buildNextApp, MATCHED_QUALITY, writePhotos } from './next-app';

const APP = path.join(WORK, 'export');
const PHOTOS = 60;
const LATE_SCRIPT_MS = 2000;

/** next/image's loader knows only a name and a width, so each file also gets a name with no hash. */
async function publishPhotos(): Promise<void> {
  const [photos, outDir] = [path.join(APP, 'photos'), path.join(APP, 'files')];
  await writePhotos(
    photos,
    Array.from({ length: PHOTOS }, () => [1280, 960]),
  );
  const manifest = path.join(APP, 'lazylens.json');
  await buildManifest({ inputs: [photos], manifest, outDir, base: '/export/files/', quality: MATCHED_QUALITY });
  const published = path.join(SITE, 'export/files');
  cpSync(outDir, published, { recursive: true });
  for (const file of readdirSync(published).filter((name) => name.endsWith('.webp'))) {
    linkSync(path.join(published, file), path.join(published, file.replace(/\.\w+\.webp$/, '.webp')));
  }
}

/** As on a page with much more script before its own. */
function withLateScripts(html: string): string {
  const release = `for (const held of document.querySelectorAll('script[data-late]')) held.src = held.dataset.late`;
  return html
    .replace(/<link rel="preload" as="script"[^>]*>/g, '')
    .replace(/<script src=/g, '<script data-late=')
    .replace('</body>', `<script>setTimeout(() => { ${release} }, ${LATE_SCRIPT_MS} - performance.now())</script>$&`);
}

async function exportApp(): Promise<void> {
  await theSite();
  rmSync(path.join(APP, 'app'), { recursive: true, force: true });
  cpSync(path.join(import.meta.dirname, '../next-export'), APP, { recursive: true });
  await publishPhotos();
  buildNextApp(APP);
  const out = path.join(APP, 'out');
  cpSync(out, path.join(SITE, 'export'), { recursive: true });
  for (const file of readdirSync(out, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(html|js)$/.test(file)) continue;
    const text = readFileSync(path.join(out, file), 'utf8');
    writeText(`export/${file}`, text);
    if (file.endsWith('.html')) writeText(`export/${file.replace(/html$/, 'late.html')}`, withLateScripts(text));
  }
}

let exported: Promise<void> | undefined;

export function publishNextExport(): Promise<void> {
  exported ??= exportApp();
  return exported;
}
