import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { CAPTION_HEIGHT, type TileLayout } from '../layout/gallery';

/** Clamped with CSS, so that screen readers and find-in-page still get the whole text. */
const TWO_LINES: CSSProperties = {
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  overflowWrap: 'normal',
};

const VISUALLY_HIDDEN: CSSProperties = {
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
};

/** In a smaller tile, an overlay would cover much of the image. */
const MIN_OVERLAY_SIZE = { width: 140, height: 120 };

/** Spaced with a border, because clamped lines would show in padding. */
const OVERLAY: CSSProperties = {
  ...TWO_LINES,
  position: 'absolute',
  inset: 'auto 0 0',
  margin: 0,
  border: 'solid transparent',
  borderWidth: '4px 8px',
  color: '#fff',
  background: 'rgb(0 0 0/.6)',
  fontSize: '.875em',
};

/** Moves the caption to the top, clear of the player's controls and of the duration badge. */
const OVER_PLAYER: CSSProperties = { inset: '0 0 auto', paddingInlineEnd: 64 };

function fixedHeight(height: number): CSSProperties {
  const clipped: CSSProperties = { height, margin: 0, boxSizing: 'border-box', overflow: 'hidden' };
  return height > CAPTION_HEIGHT ? clipped : { ...clipped, whiteSpace: 'nowrap', textOverflow: 'ellipsis' };
}

/** A container query for a style attribute: the clamp() is 0% or 100% depending on the tile's width. */
function hiddenInSmallTile(ratio: number): CSSProperties {
  const minWidth = Math.round(Math.max(MIN_OVERLAY_SIZE.width, MIN_OVERLAY_SIZE.height * ratio));
  return { clipPath: `inset(0 clamp(0%,(${minWidth}px - 100%)*9999,100%) 0 0)` };
}

type CaptionLayout = Pick<TileLayout, 'captionSpace' | 'ratio'>;

/** Only text is clamped or hidden. An element may contain controls, which must stay reachable. */
function getCaptionStyle(
  { captionSpace: space, ratio }: CaptionLayout,
  isText: boolean,
  hasPlayer: boolean,
): CSSProperties {
  if (typeof space === 'number') return fixedHeight(space);
  if (space === 'none') return VISUALLY_HIDDEN;
  if (space === 'overlay') {
    const overlay = { ...OVERLAY, ...(hasPlayer && OVER_PLAYER) };
    return isText ? { ...overlay, pointerEvents: 'none', ...hiddenInSmallTile(ratio) } : overlay;
  }
  return space === 'few lines' && isText ? TWO_LINES : {};
}

export function withCaption(
  content: ReactElement,
  caption: ReactNode,
  space: CaptionLayout,
  hasPlayer: boolean,
): ReactElement {
  if (caption === undefined) return content;
  const style = getCaptionStyle(space, typeof caption !== 'object', hasPlayer);
  return (
    <figure style={{ margin: 0, position: style.position && 'relative' }}>
      {content}
      <figcaption style={{ overflowWrap: 'anywhere', ...style }}>{caption}</figcaption>
    </figure>
  );
}
