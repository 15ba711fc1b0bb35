import { memo, useMemo, useState, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { FIRST_ITEMS } from '../../album/index-format';
import type { Items } from '../../layout/item';
import { Section } from '../../static/section';
import { useIsServed } from '../shared/lifecycle';
import { useNearPages } from './pages/use-near-pages';
import type { GalleryParts } from './parts';
import type { Catalogue } from './use-source';
import { nextTabStops, tabStopsOf } from './virtual/in-use';
import { measure, measuredBlocks, placedTile, unmeasuredBlocks, type VirtualBlock } from './virtual/plan';
import type { Choice } from './virtual/tile-window';
import { BeforeChange, useTileWindow } from './virtual/window-driver';

interface VirtualGalleryProps extends GalleryParts {
  items: Items;
  areAllTabStops: boolean;
  heldIndex?: number;
  /** A notice, which stays on the screen. */
  children?: ReactNode;
}

const ON_THE_SCREEN: CSSProperties = { position: 'sticky', top: '40%', height: 0, zIndex: 1 };

/** Most sections have no tile mounted, and need not render at each scroll. */
const CachedSection = /* @__PURE__ */ memo(Section);

function indicesOf(keys: string[], { indexOf }: Catalogue): number[] {
  return keys.flatMap((key) => indexOf(key) ?? []);
}

/** The indices of the tiles to render, in order. */
function useMounted(props: VirtualGalleryProps, choice: Choice): number[] {
  const { catalogue, items, areAllTabStops, heldIndex } = props;
  const near = useMemo(() => indicesOf(choice.near, catalogue), [choice.near, catalogue]);
  const inUse = indicesOf(choice.inUse, catalogue);
  const stops = useMemo(() => (areAllTabStops ? undefined : tabStopsOf(items)), [areAllTabStops, items]);
  const held = heldIndex === undefined ? inUse : [...inUse, heldIndex];
  useNearPages(catalogue.store, near, held);
  return [...new Set([...near, ...held, ...nextTabStops(inUse, items.length, stops)])].sort((a, b) => a - b);
}

/** Only the tiles near the screen are in the DOM, each at the place that it has in the plain gallery. */
export function VirtualGallery(props: VirtualGalleryProps): ReactElement {
  const { element, attributes, style, settings, catalogue, renderTile, renderSection, children } = props;
  const { outline, keyOf } = catalogue;
  const [isServed] = useState(useIsServed());
  const [choice, setChoice] = useState((): Choice => {
    const served = isServed ? outline.ratios.slice(0, FIRST_ITEMS) : [];
    return { near: served.map((_, index) => keyOf(index)), inUse: [] };
  });
  const { width } = choice;
  const measured = useMemo(() => (width ? measure(settings, outline, width) : undefined), [settings, outline, width]);
  // Where there is no layout, as in jsdom, the first tiles are all that a test can find.
  const hasFirstTiles = isServed || width === 0;
  const blocks = useMemo(
    () => (measured ? measuredBlocks(outline, measured) : unmeasuredBlocks(settings, outline, hasFirstTiles)),
    [settings, outline, measured, hasFirstTiles],
  );
  const mounted = useMounted(props, choice);
  const markPlace = useTileWindow(element, { choice, catalogue, measured }, setChoice);

  function tilesOf({ block, tiles = [] }: VirtualBlock): ReactElement[] {
    if (!measured) {
      return tiles.map((tile) =>
        tile.index < FIRST_ITEMS ? renderTile(tile) : <div key={`after ${tile.index}`} style={tile.place} />,
      );
    }
    const own = mounted.filter((index) => index >= block.from && index < block.to);
    return own.map((index) => renderTile(placedTile(settings, outline, measured, index)));
  }

  function sectionOf(plan: VirtualBlock): ReactElement {
    const tiles = tilesOf(plan);
    if (plan.filler) tiles.push(<div key="filler" style={plan.filler} />);
    return (
      <CachedSection key={plan.block.id} {...plan} gap={settings.gap} renderSection={renderSection}>
        {tiles.length > 0 && tiles}
      </CachedSection>
    );
  }

  return (
    <div {...attributes} data-virtual="" ref={element} style={style}>
      <BeforeChange of={blocks} call={markPlace} />
      {children && <div style={ON_THE_SCREEN}>{children}</div>}
      {blocks.map(sectionOf)}
    </div>
  );
}
