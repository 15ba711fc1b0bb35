// Fetches what the lightbox needs of an album in pages.
import { useEffect } from 'react';
import type { PageStore } from '../react/gallery/pages/page-store';

/** The lightbox preloads a slide's neighbours, so items two steps away must be loaded before the next step. */
const NEIGHBOUR_OFFSETS = [0, 1, -1, 2, -2];

/** `pendingName` names an item that should be open but has not loaded. */
export function useAlbumPages(store: PageStore | undefined, openIndex?: number, pendingName?: string): void {
  // After every render, because each file that arrives causes one.
  useEffect(() => {
    if (!store) return;
    const count = store.items.length;
    store.need(
      'slides',
      openIndex === undefined ? [] : NEIGHBOUR_OFFSETS.map((step) => (openIndex + step + count) % count),
    );
    // A manifest's keys are in Unicode NFC.
    store.need('link', [], pendingName?.normalize());
  });
}
