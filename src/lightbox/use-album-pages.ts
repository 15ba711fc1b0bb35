// Fetches what the lightbox needs of an album in pages.
import { useEffect } from 'react';
import type { PageStore } from '../react/gallery/pages/page-store';

/** A slide's neighbours are prepared, and theirs must be known by then. */
const NEIGHBOUR_OFFSETS = [0, 1, -1, 2, -2];

/** `pendingName` is that of an item that should be open, and is not among the loaded ones. */
export function useAlbumPages(store: PageStore | undefined, openIndex?: number, pendingName?: string): void {
  // After every render, as each file that arrives causes one.
  useEffect(() => {
    if (!store) return;
    const count = store.items.length;
    store.need(
      'slides',
      openIndex === undefined ? [] : NEIGHBOUR_OFFSETS.map((step) => (openIndex + step + count) % count),
    );
    // A manifest's keys are composed.
    store.need('link', [], pendingName?.normalize());
  });
}
