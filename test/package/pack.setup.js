// Packing builds `dist` anew, so it happens once, before the workers start.
import { mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { test } from '@playwright/test';
import { ROOT, run, TARBALL } from '../support/package/installed.js';

test('npm pack makes the tarball that the other tests install', async () => {
  const folder = path.dirname(TARBALL);
  mkdirSync(folder, { recursive: true });
  const printed = await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  renameSync(path.join(folder, printed.trim().split('\n').at(-1)), TARBALL);
});
