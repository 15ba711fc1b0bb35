// Replaces the lightbox library's image slide, and must support the same plugins and props.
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
import type { ResolvedProps } from '../../markup/image/image-props';
import { LazyImage } from '../../react/image/lazy-image';
import type { Library } from './library';
import type { OwnSlide } from './slides';

type Status = 'loading' | 'complete' | 'error';

/** What a photo's image on the page showed when it was clicked. */
export interface Snapshot {
  name: string;
  canvas: HTMLCanvasElement;
}

interface ImageSlideProps {
  core: Library['core'];
  slide: OwnSlide & SlideImage;
  lazyImageProps: ResolvedProps;
  snapshot?: HTMLCanvasElement;
  bounds: Size;
  zoom?: number;
  maxDensity?: number;
  isCurrent: boolean;
  /** A neighbouring slide loads only once this is true, so that it does not compete with the current one. */
  mayPreload: boolean;
  onSettled: (loaded?: HTMLImageElement) => void;
}

function fitSize({ width: ownWidth = Infinity, ratio }: OwnSlide, bounds: Size, isCover: boolean): Size {
  if (!ratio) return bounds;
  if (isCover) return { width: Math.min(ownWidth, bounds.width), height: Math.min(ownWidth / ratio, bounds.height) };
  const width = Math.min(ownWidth, bounds.width, bounds.height * ratio);
  return { width, height: width / ratio };
}

/** The Zoom plugin uses a transform, which does not make an image load a larger file. So we enlarge its box instead. */
function getZoomedStyle({ width, height }: Size, scale: number): CSSProperties {
  return {
    position: 'absolute',
    width: width * scale,
    height: height * scale,
    maxWidth: 'none',
    maxHeight: 'none',
    margin: 0,
    transform: `scale(${1 / scale})`,
    transformOrigin: '0 0',
  };
}

/** Only the sources: the tile's `sizes`, styles, ref and handlers do not apply to the slide. */
function pickSourceProps(lazyImageProps: ResolvedProps): Partial<ResolvedProps> {
  const { src, srcSet, preview, crossOrigin, referrerPolicy, retries, fallback } = lazyImageProps;
  const sources = lazyImageProps.sources?.map(({ sizes, ...source }) => source);
  return { src, srcSet, sources, preview, crossOrigin, referrerPolicy, retries, fallback };
}

/** The Slideshow plugin waits while the current slide reports that it is loading. */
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

const OVER_IMAGE: CSSProperties = {
  position: 'absolute',
  inset: 0,
  width: '100%',
  height: '100%',
  pointerEvents: 'none',
  // Delayed, because the image below starts with a blur if it only had its placeholder.
  transition: 'opacity .1s .1s',
};

/** Covers the slide until its file has loaded, so that it never looks worse than the image on the page did. */
function SnapshotCanvas({ snapshot, style }: { snapshot: HTMLCanvasElement; style: CSSProperties }): ReactElement {
  const draw = useCallback(
    (copy: HTMLCanvasElement | null) => copy?.getContext('2d')?.drawImage(snapshot, 0, 0),
    [snapshot],
  );
  return (
    <canvas
      ref={draw}
      width={snapshot.width}
      height={snapshot.height}
      aria-hidden
      style={{ ...OVER_IMAGE, ...style }}
    />
  );
}

export function ImageSlide(props: ImageSlideProps): ReactElement {
  const { core, slide, lazyImageProps, snapshot, bounds, zoom = 1, maxDensity } = props;
  const { isCurrent, mayPreload, onSettled } = props;
  const { carousel, on } = core.useLightboxProps();
  const { currentIndex } = core.useLightboxState();
  const [status, setStatus] = usePublishedStatus(core, isCurrent);
  const [isWanted, setIsWanted] = useState(false);
  if (!isWanted && (isCurrent || mayPreload)) setIsWanted(true);

  function settle({ type, currentTarget }: SyntheticEvent<HTMLImageElement>): void {
    setStatus(type === 'load' ? 'complete' : 'error');
    onSettled(type === 'load' ? currentTarget : undefined);
  }

  const isCover = core.isImageFitCover(slide, carousel.imageFit);
  const size = fitSize(slide, bounds, isCover);
  const { imageProps } = carousel;
  const { className, style, ...own } = (typeof imageProps === 'function' ? imageProps(slide) : imageProps) ?? {};
  const objectFit = isCover ? 'cover' : 'contain';
  const hasIcon = status === 'loading' || (status === 'error' && lazyImageProps.fallback === undefined);
  return (
    <div dir="ltr" style={{ ...size, position: 'relative', flex: 'none', color: '#fff' }}>
      <LazyImage
        {...pickPlaceholder(lazyImageProps)}
        {...(isWanted && pickSourceProps(lazyImageProps))}
        keepPrevious={lazyImageProps.keepPrevious ?? true}
        draggable={false}
        onClick={isCurrent ? () => on.click?.({ index: currentIndex }) : undefined}
        {...own}
        alt={lazyImageProps.alt}
        width={lazyImageProps.width}
        height={lazyImageProps.height}
        maxDensity={lazyImageProps.maxDensity ?? maxDensity}
        loading="eager"
        onLoad={settle}
        onError={settle}
        className={core.clsx('yarl__slide_image', className)}
        style={{
          objectFit,
          ...style,
          ...getZoomedStyle(size, isCurrent ? Math.ceil(zoom) : 1),
        }}
      />
      {snapshot && <SnapshotCanvas snapshot={snapshot} style={{ objectFit, opacity: status === 'complete' ? 0 : 1 }} />}
      {hasIcon && <StatusIcon core={core} status={status} />}
    </div>
  );
}
