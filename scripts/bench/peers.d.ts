// The peers are installed only for a benchmark run, so the type checker gets the little that is used of them here.
declare module 'react-lazyload' {
  const LazyLoad: import('react').ComponentType<
    import('react').PropsWithChildren<{ height: number; debounce?: boolean }>
  >;
  export default LazyLoad;
}
declare module 'vanilla-lazyload' {
  export default class LazyLoad {
    destroy(): void;
  }
}
declare module 'plaiceholder' {
  export function getPlaiceholder(bytes: Buffer): Promise<unknown>;
}
declare module '@11ty/eleventy-img' {
  export default function image(file: string, options: object): Promise<unknown>;
}
declare module 'next/image' {
  const Image: import('react').ComponentType<Record<string, unknown>>;
  export default Image;
}
declare module 'masonic' {
  export function Masonry<Item>(props: {
    items: Item[];
    render: import('react').ComponentType<{ data: Item }>;
    columnWidth: number;
    columnGutter: number;
  }): import('react').ReactElement;
}
