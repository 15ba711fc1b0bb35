// Each component and hook has its own 'use client', so that a server component's page gets only those that it renders.
export type { AlbumIndex } from './album/index-format';
export type { Status } from './core/loading/loader';
export { loadAll } from './core/loading/load-all';
export type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from './manifest';
export { LazyGallery } from './react/gallery/lazy-gallery';
export type { LazyGalleryProps } from './react/gallery/props';
export type { GalleryItem } from './static/tile';
export type { InViewOptions } from './react/hooks/in-view-watcher';
export { useInView, type InViewResult, type UseInViewOptions } from './react/hooks/use-in-view';
export {
  useLazyBackground,
  type LazyBackgroundOptions,
  type LazyBackgroundResult,
} from './react/hooks/use-lazy-background';
export { useLoadInView, type LoadInViewOptions, type LoadInViewResult } from './react/hooks/use-load-in-view';
export { useOnInView } from './react/hooks/use-on-in-view';
export { LazyIframe, type LazyIframeProps } from './react/iframe/lazy-iframe';
export { LazyImage } from './react/image/lazy-image';
export type { LazyImageProps } from './markup/image/image-props';
export { InfiniteScroll } from './react/infinite-scroll/infinite-scroll';
export type { InfiniteScrollProps } from './react/infinite-scroll/props';
export { forceCheck, forceVisible } from './react/lazy-load/control';
export { lazyload } from './react/lazy-load/decorator';
export { lazyComponent, type LazyComponentOptions } from './react/lazy-load/lazy-component';
export { LazyLoad, LazyLoad as default } from './react/lazy-load/lazy-load';
export type { LazyLoadProps } from './react/lazy-load/props';
export { LazyVideo } from './react/video/lazy-video';
export type { LazyVideoProps } from './react/video/use-video-loader';
