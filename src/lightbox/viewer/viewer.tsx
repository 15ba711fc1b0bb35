// Renders yet-another-react-lightbox as a controlled component.
import { useEffect, useReducer, useRef, useState } from 'react';
import type { CSSProperties, ForwardedRef, ReactElement, ReactNode } from 'react';
import type { Callbacks, ControllerRef, Render } from 'yet-another-react-lightbox';
import { setTimer } from '../../core/dom/events';
import { prefersReducedMotion } from '../../core/dom/preferences';
import { getItemName, type Items } from '../../layout/item';
import type { LazyImageProps } from '../../markup/image/image-props';
import { useIsomorphicLayoutEffect } from '../../react/shared/use-latest';
import type { PageContext } from '../modal/page-context';
import type { Library, LightboxOptions } from './library';
import { ImageSlide, type Snapshot } from './image-slide';
import { toPublicSlide, adoptNaturalSize, type OwnSlide } from './slides';
import { isClosingGesture, liftAboveDialog, getPortalOptions } from './portal';
import { PENDING, useSlides } from './use-slides';

/** The props that pass from the lightbox, through its modal, to the viewer. */
export interface SlideshowProps {
  options: LightboxOptions;
  items: Items;
  /** More items will be added, so the last slide does not wrap around to the first. */
  hasMore: boolean;
  getLink?: (item: LazyImageProps) => string;
  maxDensity?: number;
  index: number;
  isOpen: boolean;
  onMove: (index: number) => void;
  onClose: (isByUser: boolean) => void;
}

export interface ViewerProps extends SlideshowProps {
  library: Library;
  pageContext: PageContext;
  /** Shown in place of an item whose page could not be loaded. */
  failure?: ReactNode;
  snapshot?: Snapshot;
  fade: number;
  /** Called when the first slide is laid out, before it is painted. */
  onSlideShown: (slide: Element | null) => void;
  /** Called when the fade-out starts, whoever closed the lightbox. */
  onLeave: (slide: Element | null) => void;
  onFaded: () => void;
}

/** The library would cut an image's caption to three lines, and a video's to one. */
const WHOLE_CAPTIONS: LightboxOptions['styles'] = {
  captionsDescription: { display: 'block' },
  captionsDescriptionContainer: { maxHeight: '40%', overflowY: 'auto' },
  captionsTitle: { whiteSpace: 'normal', fontSize: 'inherit', fontWeight: 'inherit' },
  captionsTitleContainer: { maxHeight: '40%', overflowY: 'auto' },
};

function mergeRefs<T>(own: { current: T | null }, forwarded?: ForwardedRef<T>): (value: T | null) => void {
  return (value) => {
    own.current = value;
    if (typeof forwarded === 'function') forwarded(value);
    else if (forwarded) forwarded.current = value;
  };
}

function useSlideRenderer(props: ViewerProps, current?: OwnSlide): Render['slide'] {
  const { library, options, maxDensity, failure, snapshot } = props;
  const [hasSettled, setHasSettled] = useState(false);
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  return (slideProps) => {
    const slide = slideProps.slide as OwnSlide;
    if (slide === PENDING && failure) return failure;
    const own = slide === PENDING ? undefined : options.render?.slide?.({ ...slideProps, slide: toPublicSlide(slide) });
    if (own || !slide.lazyImageProps || slide.type === 'video') return own;
    return (
      <ImageSlide
        core={library.core}
        slide={slide}
        lazyImageProps={slide.lazyImageProps}
        snapshot={slide.item && getItemName(slide.item) === snapshot?.name ? snapshot.canvas : undefined}
        bounds={slideProps.rect}
        zoom={slideProps.zoom}
        maxDensity={maxDensity}
        isCurrent={slideProps.offset === 0}
        mayPreload={hasSettled || current?.type === 'video'}
        onSettled={(loaded) => {
          setHasSettled(true);
          if (loaded && adoptNaturalSize(slide, loaded)) renderAgain();
        }}
      />
    );
  };
}

function withPublicSlide(render: Render['slideFooter']): Render['slideFooter'] {
  return render && (({ slide }) => render({ slide: toPublicSlide(slide) }));
}

function findCurrentSlide(container?: Element | null): Element | null {
  return container?.querySelector('.yarl__slide_current') ?? null;
}

/** The library has no callback between rendering its first slides and painting them, but renders its controls then. */
function OnFirstSlide({ core, call }: { core: Library['core']; call: (container: Element) => void }): null {
  const { containerRef } = core.useController();
  // In a microtask, because a video slide is rendered one pass later, though still before the paint.
  useIsomorphicLayoutEffect(() => queueMicrotask(() => containerRef.current && call(containerRef.current)), []);
  return null;
}

/** The library skips its fade under reduced motion. A fade is not motion, so we add our own. */
function useOwnFade({ fade, onFaded }: ViewerProps): [style: CSSProperties | undefined, end: () => void] {
  const [isOwn] = useState(prefersReducedMotion);
  const cancel = useRef<() => void>(undefined);
  useEffect(() => () => cancel.current?.(), []);
  if (!isOwn) return [undefined, onFaded];
  const end = (): void => {
    cancel.current ??= setTimer(fade, onFaded);
  };
  return [{ transition: `opacity ${fade}ms` }, end];
}

/** Starts the fade-out when the app closes the lightbox, and keeps the focus inside until then. */
function useController(
  { options, isOpen, onFaded }: ViewerProps,
  isFading: { current: boolean },
): ForwardedRef<ControllerRef> {
  const controller = useRef<ControllerRef | null>(null);
  useEffect(() => {
    if (isOpen || isFading.current) return;
    if (controller.current) controller.current.close();
    else onFaded();
  });
  // A focused control in a slide may unmount, as "Try again" does. The keys work only while the focus is inside.
  useEffect(() => {
    const isLost = isOpen && !isFading.current && document.activeElement === document.body;
    if (isLost && options.controller?.focus !== false) controller.current?.focus();
  });
  return mergeRefs(controller, options.controller?.ref);
}

function createCallbacks(
  props: ViewerProps,
  isFading: { current: boolean },
  container: { current?: Element | null },
): Callbacks {
  const { options, index, isOpen } = props;
  return {
    ...options.on,
    view(viewed) {
      if (viewed.index !== index && isOpen && !isFading.current) props.onMove(viewed.index);
      options.on?.view?.(viewed);
    },
    exiting() {
      if (!isFading.current) props.onLeave(findCurrentSlide(container.current));
      isFading.current = true;
      // Lets clicks through during the fade, so that the user can open the next photo at once.
      container.current?.closest<HTMLElement>('.yarl__portal')?.style.setProperty('pointer-events', 'none');
      options.on?.exiting?.();
      if (isOpen) props.onClose(isClosingGesture(options.labels?.Close));
    },
  };
}

export function Viewer(props: ViewerProps): ReactElement {
  const { library, options, pageContext, index } = props;
  const { render = {} } = options;
  const slides = useSlides(props.items, index, props.getLink);
  const renderSlide = useSlideRenderer(props, slides[index]);
  const isFading = useRef(false);
  const container = useRef<Element | null>(null);
  const controllerRef = useController(props, isFading);
  const [fadeStyle, endFade] = useOwnFade(props);
  const [lift] = useState(() => liftAboveDialog(pageContext));

  function onFirstSlide(element: Element): void {
    container.current = element;
    props.onSlideShown(findCurrentSlide(element));
  }
  const controls = (): ReactElement => (
    <>
      {render.controls?.()}
      <OnFirstSlide core={library.core} call={onFirstSlide} />
    </>
  );
  const [slideHeader, slideFooter] = [render.slideHeader, render.slideFooter].map(withPublicSlide);

  const finite = props.hasMore || (options.carousel?.finite ?? slides.length === 1);
  return (
    <library.core.default
      {...options}
      open
      index={index}
      slides={slides}
      close={endFade}
      plugins={[...new Set([...library.plugins, ...(options.plugins ?? [])]), lift]}
      portal={getPortalOptions(pageContext, options.portal)}
      noScroll={{ disabled: true }}
      carousel={{ preload: 1, ...options.carousel, finite }}
      controller={{ closeOnPullDown: true, ...options.controller, ref: controllerRef }}
      video={{ autoPlay: true, preload: 'none', ...options.video }}
      zoom={{ maxZoomPixelRatio: 2, ...options.zoom }}
      styles={{ ...WHOLE_CAPTIONS, ...options.styles, root: { ...fadeStyle, ...options.styles?.root } }}
      render={{ ...render, slide: renderSlide, slideHeader, slideFooter, controls }}
      on={createCallbacks(props, isFading, container)}
    />
  );
}

export { addStylesheets } from './library-styles';
