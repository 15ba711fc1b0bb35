// Shows the item that it is told to. It knows nothing of URLs or of the history.
import {
  useEffect,
  useReducer,
  useRef,
  useState,
  type ForwardedRef,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react';
import type { Callbacks, ControllerRef, Render } from 'yet-another-react-lightbox';
import { listenTo } from '../../core/dom/events';
import type { Items } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import type { Library, LightboxOptions } from './library';
import { PictureSlide } from './picture-slide';
import { returnToTile } from '../stage/return-to-page';
import { learnSize, withTrueSrc, type OwnSlide } from './slides';
import { isClosingGesture, liftAboveDialog, portalIn, surroundingsOf } from './surroundings';
import { PENDING, useSlides } from './use-slides';

export interface ViewerProps {
  library: Library;
  options?: LightboxOptions;
  gallery: RefObject<Element | null>;
  items: Items;
  /** Shown in place of an item whose page could not be loaded. */
  failure?: ReactNode;
  /** More items will be added, so the last does not lead to the first. */
  hasMore: boolean;
  linkOf?: (item: AcceptedImageProps) => string;
  maxDensity?: number;
  index: number;
  isOpen: boolean;
  onMove: (index: number) => void;
  onClose: (isByReader: boolean) => void;
}

interface VisitProps extends ViewerProps {
  options: LightboxOptions;
  onFaded: () => void;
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

function useSlideRenderer({ library, options, maxDensity, failure }: VisitProps, current?: OwnSlide): Render['slide'] {
  const [hasSettled, setHasSettled] = useState(false);
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  return (slideProps) => {
    const slide = slideProps.slide as OwnSlide;
    if (slide === PENDING && failure) return failure;
    const own = slide === PENDING ? undefined : options.render?.slide?.({ ...slideProps, slide: withTrueSrc(slide) });
    if (own || !slide.picture || slide.type === 'video') return own;
    return (
      <PictureSlide
        core={library.core}
        slide={slide}
        picture={slide.picture}
        room={slideProps.rect}
        zoom={slideProps.zoom}
        maxDensity={maxDensity}
        isCurrent={slideProps.offset === 0}
        mayPrepare={hasSettled || current?.type === 'video'}
        onSettled={(loaded) => {
          setHasSettled(true);
          if (loaded && learnSize(slide, loaded)) renderAgain();
        }}
      />
    );
  };
}

/** From the opening to the end of the fade. */
function Visit(props: VisitProps): ReactElement {
  const { library, options, gallery, index, isOpen, onMove, onClose, onFaded } = props;
  const slides = useSlides(props.items, index, props.linkOf);
  const renderSlide = useSlideRenderer(props, slides[index]);
  const [surroundings] = useState(() => surroundingsOf(gallery.current));
  const [opener] = useState(document.activeElement as HTMLElement | null);
  const controller = useRef<ControllerRef | null>(null);
  const isFading = useRef(false);
  useEffect(() => {
    if (isOpen || isFading.current) return;
    if (controller.current) controller.current.close();
    else onFaded();
  });
  // A control in a slide may go with the focus, as "Try again" does. The keys work only while it is in the lightbox.
  useEffect(() => {
    const isLost = isOpen && !isFading.current && document.activeElement === document.body;
    if (isLost && options.controller?.focus !== false) controller.current?.focus();
  });

  const on: Callbacks = {
    ...options.on,
    entering() {
      liftAboveDialog(surroundings);
      options.on?.entering?.();
    },
    view(viewed) {
      if (viewed.index !== index && isOpen && !isFading.current) onMove(viewed.index);
      options.on?.view?.(viewed);
    },
    exiting() {
      isFading.current = true;
      returnToTile(gallery.current, index, opener);
      options.on?.exiting?.();
      if (isOpen) onClose(isClosingGesture(options.labels?.Close));
    },
  };

  const finite = props.hasMore || (options.carousel?.finite ?? slides.length === 1);
  return (
    <library.core.default
      {...options}
      open
      index={index}
      slides={slides}
      close={onFaded}
      plugins={[...new Set([...library.plugins, ...(options.plugins ?? [])])]}
      portal={portalIn(surroundings, options.portal)}
      carousel={{ preload: 1, ...options.carousel, finite }}
      controller={{ closeOnPullDown: true, ...options.controller, ref: toBoth(controller, options.controller?.ref) }}
      video={{ autoPlay: true, preload: 'none', ...options.video }}
      zoom={{ maxZoomPixelRatio: 2, ...options.zoom }}
      styles={{ ...WHOLE_CAPTIONS, ...options.styles }}
      render={{ ...options.render, slide: renderSlide }}
      on={on}
    />
  );
}

export function Viewer({ options = {}, ...props }: ViewerProps): ReactElement | null {
  const { gallery, index, isOpen } = props;
  const [visit, setVisit] = useState({ number: 0, wasOpen: false, isShown: false });
  if (isOpen !== visit.wasOpen) {
    setVisit(isOpen ? { number: visit.number + 1, wasOpen: true, isShown: true } : { ...visit, wasOpen: false });
  }

  const hasTraversed = useRef(false);
  useEffect(() => {
    hasTraversed.current = false;
    const popstate = (): void => {
      hasTraversed.current = true;
    };
    return visit.number > 0 ? listenTo(window, { popstate }) : undefined;
  }, [visit.number]);

  const isOver = visit.number > 0 && !visit.isShown;
  useEffect(() => {
    // Once more where a step of the history may have scrolled during the fade. Any other scroll is the app's own.
    const mayHaveStrayed = hasTraversed.current || document.activeElement === document.body;
    if (isOver && mayHaveStrayed) returnToTile(gallery.current, index);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each visit
  }, [isOver]);

  // If it should still be open, it opens anew.
  const onFaded = (): void => setVisit({ ...visit, wasOpen: false, isShown: false });
  return visit.isShown ? <Visit key={visit.number} {...props} options={options} onFaded={onFaded} /> : null;
}

export { addStylesheets } from './library-styles';
