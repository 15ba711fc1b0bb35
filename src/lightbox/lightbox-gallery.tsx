'use client';

import { useEffect, useRef, type ReactElement } from 'react';
import type { AlbumItem } from '../album/album';
import { getItemName, getTileFields, type TileFields } from '../layout/item';
import type { AcceptedImageProps, LazyImageProps } from '../markup/image/image-props';
import { Gallery } from '../react/gallery/lazy-gallery';
import type { LazyGalleryProps, WithImagesOrPages, WithPages } from '../react/gallery/props';
import { useGalleryData } from '../react/gallery/use-source';
import { linkTo } from './history/link';
import { prefetchLightbox } from './stage/load';
import { useAlbumPages } from './use-album-pages';
import { useLightbox, type SharedLightboxProps } from './use-lightbox';
import { useLinkBase } from './use-link-base';

export interface LightboxGalleryProps<T extends AcceptedImageProps = LazyImageProps & TileFields>
  extends LazyGalleryProps<T>, SharedLightboxProps {}

/** Wraps the user's handler of an event which shows that the reader may open a photo. */
function withIntent<Event>(handler?: (event: Event) => void): (event: Event) => void {
  return (event) => {
    handler?.(event);
    prefetchLightbox();
  };
}

/** A LazyGallery whose tiles open in a lightbox. */
export function LightboxGallery(props: WithPages<LightboxGalleryProps<AlbumItem>>): ReactElement;
export function LightboxGallery<T extends AcceptedImageProps>(props: LightboxGalleryProps<T>): ReactElement;
export function LightboxGallery<T extends AcceptedImageProps>(
  props: WithImagesOrPages<LightboxGalleryProps<T>>,
): ReactElement {
  const { lightbox, shareable, open, onOpenChange, onSelect, onPointerMove, onPointerDown, onFocus, ...rest } = props;
  const { labels, maxDensity, pages, renderItem } = props;
  const data = useGalleryData(props);
  const { items, retry } = data;
  const { store, estimateIndex } = data.structure;
  const holder = useRef<HTMLDivElement>(null);
  // By its place, as a tile whose page has not come has no name, and two items may have the same.
  const elementOf = (at: number): HTMLElement | null | undefined =>
    holder.current?.querySelector(`[data-tile="${at}"]`);
  const onPage = { items, estimateIndex, holder, elementOf, retry, labels, maxDensity };
  const { index, isOpen, soughtName, hasLinks, openAt, stage } = useLightbox(props, onPage);

  useAlbumPages(store, isOpen ? index : undefined, soughtName);
  const isSeeking = Boolean(pages && soughtName);
  useEffect(() => {
    if (isSeeking) prefetchLightbox();
  }, [isSeeking]);

  const linkBase = useLinkBase();
  function getLink(item: T): string | undefined {
    const href = renderItem ? undefined : getTileFields(item).href;
    return href ?? (hasLinks ? linkBase + linkTo(getItemName(item)) : undefined);
  }

  function select(image: T, at: number): void {
    onSelect?.(image, at);
    openAt(at);
  }

  return (
    <>
      <Gallery
        {...rest}
        data={data}
        pinnedIndex={index}
        element={holder}
        getLink={getLink}
        onSelect={select}
        onPointerMove={withIntent(onPointerMove)}
        onPointerDown={withIntent(onPointerDown)}
        onFocus={withIntent(onFocus)}
      />
      {stage}
    </>
  );
}
