import { useState, type CSSProperties, type ReactElement, type SyntheticEvent } from 'react';
import type { Placeholder } from '../../markup/placeholder';
import { LazyImage } from '../image/lazy-image';
import { LAYER } from './styles';

const COVER: CSSProperties = { ...LAYER, objectFit: 'cover' };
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
  const [{ index, isFound }, setSearch] = useState({ index: 0, isFound: false });
  const stepDown = (): void => setSearch({ index: index + 1, isFound: false });
  const onLoad = ({ currentTarget }: SyntheticEvent<HTMLImageElement>): void => {
    if (currentTarget.naturalWidth === MISSING_WIDTH) stepDown();
    else setSearch({ index, isFound: true });
  };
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
          style={{ ...COVER, opacity: isFound ? 1 : 0 }}
          onError={stepDown}
          onLoad={onLoad}
        />
      )}
    </>
  );
}
