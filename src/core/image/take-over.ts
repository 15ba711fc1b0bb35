// The code that `PlainLoader` fetches late.
import type { ImageSource } from '../../markup/image/source-sets';
import { restoreProperties } from './element/property-overrides';
import { applyMarkup } from './element/source-attributes';
import { ImageLoader, type ImageOptions } from './image-loader';

export function takeOver(image: HTMLImageElement, options: ImageOptions): ImageLoader {
  return new ImageLoader(image, options);
}

/** React writes only the attributes whose props have changed, and so may leave the blank in place. */
export function giveBack(image: HTMLImageElement, { src, srcSet, sizes }: ImageSource): void {
  restoreProperties(image);
  applyMarkup(image, { src, srcSet, sizes, sources: [] });
}
