import { useState, type CSSProperties, type ReactElement } from 'react';
import type { Placeholder } from '../core/backdrop';
import { LazyImage } from './lazy-image';

export const FILL: CSSProperties = {
  position: 'absolute',
  inset: 0,
  width: '100%',
  height: '100%',
  margin: 0,
  border: 0,
};
const COVER: CSSProperties = { ...FILL, objectFit: 'cover' };
/** YouTube answers a size that it lacks with a grey picture of this width. */
const MISSING_WIDTH = 120;

interface Props extends Placeholder {
  poster?: string;
  /** Tried in turn until one is there. */
  thumbnails?: string[];
  ratio: number;
  offset?: number;
}

/** What lies under a frame until it has loaded. */
export function IframePoster({ poster, thumbnails = [], ratio, ...shared }: Props): ReactElement {
  const [{ index, found }, setSearch] = useState({ index: 0, found: false });
  const stepDown = (): void => setSearch({ index: index + 1, found: false });
  return (
    <>
      <LazyImage {...shared} src={poster} aspectRatio={ratio} alt="" style={COVER} />
      {thumbnails[index] && (
        <LazyImage
          src={thumbnails[index]}
          offset={shared.offset}
          aspectRatio={ratio}
          alt=""
          retries={0}
          style={{ ...COVER, opacity: +found }}
          onError={stepDown}
          onLoad={({ currentTarget }) =>
            currentTarget.naturalWidth == MISSING_WIDTH ? stepDown() : setSearch({ index, found: true })
          }
        />
      )}
    </>
  );
}
