import { useCallback, useMemo, useRef, useState } from 'react';
import type { CSSProperties, ReactElement, RefObject } from 'react';
import type { AlbumItem } from '../../album/album';
import { countInitialTiles } from '../../layout/first-screen';
import { getContainerProps, resolveSettings, getSizes, type LayoutSettings } from '../../layout/gallery';
import { getTileLabel } from '../../layout/labels';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { developmentWarnings } from '../../markup/warn';
import { useIsServed } from '../shared/lifecycle';
import { useLatest } from '../shared/use-latest';
import { FailureNotice } from '../shared/failure-notice';
import type { GalleryParts } from './parts';
import { PlainGallery } from './plain-gallery';
import type { LazyGalleryProps, WithEitherSource, WithPages } from './props';
import { LateScrubber, ROOM_FOR_RAIL } from './scrubber/late-scrubber';
import { Tile } from './tile';
import { useSectionLink } from './use-section-link';
import { useSource, type SourceWithCode } from './use-source';
import { VirtualGallery } from './virtual-gallery';

interface GalleryProps<T extends AcceptedImageProps> extends WithEitherSource<LazyGalleryProps<T>> {
  source: SourceWithCode<T>;
  element: RefObject<HTMLDivElement | null>;
  linkOf?: (image: T) => string | undefined;
  /** A tile that must be in the DOM. */
  heldIndex?: number;
}

const ON_THE_SCREEN: CSSProperties = { position: 'sticky', top: '40%', height: 0, zIndex: 1 };

/** Lays out a list of pictures as justified rows, masonry or a grid. */
export function LazyGallery(props: WithPages<LazyGalleryProps<AlbumItem>>): ReactElement;
export function LazyGallery<T extends AcceptedImageProps>(props: LazyGalleryProps<T>): ReactElement;
export function LazyGallery<T extends AcceptedImageProps>(props: WithEitherSource<LazyGalleryProps<T>>): ReactElement {
  return <Gallery {...props} source={useSource(props)} element={useRef(null)} />;
}

function useSettings(given: LayoutSettings, isVirtual: boolean): LayoutSettings {
  const settings = isVirtual ? { ...given, hasFixedCaptions: true } : given;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- these are all of its values
  return useMemo(() => settings, Object.values(settings));
}

function useTileRenderer<T extends AcceptedImageProps>(
  props: GalleryProps<T>,
  settings: LayoutSettings,
): GalleryParts['renderTile'] {
  const { source, linkOf, labels, priority = 0, maxDensity, pages, renderItem, onSelect } = props;
  const { catalogue, items } = source;
  const [isServed] = useState(useIsServed());
  const [previewCount] = useState(() =>
    isServed && priority > 0 ? countInitialTiles(settings, catalogue.outline) : 0,
  );
  const latestOnSelect = useLatest(onSelect);
  const select = useCallback((image: T, index: number) => latestOnSelect.current?.(image, index), [latestOnSelect]);

  return (tile) => {
    const { index } = tile;
    const image = items[index];
    // A served picture with priority is requested before there is a layout to measure.
    const sizes = isServed && index < priority ? `auto,${getSizes(settings, tile.imageRatio)}` : undefined;
    return (
      <Tile
        key={catalogue.keyOf(index)}
        {...tile}
        image={image}
        label={getTileLabel(image, index, labels)}
        link={image && linkOf?.(image)}
        priority={index < priority}
        preloadPreview={index < previewCount || undefined}
        sizes={sizes}
        maxDensity={maxDensity}
        tabIndex={pages && (onSelect ?? renderItem) ? tabIndexOf(image) : undefined}
        renderItem={renderItem}
        onSelect={onSelect && select}
      />
    );
  };
}

export function Gallery<T extends AcceptedImageProps>(props: GalleryProps<T>): ReactElement {
  const { source, element, linkOf, heldIndex, ...given } = props;
  const { maxDensity, renderItem, renderSection, onSelect, virtual, pages, scrubber, ...shared } = given;
  const { labels } = props;
  const { catalogue, items, retry, code } = source;
  const { blocks } = catalogue.outline;
  const isVirtual = Boolean(virtual || pages);
  const settings = useSettings(resolveSettings(props, Boolean(renderItem)), isVirtual);
  const renderTile = useTileRenderer(props, settings);
  useSectionLink(element, blocks);

  if (scrubber) developmentWarnings()?.warnOfScrubberWithoutSections(blocks);
  const hasRail = scrubber && blocks.length > 1;
  const rail = hasRail && <LateScrubber element={element} blocks={blocks} isVirtual={isVirtual} labels={labels} />;
  const style = hasRail ? { ...ROOM_FOR_RAIL, ...props.style } : props.style;
  const parts = {
    element,
    attributes: getContainerProps(shared),
    style,
    settings,
    catalogue,
    renderTile,
    renderSection,
  };
  if (!isVirtual) return <PlainGallery {...parts}>{rail}</PlainGallery>;
  const areAllTabStops = Boolean(onSelect ?? renderItem);
  return (
    <VirtualGallery {...parts} code={code} items={items} areAllTabStops={areAllTabStops} heldIndex={heldIndex}>
      {rail}
      {retry && (
        <div style={ON_THE_SCREEN}>
          <FailureNotice labels={labels} onRetry={retry} />
        </div>
      )}
    </VirtualGallery>
  );
}

/** A tile takes the focus in place of the control that it will hold, and hands it on when its item arrives. */
function tabIndexOf(image?: object): number {
  return image ? -1 : 0;
}
