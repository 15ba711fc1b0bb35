import { memo, useMemo, useState, type ReactElement } from 'react';
import { FIRST_ITEMS } from '../../album/index-format';
import type { BlockLayout } from '../../layout/gallery';
import { Section } from '../../static/section';
import { useIsServed } from '../shared/lifecycle';
import { unmeasuredBlocks } from './first-tiles';
import type { VirtualParts } from './parts';
import type { VirtualCode } from './use-source';
import type { Choice } from './virtual/plan';

/** Most sections have no tile mounted, and need not render at each scroll. */
const CachedSection = /* @__PURE__ */ memo(Section);

/**
 * Only the tiles near the screen are in the DOM, each at the place that it has in the plain gallery. The code that
 * chooses them comes late. All elements are rendered here, so that the first tiles stay mounted when it does.
 */
export function VirtualGallery(props: VirtualParts & { code?: VirtualCode }): ReactElement {
  const { code, element, attributes, style, settings, catalogue, renderTile, renderSection, children } = props;
  const { outline } = catalogue;
  const [mustWait] = useState(useIsServed() || !code);
  const [choice, setChoice] = useState<Choice>({ near: [], inUse: [] });
  const { width, density } = choice;
  const measured = useMemo(
    () => (width ? code?.measure(settings, outline, width, density) : undefined),
    [code, settings, outline, width, density],
  );
  // Where there is no layout, as in jsdom, the first tiles are all that a test can find.
  const hasFirstTiles = mustWait || width === 0;
  const blocks = useMemo(
    () => measured?.blocks ?? unmeasuredBlocks(settings, outline, hasFirstTiles),
    [settings, outline, measured, hasFirstTiles],
  );
  const mountedIn = measured && code?.mountedTiles(props, choice, measured);

  function sectionOf({ tiles: firstTiles, ...blockLayout }: BlockLayout): ReactElement {
    const tiles = (mountedIn?.(blockLayout.block) ?? firstTiles).map((tile) =>
      measured || tile.index < FIRST_ITEMS ? renderTile(tile) : <div key={`after ${tile.index}`} style={tile.style} />,
    );
    if (blockLayout.filler) tiles.push(<div key="filler" style={blockLayout.filler} />);
    return (
      <CachedSection key={blockLayout.block.id} {...blockLayout} gap={settings.gap} renderSection={renderSection}>
        {tiles.length > 0 && tiles}
      </CachedSection>
    );
  }

  return (
    <>
      <div {...attributes} data-virtual="" ref={element} style={style}>
        {children}
        {blocks.map(sectionOf)}
      </div>
      {code && <code.WindowDriver parts={props} choice={choice} measured={measured} onChoose={setChoice} />}
    </>
  );
}
