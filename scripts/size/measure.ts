import { gzipSync } from 'node:zlib';
import { build, type Plugin } from 'esbuild';

/** Bytes. They catch an import that drags in what it does not need, and are no reason to write less plainly. */
export const CEILINGS: [entry: string, name: string, bytes: number][] = [
  ['index', 'useInView', 1650],
  ['index', 'LazyLoad', 6200],
  ['index', 'LazyImage', 17_700],
  ['index', 'LazyGallery', 26_600],
  ['index', 'LazyIframe', 13_100],
  ['index', '*', 44_300],
  ['lightbox/index', 'Lightbox', 13_900],
  ['static/index', 'LazyImage', 5000],
];

const withoutLateCode: Plugin = {
  name: 'without-late-code',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined));
  },
};

export interface Size {
  /** What a page needs before it can show anything. */
  bytes: number;
  /** What it fetches later, and only if it needs it. */
  laterBytes: number;
}

/** What one export, or `*` for all, adds to an app in production: minified and gzipped, with React left out. */
export async function sizeOf(
  name: string,
  from = '../../dist/index.js',
  resolveDir = import.meta.dirname,
): Promise<Size> {
  async function bundle(isWhole: boolean): Promise<number> {
    const { outputFiles } = await build({
      stdin: { contents: `export ${name === '*' ? name : `{ ${name} }`} from '${from}'`, resolveDir },
      bundle: true,
      minify: true,
      write: false,
      format: 'esm',
      external: ['react', 'react-dom', 'yet-another-react-lightbox'],
      plugins: isWhole ? [] : [withoutLateCode],
      logLevel: 'error',
    });
    return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
  }

  const bytes = await bundle(false);
  return { bytes, laterBytes: (await bundle(true)) - bytes };
}
