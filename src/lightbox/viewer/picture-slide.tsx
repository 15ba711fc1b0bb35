import { useState, type ReactElement } from 'react';
import { boxFromProps, placeholderOf } from '../../markup/box';
import type { LazyImageProps } from '../../markup/image-props';
import { LazyImage } from '../../react/image/lazy-image';

interface Size {
  width: number;
  height: number;
}

interface PictureSlideProps {
  picture: LazyImageProps;
  room: Size;
  zoom?: number;
  maxDensity?: number;
  isCurrent: boolean;
  /** A neighbour waits for this, so that the picture on the screen has the link to itself. */
  mayPrepare: boolean;
  onSettled: () => void;
}

function fitted(picture: LazyImageProps, room: Size): Size {
  const { width: ownWidth = Infinity, ratio } = boxFromProps('LightboxGallery', picture).shape;
  if (!ratio) return room;
  const width = Math.min(ownWidth, room.width, room.height * ratio);
  return { width, height: width / ratio };
}

/** The tile's `sizes`, styles, ref and handlers stay with the tile. */
function sourceOf(picture: LazyImageProps): Partial<LazyImageProps> {
  const { src, srcSet, preview, crossOrigin, referrerPolicy, retries } = picture;
  const sources = picture.sources?.map(({ sizes, ...source }) => source);
  return { src, srcSet, sources, preview, crossOrigin, referrerPolicy, retries };
}

export function PictureSlide(props: PictureSlideProps): ReactElement {
  const { picture, room, zoom = 1, maxDensity, isCurrent, mayPrepare, onSettled } = props;
  const [isWanted, setIsWanted] = useState(false);
  if (!isWanted && (isCurrent || mayPrepare)) setIsWanted(true);
  const size = fitted(picture, room);
  // The library zooms by a transform, which an image cannot see. So its box grows, and is scaled back.
  const growth = isCurrent ? Math.ceil(zoom) : 1;
  return (
    <div dir="ltr" style={{ ...size, position: 'relative', flex: 'none' }}>
      <LazyImage
        {...placeholderOf(picture)}
        {...(isWanted && sourceOf(picture))}
        alt={picture.alt}
        width={picture.width}
        height={picture.height}
        maxDensity={picture.maxDensity ?? maxDensity}
        loading="eager"
        draggable={false}
        onLoad={onSettled}
        onError={onSettled}
        style={{
          position: 'absolute',
          width: size.width * growth,
          height: size.height * growth,
          maxWidth: 'none',
          maxHeight: 'none',
          margin: 0,
          objectFit: 'contain',
          transform: `scale(${1 / growth})`,
          transformOrigin: '0 0',
        }}
      />
    </div>
  );
}
