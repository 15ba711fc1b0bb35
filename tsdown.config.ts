import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { defineConfig, type UserConfig } from 'tsdown';
import { exportVendored, importVendored, listLicences, vendorEntries } from './scripts/build/vendor';

const library = [
  'src/index.ts',
  'src/{core,lightbox,next-image,rehype,static,placeholder,pipeline,remote}/index.ts',
  'src/integrations/{vite,next,astro}.ts',
  'src/testing.ts',
];

const common: UserConfig = {
  platform: 'neutral',
  target: 'es2022',
  fixedExtension: false,
  checks: { pluginTimings: false },
  logLevel: 'warn',
};

const STYLES_FOLDER = path.resolve('src/lightbox/styles');
const require = createRequire(path.resolve('package.json'));

/** Turns each stylesheet of the lightbox library into a module of its text, under the library's licence. */
const stylesheetsAsText = {
  name: 'stylesheets-as-text',
  resolveId: {
    order: 'pre' as const,
    handler(id: string): string | undefined {
      const name = /^yet-another-react-lightbox\/(.+)\.css$/.exec(id)?.[1];
      return name && path.join(STYLES_FOLDER, `${name}.js`);
    },
  },
  load(id: string): string | undefined {
    if (!id.startsWith(STYLES_FOLDER + path.sep)) return undefined;
    const name = path.relative(STYLES_FOLDER, id).replaceAll(path.sep, '/').replace(/js$/, 'css');
    const css = readFileSync(require.resolve(`yet-another-react-lightbox/${name}`), 'utf8');
    const licence = readFileSync('node_modules/yet-another-react-lightbox/LICENSE', 'utf8');
    return `/*! The styles of yet-another-react-lightbox. ${licence} */\nexport default ${JSON.stringify(css)};`;
  },
};

const withPackages: UserConfig = {
  ...common,
  platform: 'node',
  minify: true,
  dts: false,
  outputOptions: { postBanner: listLicences },
};

// CommonJS serves both of our formats. AWS Lambda and Jest cannot require() an ES module.
const vendor: UserConfig = {
  ...withPackages,
  format: 'cjs',
  entry: vendorEntries,
  plugins: [exportVendored],
  deps: { onlyBundle: false },
};

// It imports only sharp, as Next.js copies it to a deployment without the modules around it.
const svgWorker: UserConfig = {
  ...withPackages,
  format: 'esm',
  fixedExtension: true,
  entry: { 'pipeline/media/svg/svg-worker': 'src/pipeline/media/svg/svg-worker.ts' },
  deps: { onlyBundle: ['@exodus/bytes'], neverBundle: ['sharp'] },
};

// One file for each module, so that all entry points share one core and bundlers can drop what is unused.
const modules: UserConfig = {
  ...common,
  unbundle: true,
  plugins: [stylesheetsAsText, importVendored],
  // An inlined constant leaves a bare import behind, of which esbuild warns in users' builds.
  inputOptions: { optimization: { inlineConst: false } },
  dts: true,
  deps: { neverBundle: [/^node:/, 'sharp', /^libheif-js/, 'vite'] },
  outputOptions: { exports: 'named' },
};

export default defineConfig([
  { ...modules, format: 'esm', entry: [...library, 'src/cli/main.ts', 'src/pipeline/media/formats/heic-worker.ts'] },
  // Only for Node does the bundler give CommonJS an import.meta.url.
  { ...modules, format: 'cjs', platform: 'node', entry: library },
  vendor,
  svgWorker,
  { ...common, format: 'cjs', entry: { 'cli/bin': 'src/cli/bin.cts' }, dts: false },
  {
    ...common,
    format: 'esm',
    platform: 'browser',
    entry: { browser: 'src/core/index.ts' },
    minify: true,
    outputOptions: { codeSplitting: false },
    dts: false,
    deps: { alwaysBundle: ['blurhash'], onlyBundle: ['blurhash'] },
  },
]);
