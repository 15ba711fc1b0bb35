// It imports only the library's types. load.ts hands it the library, and can say when that is missing.
import { useMemo, useRef, useState, type ComponentType, type ForwardedRef, type ReactElement } from 'react';
import type { ControllerRef, LightboxExternalProps, Plugin, Render } from 'yet-another-react-lightbox';
import type {} from 'yet-another-react-lightbox/plugins/captions';
import type {} from 'yet-another-react-lightbox/plugins/video';
import type {} from 'yet-another-react-lightbox/plugins/zoom';
import type { AcceptedImageProps } from '../../markup/image-props';
import { PictureSlide } from './picture-slide';
import { slideOf, type OwnSlide } from './slides';
import { useBackButton } from '../use-back-button';

export type LightboxOptions = Omit<LightboxExternalProps, 'open' | 'close' | 'index' | 'slides'>;

export interface Library {
  Lightbox: ComponentType<LightboxExternalProps>;
  plugins: Plugin[];
}

export interface ViewerProps {
  library: Library;
  options?: LightboxOptions;
  items: readonly AcceptedImageProps[];
  maxDensity?: number;
  openedAt: number;
  onClosed: () => void;
}

/** The library would cut a caption to three lines, and a clip's to one. */
const WHOLE_CAPTIONS: LightboxOptions['styles'] = {
  captionsDescription: { display: 'block' },
  captionsDescriptionContainer: { maxHeight: '40%', overflowY: 'auto' },
  captionsTitle: { whiteSpace: 'normal', fontSize: 'inherit', fontWeight: 'inherit' },
  captionsTitleContainer: { maxHeight: '40%', overflowY: 'auto' },
};

function toBoth<T>(own: { current: T | null }, users?: ForwardedRef<T>): (value: T | null) => void {
  return (value) => {
    own.current = value;
    if (typeof users === 'function') users(value);
    else if (users) users.current = value;
  };
}

export function Viewer({ library, options = {}, items, maxDensity, openedAt, onClosed }: ViewerProps): ReactElement {
  const slides = useMemo(() => items.map(slideOf), [items]);
  // The library goes back to `index` whenever the slides change, as when a page is appended.
  const [index, setIndex] = useState(openedAt);
  const [hasSettled, setHasSettled] = useState(false);
  const controller = useRef<ControllerRef | null>(null);
  const leaveHistory = useBackButton(() => (controller.current ? controller.current.close() : onClosed()));

  const renderSlide: Render['slide'] = (slideProps) => {
    const { picture } = slideProps.slide as OwnSlide;
    const own = options.render?.slide?.(slideProps);
    if (own || !picture) return own;
    return (
      <PictureSlide
        picture={picture}
        room={slideProps.rect}
        zoom={slideProps.zoom}
        maxDensity={maxDensity}
        isCurrent={slideProps.offset === 0}
        mayPrepare={hasSettled || slides[index]?.type === 'video'}
        onSettled={() => setHasSettled(true)}
      />
    );
  };

  return (
    <library.Lightbox
      {...options}
      open
      index={index}
      slides={slides}
      close={onClosed}
      plugins={[...new Set([...library.plugins, ...(options.plugins ?? [])])]}
      carousel={{ preload: 1, finite: slides.length === 1, ...options.carousel }}
      controller={{ closeOnPullDown: true, ...options.controller, ref: toBoth(controller, options.controller?.ref) }}
      video={{ autoPlay: true, preload: 'none', ...options.video }}
      zoom={{ maxZoomPixelRatio: 2, ...options.zoom }}
      styles={{ ...WHOLE_CAPTIONS, ...options.styles }}
      render={{ ...options.render, slide: renderSlide }}
      on={{
        ...options.on,
        view(viewed) {
          setIndex(viewed.index);
          options.on?.view?.(viewed);
        },
        exiting() {
          leaveHistory();
          options.on?.exiting?.();
        },
      }}
    />
  );
}

export { addStylesheets } from './library-styles';
