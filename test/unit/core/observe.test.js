import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

test('importing on a server touches no browser global', async () => {
  expect(Object.keys(await import('../../../src/core/index.ts')).sort()).toEqual(['lazyImages', 'observe']);
  expect((await import('../../../src/index.ts')).default).toBeDefined();
});

test('of a batch of records for one element, the last counts', async () => {
  let deliver;
  vi.stubGlobal(
    'IntersectionObserver',
    class {
      constructor(callback) {
        deliver = callback;
      }
      observe() {}
    },
  );
  const { observe } = await import('../../../src/core/index.ts');
  const [target, seen] = [{}, []];
  const box = { width: 10, height: 10 };
  const records = (...states) =>
    states.map((isIntersecting) => ({
      target,
      isIntersecting,
      intersectionRatio: +isIntersecting,
      boundingClientRect: box,
      rootBounds: box,
    }));
  observe(target, (inView) => seen.push(inView));
  deliver(records(true, false));
  deliver(records(true, false, true));
  expect(seen).toEqual([false, true]);
});
