// What a gallery's components and its late code hand to each other.
import type { CSSProperties, ReactElement, ReactNode, RefObject } from 'react';
import type { AlbumIndex } from '../../album/index-format';
import type { ContainerProps, LayoutSettings, TileLayout } from '../../layout/gallery';
import type { Items } from '../../layout/item';
import type { Outline } from '../../layout/outline';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import type { GallerySection } from '../../static/section';
import type { PageStore } from './pages/page-store';

/** What stays the same while pages come and go. */
export interface GalleryStructure {
  outline: Outline;
  /** A key stays with its item's name when the list changes. */
  getItemKey: (index: number) => string;
  getItemIndex: (key: string) => number | undefined;
  index?: AlbumIndex;
  /** It comes with the code for `pages`. */
  store?: PageStore;
  /** About where the item lies that had this place under the index before. */
  estimateIndex?: (before: number) => number;
}

export interface GalleryData<T = AcceptedImageProps> {
  structure: GalleryStructure;
  items: Items<T>;
  /** It is there while something that is needed could not be fetched. */
  retry?: () => void;
}

/** What the plain and the virtual gallery are both made from. */
export interface BaseGalleryProps {
  element: RefObject<HTMLDivElement | null>;
  attributes: ContainerProps;
  style?: CSSProperties;
  settings: LayoutSettings;
  structure: GalleryStructure;
  renderTile: (tile: TileLayout) => ReactElement;
  renderSection?: (section: GallerySection) => ReactNode;
  /** What lies over the tiles. */
  children?: ReactNode;
}

export interface VirtualGalleryProps extends BaseGalleryProps {
  items: Items;
  areAllTabStops: boolean;
  /** A tile that must be in the DOM. */
  pinnedIndex?: number;
}
