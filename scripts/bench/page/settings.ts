import type { AlbumIndex } from 'lazylens';
import type { AlbumItem } from 'lazylens/static';

export const LIBRARIES = [
  'native',
  'react-lazyload',
  'react-lazyload, debounce',
  'vanilla-lazyload',
  'lazylens without previews',
  'lazylens',
] as const;
export type Library = (typeof LIBRARIES)[number];
/** In fast movements react-lazyload is far better with `debounce`, so most cases leave its default out. */
export const MAIN_LIBRARIES = LIBRARIES.filter(
  (library) => library !== 'react-lazyload' && library !== 'lazylens without previews',
);
/** Those that the cases on previews compare. */
export const PREVIEW_LIBRARIES = ['native', 'vanilla-lazyload', 'lazylens without previews', 'lazylens'] as const;

export const MOUNTED_LIBRARIES = ['native', 'next/image', 'next/image, no placeholder', 'lazylens'] as const;

export interface PhotoPage {
  library: Library | (typeof MOUNTED_LIBRARIES)[number];
  count: number;
  columns?: number;
  /** Each image fills a cell of a fixed ratio, in place of being a grid item itself. */
  inCells?: boolean;
  /** Each image has a `srcSet` and `sizes`. */
  isResponsive?: boolean;
  /** The photos have mixed weights, and begin with this one of them. */
  mixedFrom?: number;
  /** Rendered on the server, with this many pictures marked as important. */
  priority?: number;
}

export interface WidgetPage {
  hydrate: 'all' | 'near';
}

/** An album in pages, or one that is held in memory. */
export interface AlbumPage {
  pages?: AlbumIndex;
  items?: AlbumItem[];
  /** `plain images` are in lazylens's virtual gallery, in place of its own. */
  library?: 'masonic' | 'plain images' | 'lazylens';
}

export type PageSettings = PhotoPage | WidgetPage;
