// The code that `PlainLoader` fetches late.
import type { ImageSource } from '../../markup/image/source-sets';
import { measureIsInViewport } from '../visibility/scrollers';
import { restoreProperties } from './element/property-overrides';
import { applyMarkup } from './element/source-attributes';
import { ImageLoader, type ImageOptions } from './image-loader';

export { ImageLoader };

/** Takes over a running download, as one from server HTML. An image that the browser has rendered is due its preview. */
export function takeOver(image: HTMLImageElement, options: ImageOptions): ImageLoader {
  const loader = new ImageLoader(image, { ...options, renderedBy: 'server' });
  loader.start();
  if (loader.preview && options.renderedBy === 'browser' && measureIsInViewport(image)) loader.preview.start();
  return loader;
}

/** React writes only the attributes whose props have changed, and so may leave the blank in place. */
export function giveBack(image: HTMLImageElement, { src, srcSet, sizes }: ImageSource): void {
  restoreProperties(image);
  applyMarkup(image, { src, srcSet, sizes, sources: [] });
}
