import type { ReactNode } from 'react';
import type { AlbumItem } from '../../album/album';
import type { AlbumIndex } from '../../album/index-format';
import type { ContainerProps, GalleryOptions } from '../../layout/gallery';
import type { TileFields } from '../../layout/item';
import type { LazyImageProps } from '../../markup/image/image-props';
import type { GallerySection } from '../../static/section';
import type { GalleryItem } from '../../static/tile';

export interface LazyGalleryProps<T extends LazyImageProps = LazyImageProps & TileFields>
  extends GalleryOptions<T>, ContainerProps {
  /** The highest pixel density to fetch for. The default is 2, and `Infinity` is no limit. */
  maxDensity?: number;
  /** Keeps only the tiles near the viewport in the DOM. Find-in-page and print then see only those. */
  virtual?: boolean;
  /** Adds a rail at the edge of the viewport, with which the user goes to any section. */
  scrubber?: boolean;
  /** Renders a tile's content, in place of its `caption` and `href`. */
  renderItem?(this: void, item: GalleryItem<T>): ReactNode;
  /** Renders a section's heading, in place of an `<h2>`. */
  renderSection?(this: void, section: GallerySection): ReactNode;
  /** Makes each tile a button, in place of its `href`. */
  onSelect?(this: void, image: T, index: number): void;
}

/** The props of a gallery that has `pages` in place of `images`. */
export type WithPages<Props extends LazyGalleryProps<AlbumItem>> = Omit<Props, 'images'> & {
  /** The `index.json` that `lazylens album` writes. Items are fetched as the user comes near them. */
  pages: AlbumIndex;
  images?: undefined;
};

export type WithImagesOrPages<Props extends { images: unknown }> = Omit<Props, 'images'> & {
  images?: Props['images'];
  pages?: AlbumIndex;
};
