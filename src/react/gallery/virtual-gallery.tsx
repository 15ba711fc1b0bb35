import { memo, useMemo, useState, type ReactElement } from 'react';
import { FIRST_ITEMS } from '../../album/index-format';
import type { BlockLayout } from '../../layout/gallery';
import { Section } from '../../static/section';
import { useIsServerRender } from '../shared/lifecycle';
import { unmeasuredBlocks } from './first-tiles';
import type { VirtualGalleryProps } from './types';
import type { VirtualCode } from './use-gallery-data';
import type { VirtualRange } from './virtual/range';

/** Most sections have no mounted tiles, and need not re-render on each scroll. */
const MemoSection = /* @__PURE__ */ memo(Section);

/**
 * Mounts only the tiles near the viewport, each where it would be in the plain gallery. The virtualizer is loaded on
 * demand. All elements are rendered here, so that the first tiles stay mounted when it arrives.
 */
export function VirtualGallery(props: VirtualGalleryProps & { code?: VirtualCode }): ReactElement {
  const { code, element, attributes, style, settings, structure, renderTile, renderSection, children } = props;
  const { outline } = structure;
  const [mustWait] = useState(useIsServerRender() || !code);
  const [range, setRange] = useState<VirtualRange>({ near: [], inUse: [] });
  const { width, density } = range;
  const measured = useMemo(
    () => (width ? code?.measure(settings, outline, width, density) : undefined),
    [code, settings, outline, width, density],
  );
  // Without layout, as in jsdom, the first tiles are rendered so that tests have something to find.
  const hasFirstTiles = mustWait || width === 0;
  const blocks = useMemo(
    () => measured?.blocks ?? unmeasuredBlocks(settings, outline, hasFirstTiles),
    [settings, outline, measured, hasFirstTiles],
  );
  const selectTiles = measured && code?.createTileSelector(props, range, measured);

  function renderBlock({ tiles: firstTiles, ...blockLayout }: BlockLayout): ReactElement {
    const tiles = (selectTiles?.(blockLayout.block) ?? firstTiles).map((tile) =>
      measured || tile.index < FIRST_ITEMS ? renderTile(tile) : <div key={`after ${tile.index}`} style={tile.style} />,
    );
    if (blockLayout.filler) tiles.push(<div key="filler" style={blockLayout.filler} />);
    return (
      <MemoSection key={blockLayout.block.id} {...blockLayout} gap={settings.gap} renderSection={renderSection}>
        {tiles.length > 0 && tiles}
      </MemoSection>
    );
  }

  return (
    <>
      <div {...attributes} data-virtual="" ref={element} style={style}>
        {children}
        {blocks.map(renderBlock)}
      </div>
      {code && (
        <code.VirtualizerBinding galleryProps={props} range={range} measured={measured} onRangeChange={setRange} />
      )}
    </>
  );
}
