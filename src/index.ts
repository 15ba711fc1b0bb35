'use client';

export type { Status } from './core/attempts';
export { loadAll } from './core/load-all';
export type { ImageEntry, Manifest, VideoEntry } from './manifest';
export { InfiniteScroll, type InfiniteScrollProps } from './react/infinite-scroll';
export { lazyComponent, type LazyComponentOptions } from './react/lazy-component';
export { LazyGallery, type GalleryItem, type LazyGalleryProps } from './react/lazy-gallery';
export { LazyIframe, type LazyIframeProps } from './react/lazy-iframe';
export { LazyImage, type LazyImageProps } from './react/lazy-image';
export { LazyLoad, LazyLoad as default, lazyload, type LazyLoadProps } from './react/lazy-load';
export { forceCheck, forceVisible } from './react/lazy-load-control';
export { LazyVideo, type LazyVideoProps } from './react/lazy-video';
export { useInView, type InViewResult, type UseInViewOptions } from './react/use-in-view';
export { useLazyBackground, type LazyBackgroundOptions, type LazyBackgroundResult } from './react/use-lazy-background';
export { useLoadInView, type LoadInViewOptions, type LoadInViewResult } from './react/use-load-in-view';
export { useOnInView, type InViewOptions } from './react/use-on-in-view';
