// A video's tile, for both `lazylens` and `lazylens/static`.
import type { CSSProperties, ReactElement } from 'react';
import type { ItemVideo } from '../layout/item';
import { formatDuration, playerAttributes } from '../markup/video';
import type { LazyImageProps } from '../markup/image/image-props';

const PLAY_BADGE: CSSProperties = {
  position: 'absolute',
  zIndex: 1,
  top: 4,
  insetInlineEnd: 4,
  display: 'flex',
  alignItems: 'center',
  gap: 4,
  height: 20,
  padding: '0 6px',
  borderRadius: 10,
  color: '#fff',
  background: 'rgb(0 0 0/.65)',
  font: '12px/1 system-ui,sans-serif',
  pointerEvents: 'none',
};

/** Puts a play icon and the duration over a poster or a player. */
export function withPlayBadge(content: ReactElement, { duration }: ItemVideo): ReactElement {
  return (
    <span style={{ display: 'block', position: 'relative', isolation: 'isolate' }}>
      {content}
      <span style={PLAY_BADGE}>
        <svg width="8" height="10" aria-hidden>
          <path d="M0 0l8 5-8 5z" fill="currentColor" />
        </svg>
        {duration && formatDuration(duration)}
      </span>
    </span>
  );
}

/** The browser's player, with the same box as the `poster`. `own` holds the caller's extra props. */
export function renderPlayer(video: ItemVideo, poster: LazyImageProps, label?: string, own?: object): ReactElement {
  const { width, height, alt, color, className, style } = poster;
  return (
    <video
      {...playerAttributes({ ...video, width, height }, label ?? alt)}
      className={className}
      style={{ backgroundColor: color, ...style }}
      {...own}
    />
  );
}
