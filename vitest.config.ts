import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,released}/**/*.test.{js,jsx}'],
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
  oxc: { jsx: { runtime: 'automatic' } },
});
