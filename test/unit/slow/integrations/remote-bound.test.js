import { existsSync, mkdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { resultsIn, test } from '../../../support/pipeline/cms.js';

test('a full cache loses the results that were used longest ago, and no file of another program', async ({
  cms,
  space,
}) => {
  await cms.describe({ cacheDir: space.at('first') });
  const [used] = resultsIn(space, 'first');
  const line = space.read(`first/${used}`);
  const nameOf = (index) => `cache/${String(index).padStart(32, '0')}`;
  function write(name, content, seconds) {
    writeFileSync(space.at(name), content);
    utimesSync(space.at(name), seconds, seconds);
  }
  mkdirSync(space.at('cache'));
  write(`cache/${used}`, line, 1);
  write(nameOf(0), 'not ours', 1);
  for (let index = 1; index < 50_000; index++) write(nameOf(index), line, 1 + index);

  await cms.describe();
  await expect.poll(() => statSync(space.at('cache', used)).mtimeMs).toBeGreaterThan(1000);
  await cms.describe({}, 'new.jpg');
  expect(resultsIn(space).length).toBeLessThan(49_000);
  const names = [`cache/${used}`, nameOf(0), nameOf(1), nameOf(3000)];
  expect(names.map((name) => existsSync(space.at(name)))).toEqual([true, true, false, true]);
});
