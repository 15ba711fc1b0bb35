// @vitest-environment happy-dom
import { cleanup, render, screen } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { LazyImage } from '../../../src/index.ts';

class SilentObserver {
  observe() {}
  unobserve() {}
  disconnect() {}
  takeRecords = () => [];
}

afterEach(() => {
  cleanup();
  vi.unstubAllGlobals();
});

test.each([
  ["happy-dom's own observer", globalThis.IntersectionObserver],
  ['an observer that does nothing', SilentObserver],
])('a test finds the URL under %s', async (_, observer) => {
  vi.stubGlobal('IntersectionObserver', observer);
  render(<LazyImage src="/shoe.jpg" alt="A shoe" width={4} height={3} />);
  const image = await screen.findByAltText('A shoe');
  expect(image.getAttribute('src')).toBe('/shoe.jpg');
});
