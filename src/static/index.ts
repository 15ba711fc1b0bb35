export type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
export { album, type AlbumItem } from '../album/album';
export { LazyGallery, type LazyGalleryProps } from './lazy-gallery';
export { LazyImage, type LazyImageProps } from './lazy-image';
export type { GalleryItem } from './tile';
