import { useCallback, useImperativeHandle, useMemo, useRef, useState, type ReactElement, type Ref } from 'react';
import type { AlbumItem } from '../../album/album';
import { firstScreenCount } from '../../layout/first-screen';
import { containerPropsOf, settingsOf, sizesOf, type LayoutSettings } from '../../layout/gallery';
import { labelOf } from '../../layout/labels';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { useIsServed } from '../shared/lifecycle';
import { useLatest } from '../shared/use-latest';
import { FailureNotice } from './failure-notice';
import type { GalleryParts } from './parts';
import { PlainGallery } from './plain-gallery';
import type { LazyGalleryProps, WithEitherSource, WithPages } from './props';
import { Tile } from './tile';
import { useSource, type Source } from './use-source';
import { VirtualGallery } from './virtual-gallery';

/** What the lightbox needs of its gallery. */
export interface GalleryHandle {
  element: Element | null;
  /** Puts the focus on this tile, unless something has it. */
  takeFocusBack(index: number): void;
}

interface GalleryProps<T extends AcceptedImageProps> extends WithEitherSource<LazyGalleryProps<T>> {
  source: Source<T>;
  handle?: Ref<GalleryHandle>;
  linkOf?: (image: T) => string;
  /** A tile that must be in the DOM. */
  heldIndex?: number;
}

/** Lays out a list of pictures as justified rows, masonry or a grid. */
export function LazyGallery(props: WithPages<LazyGalleryProps<AlbumItem>>): ReactElement;
export function LazyGallery<T extends AcceptedImageProps>(props: LazyGalleryProps<T>): ReactElement;
export function LazyGallery<T extends AcceptedImageProps>(props: WithEitherSource<LazyGalleryProps<T>>): ReactElement {
  return <Gallery {...props} source={useSource(props.images, props.pages)} />;
}

function useSettings(given: LayoutSettings, isVirtual: boolean): LayoutSettings {
  const settings = isVirtual ? { ...given, hasFixedCaptions: true } : given;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- these are all of its values
  return useMemo(() => settings, Object.values(settings));
}

export function Gallery<T extends AcceptedImageProps>(props: GalleryProps<T>): ReactElement {
  const { source, handle, linkOf, heldIndex, ...given } = props;
  const { maxDensity, renderItem, renderSection, onSelect, virtual, pages, style, ...shared } = given;
  const { labels, priority = 0 } = props;
  const { catalogue, items, hasFailed } = source;
  const isVirtual = Boolean(virtual || pages);
  const settings = useSettings(settingsOf(props, Boolean(renderItem)), isVirtual);
  const [isServed] = useState(useIsServed());
  const [previewed] = useState(() => (isServed && priority > 0 ? firstScreenCount(settings, catalogue.outline) : 0));
  const element = useRef<HTMLDivElement>(null);
  const latestOnSelect = useLatest(onSelect);
  const select = useCallback((image: T, index: number) => latestOnSelect.current?.(image, index), [latestOnSelect]);
  useImperativeHandle(handle, () => ({
    element: element.current,
    takeFocusBack(index) {
      if (document.activeElement !== document.body) return;
      element.current?.querySelector<HTMLElement>(`[data-tile="${index}"] :is(a,button)`)?.focus();
    },
  }));

  const areAllTabStops = Boolean(onSelect ?? renderItem);
  const renderTile: GalleryParts['renderTile'] = (tile) => {
    const { index } = tile;
    const image = items[index];
    // A served picture with priority is requested before there is a layout to measure.
    const sizes = isServed && index < priority ? `auto,${sizesOf(settings, tile.pictureRatio)}` : undefined;
    return (
      <Tile
        key={catalogue.keyOf(index)}
        {...tile}
        image={image}
        label={labelOf(image, index, labels)}
        link={image && linkOf?.(image)}
        priority={index < priority}
        preloadPreview={index < previewed || undefined}
        sizes={sizes}
        maxDensity={maxDensity}
        tabIndex={pages && areAllTabStops ? tabIndexOf(image) : undefined}
        renderItem={renderItem}
        onSelect={onSelect && select}
      />
    );
  };

  const attributes = containerPropsOf(shared);
  const parts = { element, attributes, style, settings, catalogue, renderTile, renderSection };
  if (!isVirtual) return <PlainGallery {...parts} />;
  return (
    <VirtualGallery {...parts} items={items} areAllTabStops={areAllTabStops} heldIndex={heldIndex}>
      {hasFailed && <FailureNotice labels={labels} onRetry={catalogue.store!.retry} />}
    </VirtualGallery>
  );
}

/** A tile takes the focus in place of the control that it will hold, and hands it on when its item arrives. */
function tabIndexOf(image?: object): number {
  return image ? -1 : 0;
}
