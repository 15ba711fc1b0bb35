import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Bytes. Where an import misses its target, its `ceiling` keeps it from growing further. */
export const BUDGETS = {
  useInView: { target: 1350 },
  LazyLoad: { target: 3200, ceiling: 3700 },
  LazyImage: { target: 5500, ceiling: 8700 },
  '*': { target: 13000, ceiling: 17100 },
};

/** What one export, or `*` for all, adds to an app: minified and gzipped, with React left out. */
export async function sizeOf(name, from = '../../dist/index.js', resolveDir = import.meta.dirname) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${name === '*' ? name : `{ ${name} }`} from '${from}'`, resolveDir },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    external: ['react', 'react-dom'],
    logLevel: 'error',
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
