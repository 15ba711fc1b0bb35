// @vitest-environment jsdom
import { cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createRef, StrictMode } from 'react';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import LazyLoad, {
  InfiniteScroll,
  lazyComponent,
  LazyGallery,
  LazyIframe,
  LazyImage,
  lazyload,
  LazyVideo,
  useInView,
  useLoadInView,
} from '../../../src/index.ts';
import { Lightbox } from '../../../src/lightbox/index.ts';
import { controlInView, failImages, loadImages, setAllInView, setInView } from '../../../src/testing.ts';

const Photo = (props) => <LazyImage src={`/${props.alt}.jpg`} width={4} height={3} {...props} />;
const show = (tree) => render(tree, { wrapper: StrictMode });
const statusOf = (alt) => screen.getByAltText(alt).dataset.status;

function Seen() {
  const { ref, inView } = useInView();
  return <p ref={ref}>{inView ? 'seen' : 'unseen'}</p>;
}

let errors;
beforeEach(() => void (errors = vi.spyOn(console, 'error')));
afterEach(() => {
  cleanup();
  expect(errors.mock.calls).toEqual([]);
  errors.mockRestore();
});

describe('with no set-up', () => {
  test('a lightbox opens, and gives the focus back', async () => {
    const item = { src: '/pier.jpg', alt: 'The pier', width: 4, height: 3, path: 'pier' };
    show(
      <Lightbox images={[item]}>
        <button data-photo="pier">Open</button>
      </Lightbox>,
    );
    fireEvent.click(screen.getByText('Open'));
    await screen.findByAltText('The pier', {}, { timeout: 30_000 });
    fireEvent.click(screen.getByLabelText('Close'));
    expect(document.activeElement).toBe(screen.getByText('Open'));
  });

  test('everything shows its content', async () => {
    const Card = lazyload({ height: 10 })(({ text }) => text);
    const Split = lazyComponent(async () => ({ default: () => <p>split</p> }));
    const Row = () => {
      const { ref, data } = useLoadInView(async () => 'row');
      return <p ref={ref}>{data}</p>;
    };
    const fetchNextPage = vi.fn();
    const { container } = show(
      <>
        <Photo alt="a" blurhash="malformed" srcSet={null} sources={null} />
        <LazyGallery images={[{ src: '/g.jpg', alt: 'g', width: 4, height: 3 }]} />
        <LazyLoad debounce>
          <b>child</b>
        </LazyLoad>
        <Card text="card" />
        <Split />
        <Seen />
        <Row />
        <LazyVideo src="/v.mp4" poster="/p.jpg" width={4} height={3} autoPlay muted />
        <LazyIframe src="about:blank" title="frame" aspectRatio={1} />
        <InfiniteScroll fetchNextPage={fetchNextPage} />
      </>,
    );
    for (const text of ['child', 'card', 'split', 'seen', 'row', 'Load more']) await screen.findByText(text);
    expect([...container.querySelectorAll('[src^="/"], iframe')].map((each) => each.getAttribute('src'))).toEqual([
      '/a.jpg',
      '/g.jpg',
      '/v.mp4',
      'about:blank',
    ]);
    expect(container.querySelector('video').getAttribute('poster')).toBe('/p.jpg');
    expect(fetchNextPage).not.toHaveBeenCalled();
  });

  test("Testing Library's own events settle an image", () => {
    const [onLoad, ref] = [vi.fn(), createRef()];
    show(
      <>
        <Photo alt="b" ref={ref} onLoad={onLoad} />
        <Photo alt="c" fallback="gone" />
      </>,
    );
    fireEvent.load(ref.current);
    fireEvent.error(screen.getByAltText('c'));
    expect([statusOf('b'), onLoad.mock.calls.length, screen.getByText('gone').dataset.status]).toEqual([
      'loaded',
      1,
      'failed',
    ]);
  });
});

describe('lazylens/testing', () => {
  test('says when it was not switched on', async () => {
    await expect(setAllInView()).rejects.toThrow('call controlInView()');
  });

  describe('switched on', () => {
    beforeEach(() => controlInView());

    test('puts one element in and out of view', async () => {
      show(
        <>
          <Seen />
          <LazyLoad placeholder={<i>wait</i>}>child</LazyLoad>
        </>,
      );
      await setInView(screen.getByText('wait'));
      expect(document.body.textContent).toBe('unseenchild');
      await setInView(screen.getByText('unseen'));
      expect(document.body.textContent).toBe('seenchild');
      await setInView(screen.getByText('seen'), false);
      expect(document.body.textContent).toBe('unseenchild');
    });

    test('puts all in view, and makes images load or fail', async () => {
      const onError = vi.fn();
      show(
        <>
          <Photo alt="d" />
          <LazyLoad>
            <Photo alt="e" onError={onError} />
          </LazyLoad>
        </>,
      );
      await loadImages();
      expect(statusOf('d')).toBe('waiting');
      await setAllInView();
      await failImages(screen.getByAltText('e'));
      await loadImages();
      expect([statusOf('d'), statusOf('e'), onError.mock.calls.length]).toEqual(['loaded', 'failed', 1]);
    });

    test('takes InfiniteScroll to its next page', async () => {
      const fetchNextPage = vi.fn(async () => false);
      show(<InfiniteScroll fetchNextPage={fetchNextPage} />);
      await setInView(screen.getByRole('button'));
      expect([fetchNextPage.mock.calls.length, screen.getByRole('status').textContent]).toEqual([1, 'No more items']);
    });
  });
});
