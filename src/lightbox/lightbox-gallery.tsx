'use client';

import { useEffect, useRef, type ReactElement } from 'react';
import type { AlbumItem } from '../album/album';
import { getItemName, getTileFields, type TileFields } from '../layout/item';
import type { LazyImageProps } from '../markup/image/image-props';
import { Gallery } from '../react/gallery/lazy-gallery';
import type { LazyGalleryProps, WithImagesOrPages, WithPages } from '../react/gallery/props';
import { useGalleryData } from '../react/gallery/use-gallery-data';
import { linkTo } from './history/link';
import { prefetchLightbox } from './modal/load';
import { useAlbumPages } from './use-album-pages';
import { useLightbox, type SharedLightboxProps } from './use-lightbox';
import { useLinkBase } from './use-link-base';

export interface LightboxGalleryProps<T extends LazyImageProps = LazyImageProps & TileFields>
  extends LazyGalleryProps<T>, SharedLightboxProps {}

/** Wraps the user's event handler, and also prefetches the lightbox's code. */
function withPrefetch<Event>(handler?: (event: Event) => void): (event: Event) => void {
  return (event) => {
    handler?.(event);
    prefetchLightbox();
  };
}

/** A LazyGallery whose tiles open in a lightbox. */
export function LightboxGallery(props: WithPages<LightboxGalleryProps<AlbumItem>>): ReactElement;
export function LightboxGallery<T extends LazyImageProps>(props: LightboxGalleryProps<T>): ReactElement;
export function LightboxGallery<T extends LazyImageProps>(
  props: WithImagesOrPages<LightboxGalleryProps<T>>,
): ReactElement {
  const { lightbox, shareable, open, onOpenChange, onSelect, onPointerMove, onPointerDown, onFocus, ...rest } = props;
  const { labels, maxDensity, pages, renderItem } = props;
  const data = useGalleryData(props);
  const { items, retry } = data;
  const { store, estimateIndex } = data.structure;
  const container = useRef<HTMLDivElement>(null);
  // By index, because a tile whose page has not loaded has no name, and two items may share one.
  const findItemElement = (at: number): HTMLElement | null | undefined =>
    container.current?.querySelector(`[data-tile="${at}"]`);
  const onPage = { items, estimateIndex, container, findItemElement, retry, labels, maxDensity };
  const { index, isOpen, pendingName, hasLinks, openAt, modal } = useLightbox(props, onPage);

  useAlbumPages(store, isOpen ? index : undefined, pendingName);
  const hasPendingName = Boolean(pages && pendingName);
  useEffect(() => {
    if (hasPendingName) prefetchLightbox();
  }, [hasPendingName]);

  const linkBase = useLinkBase();
  function getLink(item: T): string | undefined {
    const href = renderItem ? undefined : getTileFields(item).href;
    return href ?? (hasLinks ? linkBase + linkTo(getItemName(item)) : undefined);
  }

  function select(item: T, at: number): void {
    onSelect?.(item, at);
    openAt(at);
  }

  return (
    <>
      <Gallery
        {...rest}
        data={data}
        pinnedIndex={index}
        element={container}
        getLink={getLink}
        onSelect={select}
        onPointerMove={withPrefetch(onPointerMove)}
        onPointerDown={withPrefetch(onPointerDown)}
        onFocus={withPrefetch(onFocus)}
      />
      {modal}
    </>
  );
}
