import { defineConfig } from '@playwright/test';
import { headlessShellLaunchOptions } from './scripts/setup/programs.js';

/** The tag `@slow` and the folder `slow` keep a test out of `npm test`. It runs in `npm run test:slow`. */
const SLOW = /@slow|\bslow[\\/]/;
/** What depends on React's version: hydration, refs, Suspense and effects. Four whole files, and tagged tests. */
const REACT_18 = /@react18|\b(hooks|lazy-load|hydration|hydrate-when-near)\.spec/;

export default defineConfig<{ react: number; production: boolean; scrollMargin: boolean }>({
  forbidOnly: !!process.env.CI,
  fullyParallel: true,
  workers: 2,
  reporter: 'dot',
  timeout: 60_000,
  expect: { timeout: process.env.CI ? 20_000 : 10_000 },
  use: {
    // Chromium drops a key's animated scroll when a long frame follows the press, as it may on a busy machine.
    launchOptions: headlessShellLaunchOptions(['--disable-smooth-scrolling']),
    viewport: { width: 1000, height: 600 },
  },
  // They start in this order. The longest tests come first, so that neither worker is idle at the end.
  projects: [
    {
      name: 'package',
      testDir: 'test/package',
      testMatch: '*.spec.js',
      // The tests of one file share a worker, and so its installs.
      fullyParallel: false,
      timeout: 600_000,
      use: { actionTimeout: 60_000 },
    },
    { name: 'engines', testDir: 'test/engines', fullyParallel: false },
    { name: 'chromium', testDir: 'test/browser', grepInvert: SLOW },
    { name: 'long', testDir: 'test/browser', grep: SLOW },
    {
      name: 'no-scroll-margin',
      testDir: 'test/browser',
      grep: /@no-scroll-margin/,
      use: { scrollMargin: false },
    },
    {
      name: 'react18',
      testDir: 'test/browser',
      grep: REACT_18,
      // Strict Mode runs effects twice in development, which can hide a fault of timing.
      use: { react: 18, production: true },
    },
  ],
});
