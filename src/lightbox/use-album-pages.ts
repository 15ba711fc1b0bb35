// Fetches what the lightbox needs of an album in pages.
import { useEffect } from 'react';
import type { PageStore } from '../react/gallery/pages/page-store';

/** A slide's neighbours are prepared, and theirs must be known by then. */
const AROUND = [0, 1, -1, 2, -2];

/** The file that lists a name and, once that is here, the name's page. */
function filesFor(store: PageStore, name: string): string[] {
  const { names = [], pages } = store.index;
  const list = names.filter(({ from }) => from <= name).at(-1)?.file;
  if (!list) return [];
  const id = (store.contentOf(list) as Record<string, unknown> | undefined)?.[name];
  const page = pages.find((each) => each.id === id);
  return page ? [list, page.file] : [list];
}

/** `soughtName` is that of an item that should be open, and is not among the loaded ones. */
export function useAlbumPages(store: PageStore | undefined, openIndex?: number, soughtName?: string | null): void {
  // After every render, as each file that arrives causes one.
  useEffect(() => {
    if (!store) return;
    const count = store.index.tiles.length;
    store.needItems('slides', openIndex === undefined ? [] : AROUND.map((step) => (openIndex + step + count) % count));
    store.need('link', soughtName ? filesFor(store, soughtName) : []);
  });
}
