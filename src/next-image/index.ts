export type { ImageLoader, ImageLoaderProps, StaticImageData } from 'next/image';
export { Image as default, type ImageProps } from './image';
export { nextImage } from './next-image';
