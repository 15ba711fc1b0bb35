import { defineConfig, type UserConfig } from 'tsdown';

const library = [
  'src/index.ts',
  'src/{core,lightbox,rehype,static,placeholder,pipeline,remote}/index.ts',
  'src/integrations/vite.ts',
  'src/testing.ts',
];

const common: UserConfig = {
  platform: 'neutral',
  target: 'es2022',
  fixedExtension: false,
  checks: { pluginTimings: false },
  logLevel: 'warn',
};

// One file for each module, so that all entry points share one core and bundlers can drop what is unused.
const modules: UserConfig = {
  ...common,
  unbundle: true,
  dts: true,
  deps: { neverBundle: [/^node:/, 'sharp', /^libheif-js/, 'vite'] },
  outputOptions: { exports: 'named' },
};

export default defineConfig([
  { ...modules, format: 'esm', entry: [...library, 'src/cli/main.ts', 'src/pipeline/media/formats/heic-worker.ts'] },
  // Only for Node does the bundler give CommonJS an import.meta.url.
  { ...modules, format: 'cjs', platform: 'node', entry: library },
  { ...common, format: 'cjs', entry: { 'cli/bin': 'src/cli/bin.cts' }, dts: false },
  {
    ...common,
    format: 'esm',
    platform: 'browser',
    entry: { browser: 'src/core/index.ts' },
    minify: true,
    dts: false,
    deps: { alwaysBundle: ['blurhash'], onlyBundle: ['blurhash'] },
  },
]);
