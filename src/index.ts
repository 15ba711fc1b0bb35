'use client';

export { loadAll } from './core/load-all';
export type { ImageEntry, Manifest, VideoEntry } from './manifest';
export { LazyImage, type LazyImageProps, type PictureSource } from './react/lazy-image';
