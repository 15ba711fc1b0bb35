'use client';

import { useCallback, useMemo, useRef, useState } from 'react';
import type { CSSProperties, ReactElement, RefObject } from 'react';
import type { AlbumItem } from '../../album/album';
import { countInitialTiles } from '../../layout/initial-tiles';
import { getContainerProps, resolveSettings, getSizes, type LayoutSettings } from '../../layout/gallery';
import { getTileLabel } from '../../layout/labels';
import type { LazyImageProps } from '../../markup/image/image-props';
import { developmentWarnings } from '../../markup/warn';
import { useIsServerRender } from '../shared/lifecycle';
import { useLatest } from '../shared/use-latest';
import { FailureNotice } from '../shared/failure-notice';
import type { BaseGalleryProps } from './types';
import { PlainGallery } from './plain-gallery';
import type { LazyGalleryProps, WithImagesOrPages, WithPages } from './props';
import { LazyScrubber, RAIL_GUTTER } from './scrubber/lazy-scrubber';
import { Tile } from './tile';
import { useSectionLink } from './use-section-link';
import { useGalleryData, type GalleryDataWithCode } from './use-gallery-data';
import { VirtualGallery } from './virtual-gallery';

interface GalleryProps<T extends LazyImageProps> extends WithImagesOrPages<LazyGalleryProps<T>> {
  data: GalleryDataWithCode<T>;
  element: RefObject<HTMLDivElement | null>;
  getLink?: (item: T) => string | undefined;
  /** A tile that must be in the DOM. */
  pinnedIndex?: number;
}

const STICKY_NOTICE: CSSProperties = { position: 'sticky', top: '40%', height: 0, zIndex: 1 };

/** Lays out a list of images as justified rows, masonry or a grid. */
export function LazyGallery(props: WithPages<LazyGalleryProps<AlbumItem>>): ReactElement;
export function LazyGallery<T extends LazyImageProps>(props: LazyGalleryProps<T>): ReactElement;
export function LazyGallery<T extends LazyImageProps>(props: WithImagesOrPages<LazyGalleryProps<T>>): ReactElement {
  return <Gallery {...props} data={useGalleryData(props)} element={useRef(null)} />;
}

function useSettings(given: LayoutSettings, isVirtual: boolean): LayoutSettings {
  const settings = isVirtual ? { ...given, hasFixedCaptions: true } : given;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the dependencies are all of its values
  return useMemo(() => settings, Object.values(settings));
}

function useTileRenderer<T extends LazyImageProps>(
  props: GalleryProps<T>,
  settings: LayoutSettings,
): BaseGalleryProps['renderTile'] {
  const { data, getLink, labels, priority = 0, maxDensity, pages, renderItem, onSelect } = props;
  const { structure, items } = data;
  const [isServerRender] = useState(useIsServerRender());
  const [previewCount] = useState(() =>
    isServerRender && priority > 0 ? countInitialTiles(settings, structure.outline) : 0,
  );
  const latestOnSelect = useLatest(onSelect);
  const select = useCallback((item: T, index: number) => latestOnSelect.current?.(item, index), [latestOnSelect]);

  return (tile) => {
    const { index } = tile;
    const item = items[index];
    // A server-rendered priority image is requested before layout, so it needs an estimated `sizes`.
    const sizes = isServerRender && index < priority ? `auto,${getSizes(settings, tile.imageRatio)}` : undefined;
    return (
      <Tile
        key={structure.getItemKey(index)}
        {...tile}
        item={item}
        label={getTileLabel(item, index, labels)}
        link={item && getLink?.(item)}
        priority={index < priority}
        preloadPreview={index < previewCount || undefined}
        sizes={sizes}
        maxDensity={maxDensity}
        tabIndex={pages && (onSelect ?? renderItem) ? getTabIndex(item) : undefined}
        renderItem={renderItem}
        onSelect={onSelect && select}
      />
    );
  };
}

export function Gallery<T extends LazyImageProps>(props: GalleryProps<T>): ReactElement {
  const { data, element, getLink, pinnedIndex, ...given } = props;
  const { maxDensity, renderItem, renderSection, onSelect, virtual, pages, scrubber, ...shared } = given;
  const { labels } = props;
  const { structure, items, retry, code } = data;
  const { blocks } = structure.outline;
  const isVirtual = Boolean(virtual || pages);
  const settings = useSettings(resolveSettings(props, Boolean(renderItem)), isVirtual);
  const renderTile = useTileRenderer(props, settings);
  useSectionLink(element, blocks);

  if (scrubber) developmentWarnings()?.warnOfScrubberWithoutSections(blocks);
  const hasRail = scrubber && blocks.length > 1;
  const rail = hasRail && <LazyScrubber element={element} blocks={blocks} isVirtual={isVirtual} labels={labels} />;
  const style = hasRail ? { ...RAIL_GUTTER, ...props.style } : props.style;
  const galleryProps = {
    element,
    attributes: getContainerProps(shared),
    style,
    settings,
    structure,
    renderTile,
    renderSection,
  };
  if (!isVirtual) return <PlainGallery {...galleryProps}>{rail}</PlainGallery>;
  const areAllTabStops = Boolean(onSelect ?? renderItem);
  return (
    <VirtualGallery
      {...galleryProps}
      code={code}
      items={items}
      areAllTabStops={areAllTabStops}
      pinnedIndex={pinnedIndex}
    >
      {rail}
      {retry && (
        <div style={STICKY_NOTICE}>
          <FailureNotice labels={labels} onRetry={retry} />
        </div>
      )}
    </VirtualGallery>
  );
}

/** While its item is loading, a tile is focusable itself. It passes the focus to its control when that mounts. */
function getTabIndex(item?: object): number {
  return item ? -1 : 0;
}
