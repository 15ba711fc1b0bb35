// Stands in for the library's own image slide, and owes its plugins and props all that that one does.
import {
  useCallback,
  useEffect,
  useState,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import type { SlideImage } from 'yet-another-react-lightbox';
import type { Size } from '../../core/visibility/geometry';
import { pickPlaceholder } from '../../markup/box';
import type { LazyImageProps } from '../../markup/image/image-props';
import { LazyImage } from '../../react/image/lazy-image';
import type { Library } from './library';
import type { OwnSlide } from './slides';

type Status = 'loading' | 'complete' | 'error';

/** What a photo's picture on the page showed when it was pressed. */
export interface Still {
  name: string;
  canvas: HTMLCanvasElement;
}

interface PictureSlideProps {
  core: Library['core'];
  slide: OwnSlide & SlideImage;
  picture: LazyImageProps;
  still?: HTMLCanvasElement;
  room: Size;
  zoom?: number;
  maxDensity?: number;
  isCurrent: boolean;
  /** A neighbour waits for this, so that the picture on the screen has the link to itself. */
  mayPrepare: boolean;
  onSettled: (loaded?: HTMLImageElement) => void;
}

function fitted({ width: ownWidth = Infinity, ratio }: OwnSlide, room: Size, isCover: boolean): Size {
  if (!ratio) return room;
  if (isCover) return { width: Math.min(ownWidth, room.width), height: Math.min(ownWidth / ratio, room.height) };
  const width = Math.min(ownWidth, room.width, room.height * ratio);
  return { width, height: width / ratio };
}

/** The library zooms by a transform, which an image cannot see. So its box grows, and is scaled back. */
function grownStyle({ width, height }: Size, growth: number): CSSProperties {
  return {
    position: 'absolute',
    width: width * growth,
    height: height * growth,
    maxWidth: 'none',
    maxHeight: 'none',
    margin: 0,
    transform: `scale(${1 / growth})`,
    transformOrigin: '0 0',
  };
}

/** The tile's `sizes`, styles, ref and handlers stay with the tile. */
function sourceOf(picture: LazyImageProps): Partial<LazyImageProps> {
  const { src, srcSet, preview, crossOrigin, referrerPolicy, retries, fallback } = picture;
  const sources = picture.sources?.map(({ sizes, ...source }) => source);
  return { src, srcSet, sources, preview, crossOrigin, referrerPolicy, retries, fallback };
}

/** The Slideshow plugin waits for a slide that says that it is loading. */
function usePublishedStatus(core: Library['core'], isCurrent: boolean): [Status, (status: Status) => void] {
  const [status, setStatus] = useState<Status>('loading');
  const { publish } = core.useEvents();
  useEffect(() => {
    // The plugin subscribes in an effect that runs after this one.
    if (isCurrent) queueMicrotask(() => publish(core.activeSlideStatus(status)));
  }, [core, publish, isCurrent, status]);
  return [status, setStatus];
}

function StatusIcon({ core, status }: { core: Library['core']; status: Status }): ReactNode {
  const { render } = core.useLightboxProps();
  const [own, Icon] = status === 'error' ? [render.iconError, core.ErrorIcon] : [render.iconLoading, core.LoadingIcon];
  return (
    <div className="yarl__slide_placeholder">
      {own ? own() : <Icon className={`yarl__icon yarl__slide_${status}`} />}
    </div>
  );
}

const OVER_PICTURE: CSSProperties = {
  position: 'absolute',
  inset: 0,
  width: '100%',
  height: '100%',
  pointerEvents: 'none',
  // The picture begins with a blur, if it had only its placeholder to show.
  transition: 'opacity .1s .1s',
};

/** Until its own file is there, a slide shows no less than the page did. */
function StillCopy({ of: still, style }: { of: HTMLCanvasElement; style: CSSProperties }): ReactElement {
  const draw = useCallback((copy: HTMLCanvasElement | null) => copy?.getContext('2d')?.drawImage(still, 0, 0), [still]);
  return (
    <canvas ref={draw} width={still.width} height={still.height} aria-hidden style={{ ...OVER_PICTURE, ...style }} />
  );
}

export function PictureSlide(props: PictureSlideProps): ReactElement {
  const { core, slide, picture, still, room, zoom = 1, maxDensity, isCurrent, mayPrepare, onSettled } = props;
  const { carousel, on } = core.useLightboxProps();
  const { currentIndex } = core.useLightboxState();
  const [status, setStatus] = usePublishedStatus(core, isCurrent);
  const [isWanted, setIsWanted] = useState(false);
  if (!isWanted && (isCurrent || mayPrepare)) setIsWanted(true);

  function settle({ type, currentTarget }: SyntheticEvent<HTMLImageElement>): void {
    setStatus(type === 'load' ? 'complete' : 'error');
    onSettled(type === 'load' ? currentTarget : undefined);
  }

  const isCover = core.isImageFitCover(slide, carousel.imageFit);
  const size = fitted(slide, room, isCover);
  const { imageProps } = carousel;
  const { className, style, ...own } = (typeof imageProps === 'function' ? imageProps(slide) : imageProps) ?? {};
  const objectFit = isCover ? 'cover' : 'contain';
  const hasIcon = status === 'loading' || (status === 'error' && picture.fallback === undefined);
  return (
    <div dir="ltr" style={{ ...size, position: 'relative', flex: 'none', color: '#fff' }}>
      <LazyImage
        {...pickPlaceholder(picture)}
        {...(isWanted && sourceOf(picture))}
        keepPrevious={picture.keepPrevious ?? true}
        draggable={false}
        onClick={isCurrent ? () => on.click?.({ index: currentIndex }) : undefined}
        {...own}
        alt={picture.alt}
        width={picture.width}
        height={picture.height}
        maxDensity={picture.maxDensity ?? maxDensity}
        loading="eager"
        onLoad={settle}
        onError={settle}
        className={core.clsx('yarl__slide_image', className)}
        style={{
          objectFit,
          ...style,
          ...grownStyle(size, isCurrent ? Math.ceil(zoom) : 1),
        }}
      />
      {still && <StillCopy of={still} style={{ objectFit, opacity: status === 'complete' ? 0 : 1 }} />}
      {hasIcon && <StatusIcon core={core} status={status} />}
    </div>
  );
}
