// One opening of the lightbox, from the click to the end of the fade-out. It starts before the viewer has loaded.
import { useEffect, useState, type ReactElement, type RefObject } from 'react';
import { listenTo, setTimer } from '../../core/dom/events';
import { getItemName } from '../../layout/item';
import type { GalleryLabels } from '../../layout/labels';
import { FailureNotice } from '../../react/shared/failure-notice';
import { useLazyModule } from '../../react/shared/use-lazy-module';
import { useIsomorphicLayoutEffect, useLatest } from '../../react/shared/use-latest';
import { getDurations, type PhotoTransition } from '../transition/photo-transition';
import type { Snapshot } from '../viewer/image-slide';
import type { SlideshowProps } from '../viewer/viewer';
import { InterimControls, InterimBackdrop } from './interim';
import { lightboxCode } from './load';
import { returnToPage } from './return-to-page';
import { lockScroll } from './scroll-lock';
import { readPageContext } from './page-context';

export interface ModalProps extends SlideshowProps {
  labels?: Partial<GalleryLabels>;
  /** The element that contains the tiles or triggers. */
  container: RefObject<Element | null>;
  /** The tile or trigger of an item, which it grows from and returns to. */
  findItemElement: (index: number) => HTMLElement | null | undefined;
  /** Set while an item's page has failed to load. */
  retry?: () => void;
}

interface OpenModalProps extends ModalProps {
  transition: PhotoTransition;
  onFaded: () => void;
}

interface OpeningState {
  /** The pixels that the page showed at the click. */
  snapshot?: Snapshot;
  /** The photo started growing before the viewer had loaded. */
  startedWithoutViewer?: boolean;
}

function useOpening(
  { options, items, index, findItemElement, transition }: OpenModalProps,
  hasLibrary: boolean,
): OpeningState {
  const [start, setStart] = useState<OpeningState>({});
  useIsomorphicLayoutEffect(() => {
    // First, because hiding the scrollbar changes the space that the photo grows into.
    const unlock = options.noScroll?.disabled ? undefined : lockScroll();
    const item = items[index];
    const canvas = item && transition.prepare(item, findItemElement(index));
    if (canvas && !hasLibrary) transition.growWithoutSlide(getDurations(options));
    if (canvas) setStart({ snapshot: { name: getItemName(item), canvas }, startedWithoutViewer: !hasLibrary });
    return unlock;
  }, []);
  const name = items[index] && getItemName(items[index]);
  useIsomorphicLayoutEffect(() => transition.follow(name), [transition, name]);
  return start;
}

/** Becomes true this many milliseconds after `hasBegun` does. */
function useHasElapsed(hasBegun: boolean, milliseconds: number): boolean {
  const [isLater, setIsLater] = useState(false);
  useEffect(() => (hasBegun ? setTimer(milliseconds, () => setIsLater(true)) : undefined), [hasBegun, milliseconds]);
  return isLater;
}

/** Claims Escape before a dialog around the lightbox hears it. The browser's and Radix's then stay open. */
function useEscape(isOpen: boolean, onEscape: () => void): void {
  const latest = useLatest(onEscape);
  useEffect(() => {
    function keydown(event: Event): void {
      if ((event as KeyboardEvent).key !== 'Escape') return;
      event.preventDefault();
      latest.current();
    }
    return isOpen ? listenTo(window, { keydown }) : undefined;
  }, [isOpen, latest]);
}

function reportFailure(error: unknown): void {
  console.error(error);
}

export function OpenModal(props: OpenModalProps): ReactElement {
  const { options, labels, container, findItemElement, items, index, isOpen, transition, onClose, onFaded } = props;
  const { code: loaded, retry } = useLazyModule(lightboxCode, true, reportFailure);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  const [pageContext] = useState(() => readPageContext(container.current));
  const { snapshot, startedWithoutViewer } = useOpening(props, loaded !== undefined);
  const durations = getDurations(options);

  // If the code arrives after the user has closed the lightbox, the viewer must not mount.
  const [viewer, setViewer] = useState(loaded);
  if (loaded && !viewer && isOpen) setViewer(loaded);
  const [hasFailed, setHasFailed] = useState(false);
  if (retry && !hasFailed) setHasFailed(true);
  const isCovered = useHasElapsed(viewer !== undefined, 2 * durations.fade);
  const hasInterim = (startedWithoutViewer || hasFailed) && (!viewer || (isOpen && !isCovered));

  // The viewer closes itself.
  useEscape(isOpen, () => viewer || onClose(true));

  function leave(slide?: Element | null): void {
    const element = findItemElement(index);
    returnToPage(element, opener);
    transition.shrink(items[index], element, durations, slide);
  }
  const latest = useLatest({ leave, onFaded });
  useEffect(() => {
    if (isOpen || viewer) return;
    latest.current.leave();
    return setTimer(durations.fade, () => latest.current.onFaded());
  }, [isOpen, viewer, latest, durations.fade]);

  return (
    <>
      {hasInterim && <InterimBackdrop options={options} isOpen={isOpen} fade={durations.fade} />}
      {hasInterim && isOpen && !viewer && (
        <InterimControls options={options} dir={pageContext.dir} onClose={() => onClose(true)}>
          {retry && <FailureNotice labels={labels} onRetry={retry} />}
        </InterimControls>
      )}
      {viewer && (
        <viewer.Viewer
          {...props}
          library={viewer.library}
          pageContext={pageContext}
          snapshot={snapshot}
          fade={durations.fade}
          failure={props.retry && <FailureNotice labels={labels} onRetry={props.retry} />}
          onSlideShown={(slide) => transition.growInto(slide, durations)}
          onLeave={leave}
        />
      )}
    </>
  );
}
