// What each import adds to an app, minified and gzipped, with React left out. Fails when one is over its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const BUDGETS = { '{ useInView }': 1350, '{ LazyLoad }': 3200, '{ LazyImage }': 5500, '*': 13000 };

for (const [names, budget] of Object.entries(BUDGETS)) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from './dist/index.js'`, resolveDir: '.' },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    external: ['react', 'react-dom'],
    logLevel: 'error',
  });
  const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(
    `${names.padEnd(14)} ${String(bytes).padStart(6)} B, budget ${budget} B${bytes > budget ? ': OVER' : ''}`,
  );
  if (bytes > budget) process.exitCode = 1;
}
