// Types that the gallery's components share with its lazily loaded code.
import type { CSSProperties, ReactElement, ReactNode, RefObject } from 'react';
import type { AlbumIndex } from '../../album/index-format';
import type { ContainerProps, LayoutSettings, TileLayout } from '../../layout/gallery';
import type { Items } from '../../layout/item';
import type { Outline } from '../../layout/outline';
import type { LazyImageProps } from '../../markup/image/image-props';
import type { GallerySection } from '../../static/section';
import type { PageStore } from './pages/page-store';

/** Everything about the items that stays the same while pages load and unload. */
export interface GalleryStructure {
  outline: Outline;
  /** An item keeps its React key when the list changes. */
  getItemKey: (index: number) => string;
  getItemIndex: (key: string) => number | undefined;
  index?: AlbumIndex;
  /** Set once the code for `pages` has loaded. */
  store?: PageStore;
  /** Estimates an item's position from its position under the previous album index. */
  estimateIndex?: (before: number) => number;
}

export interface GalleryData<T = LazyImageProps> {
  structure: GalleryStructure;
  items: Items<T>;
  /** Set while something that is needed has failed to load. */
  retry?: () => void;
}

/** The props that the plain and the virtual gallery share. */
export interface BaseGalleryProps {
  element: RefObject<HTMLDivElement | null>;
  attributes: ContainerProps;
  style?: CSSProperties;
  settings: LayoutSettings;
  structure: GalleryStructure;
  renderTile: (tile: TileLayout) => ReactElement;
  renderSection?: (section: GallerySection) => ReactNode;
  /** Shown over the tiles. */
  children?: ReactNode;
}

export interface VirtualGalleryProps extends BaseGalleryProps {
  items: Items;
  areAllTabStops: boolean;
  /** A tile that must be in the DOM. */
  pinnedIndex?: number;
}
