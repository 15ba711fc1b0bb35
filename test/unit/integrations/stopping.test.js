import { test as base, expect, onTestFinished, vi } from 'vitest';
import { buildAndWatch } from '../../../src/integrations/photo-builder.ts';
import { watchInputs } from '../../../src/pipeline/sources/watch.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });

test('stopping a watch waits for its build, and drops the one that was to follow', async ({ space }) => {
  await space.write({ 'in/a.jpg': '' });
  const events = [];
  let finish;
  async function build() {
    events.push('build');
    if (events.length > 1) await new Promise((resolve) => (finish = resolve));
  }
  const stop = await watchInputs({ inputs: [space.at('in')], build, onError: (error) => events.push(error) });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  for (const name of ['b', 'c']) {
    await space.write({ [`in/${name}.jpg`]: '' });
    while (vi.getTimerCount() === 0) await new Promise(setImmediate);
    vi.runAllTimers();
  }

  const stopped = stop().then(() => events.push('stopped'));
  await new Promise(setImmediate);
  events.push('finished');
  finish();
  await stopped;
  expect(events).toEqual(['build', 'build', 'finished', 'stopped']);
});

test('a development server that stops cuts its build short, with no warning', async ({ space }) => {
  await space.write({ 'in/first.jpg': photo() });
  const host = { warn: vi.fn() };
  let stopped;
  const stop = await buildAndWatch(
    {
      inputs: [space.at('in')],
      outDir: space.at('out'),
      manifest: space.at('lazylens.json'),
      site: { cacheDir: space.at('cache') },
      onProgress({ total }) {
        if (total > 1) stopped ??= stop();
      },
    },
    host,
  );
  const many = await photo(1);
  await space.write(Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`in/${index}.jpg`, many])));
  await vi.waitFor(() => expect(stopped).toBeDefined(), { timeout: 30_000 });
  await stopped;
  expect(Object.keys(space.manifest().images)).toEqual(['first.jpg']);
  expect(space.list('out').length).toBeLessThan(200);
  expect(host.warn).not.toHaveBeenCalled();
});
