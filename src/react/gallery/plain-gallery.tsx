import { useMemo, useState, type ReactElement } from 'react';
import { onResize } from '../../core/dom/resize';
import { addStylesheet } from '../../core/dom/stylesheet';
import { layoutBlock } from '../../layout/gallery';
import { getColumnCount, MASONRY_IN_PRINT } from '../../layout/masonry';
import { developmentWarnings } from '../../markup/warn';
import { getOnlyBlock, renderBlocks } from '../../static/section';
import { useIsServerRender } from '../shared/lifecycle';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import type { BaseGalleryProps } from './types';

/** Masonry's number of columns. Undefined in server HTML, and for the other layouts. */
function useColumns({ element, settings }: BaseGalleryProps): number | undefined {
  const isMasonry = settings.layout === 'masonry';
  const isServerRender = useIsServerRender();
  const [columns, setColumns] = useState(() =>
    isMasonry && !isServerRender ? getColumnCount(innerWidth, settings) : undefined,
  );
  useIsomorphicLayoutEffect(() => {
    const gallery = element.current;
    if (!gallery || !isMasonry) return;
    addStylesheet(MASONRY_IN_PRINT);
    const measure = (): void => {
      const block = gallery.matches('[data-masonry]') ? gallery : gallery.querySelector('[data-masonry]');
      // The single grid track's size is the width that percentages refer to, without the padding.
      const width = parseFloat(getComputedStyle(block ?? gallery).gridTemplateColumns) || 0;
      setColumns(getColumnCount(width, settings));
    };
    measure();
    return onResize(gallery, measure);
  }, [isMasonry, settings]);
  return columns;
}

/** All tiles are in the DOM, and CSS places them. */
export function PlainGallery(galleryProps: BaseGalleryProps): ReactElement {
  const { element, attributes, style, settings, structure, renderTile, renderSection, children } = galleryProps;
  const { outline } = structure;
  developmentWarnings()?.warnOfManyTiles(outline.ratios.length);
  const columns = useColumns(galleryProps);
  const blockLayouts = useMemo(
    () => outline.blocks.map((block) => layoutBlock(settings, outline, block, columns)),
    [settings, outline, columns],
  );
  const onlyBlock = getOnlyBlock(blockLayouts);
  return (
    <div {...onlyBlock?.attributes} {...attributes} ref={element} style={{ ...onlyBlock?.container, ...style }}>
      {children}
      {renderBlocks(blockLayouts, { gap: settings.gap, renderTile, renderSection })}
    </div>
  );
}
