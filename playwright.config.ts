import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './scripts/setup/programs.js';

/** The tag `@slow` and the folder `slow` keep a test out of `npm test`. It runs in `npm run test:slow`. */
const SLOW = /@slow|\bslow[\\/]/;

export default defineConfig<{ react: number; scrollMargin: boolean }>({
  forbidOnly: !!process.env.CI,
  fullyParallel: true,
  workers: 2,
  reporter: 'dot',
  timeout: 60_000,
  expect: { timeout: process.env.CI ? 20_000 : 10_000 },
  use: {
    // Chromium drops a key's animated scroll when a long frame follows the press, as it may on a busy machine.
    launchOptions: chromiumLaunchOptions(['--disable-smooth-scrolling']),
    viewport: { width: 1000, height: 600 },
  },
  projects: [
    { name: 'chromium', testDir: 'test/browser', grepInvert: SLOW },
    { name: 'long', testDir: 'test/browser', grep: SLOW },
    {
      name: 'no-scroll-margin',
      testDir: 'test/browser',
      testMatch: 'test/browser/{content,media,queue}/*.spec.js',
      use: { scrollMargin: false },
    },
    {
      name: 'react18',
      testDir: 'test/browser',
      testIgnore: 'test/browser/slow/site/*',
      use: { react: 18 },
    },
    { name: 'engines', testDir: 'test/engines', fullyParallel: false },
    {
      name: 'package',
      testDir: 'test/package',
      testMatch: '*.spec.js',
      workers: 1,
      timeout: 600_000,
      use: { actionTimeout: 60_000 },
    },
  ],
});
