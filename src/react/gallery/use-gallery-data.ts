// Where a gallery's items come from: its `images`, or its `pages`.
import { useMemo, useSyncExternalStore } from 'react';
import { findIndexProblem, type AlbumIndex } from '../../album/index-format';
import { createBlocks, computeItemKeys, computeOutline } from '../../layout/outline';
import type { LazyImageProps } from '../../markup/image/image-props';
import { Chunk } from '../shared/chunk';
import { subscribeToNothing } from '../shared/lifecycle';
import { useLazyModule } from '../shared/use-lazy-module';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import type { GalleryData } from './types';
import type virtualCode from './virtual/code';

export type VirtualCode = typeof virtualCode;

export interface GalleryDataWithCode<T> extends GalleryData<T> {
  /** For `virtual` and `pages`, once it has arrived. */
  code?: VirtualCode;
}

function dataFromImages(items: readonly LazyImageProps[]): GalleryData {
  const keys = computeItemKeys(items);
  let indices: Map<string, number> | undefined;
  function getItemIndex(key: string): number | undefined {
    indices ??= new Map(keys.map((each, index) => [each, index]));
    return indices.get(key);
  }
  return { structure: { outline: computeOutline(items), getItemKey: (index) => keys[index]!, getItemIndex }, items };
}

/** Only the first items, which the index includes, are loaded at this point. */
function dataFromPages(index: AlbumIndex): GalleryData {
  const problem = findIndexProblem(index);
  if (problem) throw new TypeError(`lazylens: LazyGallery's pages ${problem}.`);
  const { shapes, tiles, first, sections = [{ count: tiles.length }] } = index;
  const outline = {
    ratios: tiles.map((tile) => shapes[tile]!.ratio),
    hasCaptions: tiles.map((tile) => Boolean(shapes[tile]!.caption)),
    blocks: createBlocks(sections),
  };
  const items = [...first];
  items.length = tiles.length;
  return { structure: { outline, getItemKey: String, getItemIndex: Number, index }, items };
}

const VIRTUAL_CODE = /* @__PURE__ */ new Chunk(() => import('./virtual/code'));

interface DataProps<T> {
  images?: readonly T[];
  pages?: AlbumIndex;
  virtual?: boolean;
}

export function useGalleryData<T extends LazyImageProps>({
  images,
  pages,
  virtual,
}: DataProps<T>): GalleryDataWithCode<T> {
  if (!images === !pages) throw new TypeError('lazylens: LazyGallery takes either images or pages.');
  const { code, retry } = useLazyModule(VIRTUAL_CODE, Boolean(virtual || pages));
  // A server component sends a new but equal index on each refresh. Comparing by text keeps the loaded pages.
  const indexText = useMemo(() => JSON.stringify(pages), [pages]);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- indexText stands for pages
  const initialData = useMemo(() => (images ? dataFromImages(images) : dataFromPages(pages!)), [images, indexText]);
  const Album = pages && code?.PagedAlbum;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- later indexes go to setIndex
  const album = useMemo(() => Album && new Album(initialData.structure), [Album]);
  useIsomorphicLayoutEffect(() => album?.setIndex(initialData.structure), [album, initialData]);
  const snapshot = (): GalleryData => album?.data() ?? initialData;
  const data = useSyncExternalStore(album?.subscribe ?? subscribeToNothing, snapshot, snapshot);
  return { retry, code, ...(data as GalleryData<T>) };
}
