export const LIBRARIES = [
  'native',
  'react-lazyload',
  'react-lazyload, debounce',
  'vanilla-lazyload',
  'lazylens',
] as const;
export type Library = (typeof LIBRARIES)[number];

export interface PhotoPage {
  library: Library;
  count: number;
  columns?: number;
  /** Each image fills a cell of a fixed ratio, in place of being a grid item itself. */
  inCells?: boolean;
  /** Each image has a `srcSet` and `sizes`. */
  isResponsive?: boolean;
  /** Rendered on the server, with this many pictures marked as important. */
  priority?: number;
}

export interface WidgetPage {
  hydrate: 'all' | 'near';
}

export type PageSettings = PhotoPage | WidgetPage;
