import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { LazyGallery, LazyIframe, LazyImage, LazyVideo } from '../../../src/index.ts';

const imported = { src: '/tiny.jpg', width: 4, height: 3 };
const photo = { src: '/a.jpg', width: 4, height: 3, alt: '' };

function warningsOf(element) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    renderToString(element);
  } catch {
    // The warning must have come first.
  }
  return warn.mock.calls.flat();
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ["LazyImage's thumbnail must be a URL", <LazyImage {...photo} thumbnail={<div>Wait</div>} />],
  ["LazyVideo's poster must be a URL", <LazyVideo src="/a.mp4" poster={imported} />],
  ["LazyIframe's poster must be a URL", <LazyIframe src="/a.html" title="A" poster={imported} />],
  ["LazyGallery's thumbnail must be a URL", <LazyGallery images={[{ ...photo, thumbnail: imported }]} />],
  ['LazyImage\'s aspectRatio "wide" is not a ratio', <LazyImage {...photo} aspectRatio="wide" />],
])('%s', (message, element) => {
  expect(warningsOf(element)).toEqual([expect.stringContaining(message)]);
});

test('good props get no warning', () => {
  const good = { thumbnail: '/tiny.jpg', aspectRatio: '16:9' };
  const warn = vi.spyOn(console, 'warn');
  expect(renderToString(<LazyVideo src="/a.mp4" poster="/a.jpg" {...good} />)).toContain('<video');
  expect(warn.mock.calls).toEqual([]);
});
