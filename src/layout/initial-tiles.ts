// Estimates which tiles are visible at first. The server does not know the viewport, so it tries two typical ones.
import type { LayoutSettings } from './gallery';
import type { Outline } from './outline';
import { computeTileBoxes } from './pixels';

/** A large phone and a laptop. */
const VIEWPORTS = [
  { width: 412, height: 915 },
  { width: 1440, height: 900 },
];
/** More previews than this would delay the images by more than they help. */
const MAX_TILES = 40;

function countVisibleTiles(
  viewport: { width: number; height: number },
  settings: LayoutSettings,
  outline: Outline,
): number {
  const { top, blockHeights } = computeTileBoxes(settings, outline, viewport.width, 1);
  let count = 0;
  let blockTop = 0;
  for (const [index, { from, to }] of outline.blocks.entries()) {
    for (let tile = from; tile < to; tile++) {
      if (blockTop + top[tile]! < viewport.height) count = tile + 1;
    }
    blockTop += blockHeights[index]!;
  }
  return count;
}

/** How many of the first tiles are in the viewport, if the gallery is at the top of the page. */
export function countInitialTiles(settings: LayoutSettings, { ratios, hasCaptions, blocks }: Outline): number {
  const start = {
    ratios: ratios.slice(0, MAX_TILES),
    hasCaptions,
    blocks: blocks
      .filter(({ from }) => from < MAX_TILES)
      .map((block) => ({ ...block, to: Math.min(block.to, MAX_TILES) })),
  };
  return Math.max(...VIEWPORTS.map((viewport) => countVisibleTiles(viewport, settings, start)));
}
