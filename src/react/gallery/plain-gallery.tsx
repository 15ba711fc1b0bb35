import { useMemo, useState, type ReactElement } from 'react';
import { onResize } from '../../core/dom/resize';
import { addStylesheet } from '../../core/dom/stylesheet';
import { planBlock } from '../../layout/gallery';
import { columnsAt, MASONRY_IN_PRINT } from '../../layout/masonry';
import { developmentWarnings } from '../../markup/warn';
import { loneBlockOf, renderBlocks } from '../../static/section';
import { useIsServed } from '../shared/lifecycle';
import { useCommitEffect } from '../shared/use-latest';
import type { GalleryParts } from './parts';

/** Masonry's number of columns. Unknown in server HTML, and for the other layouts. */
function useColumns({ element, settings }: GalleryParts): number | undefined {
  const isMasonry = settings.layout === 'masonry';
  const isServed = useIsServed();
  const [columns, setColumns] = useState(() => (isMasonry && !isServed ? columnsAt(innerWidth, settings) : undefined));
  useCommitEffect(() => {
    const gallery = element.current;
    if (!gallery || !isMasonry) return;
    addStylesheet(MASONRY_IN_PRINT);
    const measure = (): void => {
      const block = gallery.matches('[data-masonry]') ? gallery : gallery.querySelector('[data-masonry]');
      // The one track's size is the width that percentages refer to, whatever the padding.
      const width = parseFloat(getComputedStyle(block ?? gallery).gridTemplateColumns) || 0;
      setColumns(columnsAt(width, settings));
    };
    measure();
    return onResize(gallery, measure);
  }, [isMasonry, settings]);
  return columns;
}

/** All tiles are in the DOM, and CSS places them. */
export function PlainGallery(parts: GalleryParts): ReactElement {
  const { element, attributes, style, settings, catalogue, renderTile, renderSection, children } = parts;
  const { outline } = catalogue;
  developmentWarnings()?.ofManyTiles(outline.ratios.length);
  const columns = useColumns(parts);
  const plans = useMemo(
    () => outline.blocks.map((block) => planBlock(settings, outline, block, columns)),
    [settings, outline, columns],
  );
  const lone = loneBlockOf(plans);
  return (
    <div {...lone?.attributes} {...attributes} ref={element} style={{ ...lone?.container, ...style }}>
      {children}
      {renderBlocks(plans, { gap: settings.gap, renderTile, renderSection })}
    </div>
  );
}
