// Where a gallery's items come from: its `images`, or its `pages`.
import { useMemo, useSyncExternalStore } from 'react';
import { faultOfIndex, type AlbumIndex } from '../../album/index-format';
import type { Items } from '../../layout/item';
import { blocksOf, keysOf, outlineOf, type Outline } from '../../layout/outline';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { subscribeToNothing } from '../shared/lifecycle';
import { PageStore } from './pages/page-store';

/** What stays the same while pages come and go. */
export interface Catalogue {
  outline: Outline;
  /** A key stays with its item when the list changes. */
  keyOf: (index: number) => string;
  indexOf: (key: string) => number | undefined;
  store?: PageStore;
}

export interface Source<T> {
  catalogue: Catalogue;
  items: Items<T>;
  hasFailed: boolean;
}

function catalogueOfImages(images: readonly AcceptedImageProps[]): Catalogue {
  const keys = keysOf(images);
  let indices: Map<string, number> | undefined;
  return {
    outline: outlineOf(images),
    keyOf: (index) => keys[index]!,
    indexOf(key) {
      indices ??= new Map(keys.map((each, index) => [each, index]));
      return indices.get(key);
    },
  };
}

function catalogueOfPages(index: AlbumIndex): Catalogue {
  const fault = faultOfIndex(index);
  if (fault) throw new TypeError(`lazylens: LazyGallery's pages ${fault}.`);
  const { shapes, tiles, sections = [{ count: tiles.length }] } = index;
  return {
    outline: {
      ratios: tiles.map((tile) => shapes[tile]!.ratio),
      hasCaptions: tiles.map((tile) => Boolean(shapes[tile]!.caption)),
      blocks: blocksOf(sections),
    },
    keyOf: String,
    indexOf: (key) => (Number(key) < tiles.length ? Number(key) : undefined),
    store: new PageStore(index),
  };
}

export function useSource<T extends AcceptedImageProps>(images?: readonly T[], pages?: AlbumIndex): Source<T> {
  if (!images === !pages) throw new TypeError('lazylens: LazyGallery takes either images or pages.');
  // A server component sends an equal index anew with each refresh, and the pages that are here must stay.
  const indexText = useMemo(() => JSON.stringify(pages), [pages]);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the text stands for the index
  const catalogue = useMemo(() => (images ? catalogueOfImages(images) : catalogueOfPages(pages!)), [images, indexText]);
  const { store } = catalogue;
  const snapshot = (): PageStore['loaded'] | undefined => store?.loaded;
  const loaded = useSyncExternalStore(store?.subscribe ?? subscribeToNothing, snapshot, snapshot);
  return { catalogue, items: images ?? (loaded!.items as Items<T>), hasFailed: Boolean(loaded?.hasFailed) };
}
