import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Bytes. They catch an import that drags in what it does not need, and are no reason to write less plainly. */
export const CEILINGS: [entry: string, name: string, bytes: number][] = [
  ['index', 'useInView', 1650],
  ['index', 'LazyLoad', 6200],
  ['index', 'LazyImage', 18_700],
  ['index', 'LazyIframe', 12_000],
  ['index', '*', 34_000],
  ['static/index', 'LazyImage', 3200],
];

/** What one export, or `*` for all, adds to an app: minified and gzipped, with React left out. */
export async function sizeOf(
  name: string,
  from = '../../dist/index.js',
  resolveDir = import.meta.dirname,
): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents: `export ${name === '*' ? name : `{ ${name} }`} from '${from}'`, resolveDir },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    external: ['react', 'react-dom'],
    logLevel: 'error',
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
}
