import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { CAPTION_HEIGHT, type CaptionRoom } from '../layout/gallery';

/** The whole text stays in the page, for screen readers and for search. */
const TWO_LINES: CSSProperties = {
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
  overflow: 'hidden',
};

/** A border, as the lines that are cut off would show in padding. */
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

/** A player has its controls at its foot, and its length in the corner. */
const OVER_PLAYER: CSSProperties = { inset: '0 0 auto', paddingInlineEnd: 64 };

function fixedHeight(height: number): CSSProperties {
  const clipped: CSSProperties = { height, margin: 0, boxSizing: 'border-box', overflow: 'hidden' };
  return height > CAPTION_HEIGHT ? clipped : { ...clipped, whiteSpace: 'nowrap', textOverflow: 'ellipsis' };
}

/** A caption that is an element may hold controls, which must be neither cut off nor out of reach. */
function styleIn(room: CaptionRoom, isText: boolean, hasPlayer: boolean): CSSProperties {
  if (typeof room === 'number') return fixedHeight(room);
  if (room === 'overlay') {
    return { ...OVERLAY, ...(hasPlayer && OVER_PLAYER), ...(isText && { pointerEvents: 'none' }) };
  }
  return room === 'few lines' && isText ? TWO_LINES : {};
}

export function withCaption(
  content: ReactElement,
  caption: ReactNode,
  room: CaptionRoom,
  hasPlayer: boolean,
): ReactElement {
  if (caption === undefined) return content;
  const style = styleIn(room, typeof caption !== 'object', hasPlayer);
  return (
    <figure style={{ margin: 0, position: room === 'overlay' ? 'relative' : undefined }}>
      {content}
      <figcaption style={{ overflowWrap: 'anywhere', ...style }}>{caption}</figcaption>
    </figure>
  );
}
