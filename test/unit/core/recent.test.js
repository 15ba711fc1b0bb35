import { expect, test } from 'vitest';
import { remember } from '../../../src/core/loading/recent.ts';

test('an endless page remembers only its last thousand pictures, and those that it keeps showing', () => {
  const recent = new Map();
  for (let index = 0; index < 5000; index++) {
    remember(recent, index, true);
    remember(recent, 'logo', true);
  }
  expect([recent.size, recent.has('logo'), recent.has(4001), recent.has(4000)]).toEqual([1000, true, true, false]);
});
