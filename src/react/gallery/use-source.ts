// Where a gallery's items come from: its `images`, or its `pages`.
import { useMemo, useSyncExternalStore } from 'react';
import { findIndexProblem, type AlbumIndex } from '../../album/index-format';
import { createBlocks, computeItemKeys, computeOutline } from '../../layout/outline';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { Chunk } from '../shared/chunk';
import { subscribeToNothing } from '../shared/lifecycle';
import { useLateCode } from '../shared/use-late-code';
import { useCommitEffect } from '../shared/use-latest';
import type { Source } from './parts';
import type virtualCode from './virtual/code';

export type VirtualCode = typeof virtualCode;

export interface SourceWithCode<T> extends Source<T> {
  /** For `virtual` and `pages`, once it has arrived. */
  code?: VirtualCode;
}

function sourceOfImages(items: readonly AcceptedImageProps[]): Source {
  const keys = computeItemKeys(items);
  let indices: Map<string, number> | undefined;
  function indexOf(key: string): number | undefined {
    indices ??= new Map(keys.map((each, index) => [each, index]));
    return indices.get(key);
  }
  return { catalogue: { outline: computeOutline(items), keyOf: (index) => keys[index]!, indexOf }, items };
}

/** With only the items that the index itself holds. */
function sourceOfPages(index: AlbumIndex): Source {
  const fault = findIndexProblem(index);
  if (fault) throw new TypeError(`lazylens: LazyGallery's pages ${fault}.`);
  const { shapes, tiles, first, sections = [{ count: tiles.length }] } = index;
  const outline = {
    ratios: tiles.map((tile) => shapes[tile]!.ratio),
    hasCaptions: tiles.map((tile) => Boolean(shapes[tile]!.caption)),
    blocks: createBlocks(sections),
  };
  const items = [...first];
  items.length = tiles.length;
  return { catalogue: { outline, keyOf: String, indexOf: Number, index }, items };
}

const VIRTUAL_CODE = /* @__PURE__ */ new Chunk(() => import('./virtual/code'));

interface SourceProps<T> {
  images?: readonly T[];
  pages?: AlbumIndex;
  virtual?: boolean;
}

export function useSource<T extends AcceptedImageProps>({ images, pages, virtual }: SourceProps<T>): SourceWithCode<T> {
  if (!images === !pages) throw new TypeError('lazylens: LazyGallery takes either images or pages.');
  const { code, retry } = useLateCode(VIRTUAL_CODE, Boolean(virtual || pages));
  // A server component sends an equal index anew with each refresh, and the pages that are here must stay.
  const indexText = useMemo(() => JSON.stringify(pages), [pages]);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the text stands for the index
  const given = useMemo(() => (images ? sourceOfImages(images) : sourceOfPages(pages!)), [images, indexText]);
  const Album = pages && code?.PagedAlbum;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- it is offered each later index
  const album = useMemo(() => Album && new Album(given.catalogue), [Album]);
  useCommitEffect(() => album?.offer(given.catalogue), [album, given]);
  const snapshot = (): Source => album?.source() ?? given;
  const source = useSyncExternalStore(album?.subscribe ?? subscribeToNothing, snapshot, snapshot);
  return { retry, code, ...(source as Source<T>) };
}
