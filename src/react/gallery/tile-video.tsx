import { useState, type ReactElement, type ReactNode, type SyntheticEvent } from 'react';
import type { ItemVideo } from '../../layout/item';
import type { LazyImageProps } from '../../markup/image/image-props';
import { renderPlayer } from '../../static/video';
import { TileButton } from './tile-button';

interface TileVideoProps {
  video: ItemVideo;
  poster: LazyImageProps;
  label?: string;
  /** The poster with its play badge. */
  children: ReactNode;
}

/** The player takes the focus, because the focused button has just been unmounted. */
function start(video: HTMLVideoElement | null): void {
  video?.focus({ preventScroll: true });
  // If the browser blocks playback, the user still has the controls.
  video?.play().catch(() => {});
}

let lastStarted: WeakRef<HTMLVideoElement> | undefined;

function pausePrevious({ currentTarget: video }: SyntheticEvent<HTMLVideoElement>): void {
  const other = lastStarted?.deref();
  if (other !== video) other?.pause();
  lastStarted = new WeakRef(video);
}

/** A poster that becomes the player when it is pressed. */
export function TileVideo({ video, poster, label, children }: TileVideoProps): ReactElement {
  const [startedUrl, setStartedUrl] = useState<string>();
  const isPlaying = startedUrl === video.src;
  if (isPlaying) return renderPlayer(video, poster, label, { ref: start, loading: undefined, onPlay: pausePrevious });
  return (
    <TileButton label={label} onClick={() => setStartedUrl(video.src)}>
      {children}
    </TileButton>
  );
}
