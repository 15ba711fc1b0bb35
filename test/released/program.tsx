// Uses every export, prop and option of commit 6c7aee3. It stands for users' programs, so it is only ever added to.
import Default, {
  forceCheck,
  forceVisible,
  InfiniteScroll,
  lazyComponent,
  LazyGallery,
  LazyIframe,
  LazyImage,
  LazyLoad,
  lazyload,
  LazyVideo,
  loadAll,
  useInView,
  useLazyBackground,
  useLoadInView,
  useOnInView,
  type GalleryItem,
  type ImageEntry,
  type InfiniteScrollProps,
  type InViewOptions,
  type InViewResult,
  type LazyBackgroundOptions,
  type LazyBackgroundResult,
  type LazyComponentOptions,
  type LazyGalleryProps,
  type LazyIframeProps,
  type LazyImageProps,
  type LazyLoadProps,
  type LazyVideoProps,
  type LoadInViewOptions,
  type LoadInViewResult,
  type Manifest,
  type Status,
  type UseInViewOptions,
  type VideoEntry,
} from 'lazylens';
import { lazyImages, observe, type ObserveCallback, type ObserveOptions, type Offset } from 'lazylens/core';
import { blurhashToDataURL, ratioPlaceholder, type RatioPlaceholderOptions } from 'lazylens/placeholder';
import { controlInView, failImages, loadImages, setAllInView, setInView } from 'lazylens/testing';
import { createRef, useRef, type ReactElement } from 'react';

const blurhash = 'LEHV6nWB2yk8pyo0adR*.7kCMdnj';
const drawn: RatioPlaceholderOptions = { color: 'slategray', blurhash, label: 'Soon' };
const look = { color: '#6b7f94', blurhash, thumbnail: ratioPlaceholder('4:3', drawn) };
const photo: ImageEntry = {
  ...look,
  src: '/a.jpg',
  width: 400,
  height: 300,
  srcSet: '/a.jpg 400w',
  sources: [{ type: 'image/avif', srcSet: '/a.avif 400w' }],
};
const clip: VideoEntry = { ...look, src: '/a.mp4', width: 400, height: 300, poster: '/poster.jpg' };
export const manifest: Manifest = { version: 1, images: { photo }, videos: { clip } };
export const blur: string | undefined = blurhashToDataURL(blurhash, 4 / 3);

const box = { aspectRatio: '4:3', fallback: 'Gone', offset: 200 };
const image: LazyImageProps = {
  ...photo,
  ...box,
  alt: 'Photo',
  sizes: '50vw',
  retries: 1,
  priority: false,
  native: false,
  loading: 'lazy',
  fetchPriority: 'low',
  sources: [
    { type: 'image/avif', srcSet: '/a.avif 400w', media: '(min-width: 1px)', sizes: '40vw', width: 4, height: 3 },
  ],
};
const video: LazyVideoProps = {
  ...clip,
  ...box,
  retries: 1,
  preload: 'auto',
  autoPlay: true,
  muted: true,
  controls: true,
  playsInline: true,
};
const frame: LazyIframeProps = {
  ...look,
  ...box,
  src: 'about:blank',
  title: 'Frame',
  activate: 'click',
  poster: '/poster.jpg',
  youTubeThumbnail: false,
  facade: 'Open',
  width: 400,
  height: 300,
  className: 'frame',
  style: { margin: 1 },
  allow: 'fullscreen',
};
const offset: Offset = [100, 50];
const wrapper: LazyLoadProps = {
  height: 100,
  aspectRatio: 2,
  placeholder: <i>wait</i>,
  once: false,
  offset,
  threshold: 0.1,
  overflow: true,
  scroll: true,
  resize: true,
  throttle: false,
  debounce: 0,
  scrollContainer: '#nowhere',
  unmountIfInvisible: true,
  classNamePrefix: 'old',
  preventLoading: false,
  as: 'section',
  ssr: true,
  onVisible() {},
  className: 'card',
};
const feed: InfiniteScrollProps = {
  fetchNextPage: () => false,
  hasNextPage: true,
  isFetchingNextPage: false,
  isManual: true,
  isFetching: false,
  isPending: false,
  isError: false,
  autoPages: 2,
  direction: 'up',
  offset: 100,
  className: 'more',
  style: { margin: 1 },
  labels: { loadMore: 'More', loading: '…', loaded: 'Done', end: 'End', error: 'Oh', retry: 'Again' },
};
type Product = LazyImageProps & { sku: string };
const gallery: LazyGalleryProps<Product> = {
  images: [{ ...photo, alt: 'Tile', sku: 'A1' }],
  layout: 'masonry',
  gap: 4,
  rowHeight: 200,
  columnWidth: 200,
  captionHeight: 20,
  priority: 1,
  onSelect: (product, index) => product.sku + index,
  id: 'gallery',
  renderItem: ({ image, index, children }: GalleryItem<Product>) => <div title={image.sku + index}>{children}</div>,
};
const split: LazyComponentOptions = {
  height: 10,
  fallback: ({ error, retry }) => <b onClick={retry}>{String(error)}</b>,
};
const Text = ({ text }: { text: string }): ReactElement => <p>{text}</p>;
const Split = lazyComponent(() => Promise.resolve({ default: Text }), split);
const Decorated = lazyload({ height: 10 })(Text);
const watching: ObserveOptions = { root: null, rootMargin: '0px', offset, threshold: [0, 1], once: false };

function Hooks(): ReactElement {
  const target = useRef<HTMLParagraphElement>(null);
  const shared: InViewOptions = { ...watching, skip: false, initialInView: false, dwell: 0 };
  const seeing: UseInViewOptions = { ...shared, onChange: (inView, entry) => inView && entry?.time };
  const loading: LoadInViewOptions = { offset: 10 };
  const backing: LazyBackgroundOptions = { ...photo, offset: 10, retries: 0 };
  const seen: InViewResult = useInView(seeing);
  const callBack = useOnInView((inView, entry) => inView && entry?.time, { ...shared, target });
  const row: LoadInViewResult<string> = useLoadInView((signal) => (signal.aborted ? '' : 'row'), loading);
  const background: LazyBackgroundResult = useLazyBackground(backing);
  const status: Status = background.status;
  return (
    <>
      <p ref={seen.ref} title={seen.entry?.target.id}>
        {seen.inView ? 'seen' : 'unseen'}
      </p>
      <p ref={target}>
        <i ref={callBack} />
      </p>
      <p ref={row.ref} onClick={row.retry} aria-busy={row.loading}>
        {row.error ? 'error' : row.data}
      </p>
      <p ref={background.ref}>background {status}</p>
    </>
  );
}

export const refs = {
  image: createRef<HTMLImageElement>(),
  video: createRef<HTMLVideoElement>(),
  frame: createRef<HTMLIFrameElement>(),
  wrapper: createRef<HTMLElement>(),
};

export const page = (
  <>
    <LazyImage {...image} ref={refs.image} />
    <LazyImage src="/broken.jpg" width={4} height={3} alt="Broken" fallback="No photo" />
    <LazyVideo {...video} ref={refs.video}>
      <track src="/a.vtt" />
    </LazyVideo>
    <LazyIframe {...frame} ref={refs.frame} />
    <LazyLoad {...wrapper} ref={refs.wrapper}>
      child
    </LazyLoad>
    <Default>default</Default>
    <Decorated text="decorated" />
    <Split text="split" />
    <InfiniteScroll {...feed}>items</InfiniteScroll>
    <LazyGallery {...gallery} />
    <Hooks />
  </>
);

export function withoutReact(root: HTMLElement, callback: ObserveCallback): (() => void)[] {
  return [lazyImages(root), observe(root, callback, watching)];
}

export const functions = {
  controlInView,
  failImages,
  loadImages,
  setAllInView,
  setInView,
  forceCheck,
  forceVisible,
  loadAll,
};
