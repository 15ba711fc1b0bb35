// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blur, functions, page, refs, withoutReact } from './program.tsx';

test('a page written against the first release runs', async () => {
  const errors = vi.spyOn(console, 'error');
  vi.spyOn(HTMLMediaElement.prototype, 'play').mockResolvedValue();
  onTestFinished(functions.controlInView());
  onTestFinished(cleanup);
  render(page);
  await functions.setInView(screen.getByText('unseen'));
  screen.getByText('seen');
  expect(refs.image.current.dataset.status).toBe('waiting');

  await functions.setAllInView();
  expect(refs.image.current.getAttribute('src')).toBe('/a.jpg');
  await functions.failImages(screen.getByAltText('Broken'));
  await functions.loadImages();
  act(functions.forceCheck);
  act(functions.forceVisible);
  fireEvent.click(screen.getByText('Open'));
  fireEvent.click(screen.getByText('More'));
  for (const text of ['No photo', 'child', 'default', 'decorated', 'split', 'row', 'End', 'background loading']) {
    await screen.findByText(text);
  }
  expect(Object.values(refs).map(({ current }) => current.tagName)).toEqual(['IMG', 'VIDEO', 'IFRAME', 'SECTION']);
  expect(refs.image.current.dataset.status).toBe('loaded');
  expect(refs.wrapper.current.className).toBe('old-wrapper card');
  expect(refs.frame.current.closest('span.frame').style.margin).toBe('1px');
  expect(screen.getByTitle('A10').querySelector('button img').alt).toBe('Tile');
  expect(blur).toMatch(/^data:image\/bmp/);
  cleanup();
  await functions.loadAll();
  expect(errors.mock.calls).toEqual([]);
});

test('so does a page without React', () => {
  document.body.innerHTML = '<img data-src="/b.jpg" data-srcset="/b.jpg 4w" data-sizes="4px" data-color="red">';
  const callback = vi.fn();
  const stops = withoutReact(document.body, callback);
  expect([document.images[0].getAttribute('src'), callback.mock.calls]).toEqual(['/b.jpg', [[true]]]);
  stops.forEach((stop) => stop());
});
