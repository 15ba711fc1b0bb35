import { defineConfig, type UserConfig } from 'tsdown';

const library = ['src/index.ts', 'src/{core,placeholder,pipeline}/index.ts', 'src/{vite,testing}.ts'];

// One file for each module, so that all entry points share one core and bundlers can drop what is unused.
const shared: UserConfig = {
  unbundle: true,
  platform: 'neutral',
  target: 'es2022',
  fixedExtension: false,
  deps: { neverBundle: [/^node:/, 'sharp', 'heic-decode', 'vite'] },
  outputOptions: { exports: 'named' },
  checks: { pluginTimings: false },
  logLevel: 'warn',
};

export default defineConfig([
  { ...shared, format: 'esm', entry: [...library, 'src/cli/main.ts'], dts: true },
  { ...shared, format: 'cjs', entry: library, dts: true },
]);
