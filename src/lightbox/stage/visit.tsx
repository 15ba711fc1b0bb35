// One visit, from the press to the end of the fade. It starts before the library's code has come.
import { useEffect, useState, type ReactElement, type RefObject } from 'react';
import { setTimer } from '../../core/dom/events';
import { getItemName } from '../../layout/item';
import type { GalleryLabels } from '../../layout/labels';
import { FailureNotice } from '../../react/shared/failure-notice';
import { useLazyModule } from '../../react/shared/use-late-code';
import { useIsomorphicLayoutEffect, useLatest } from '../../react/shared/use-latest';
import { timingOf, type Motion } from '../motion/motion';
import type { Still } from '../viewer/picture-slide';
import type { Showing } from '../viewer/viewer';
import { InterimControls, InterimShade } from './interim';
import { lightboxCode } from './load';
import { returnToPage } from './return-to-page';
import { lockScroll } from './scroll-lock';
import { surroundingsOf } from './surroundings';

export interface StageProps extends Showing {
  labels?: Partial<GalleryLabels>;
  /** What holds the photos' elements on the page. */
  holder: RefObject<Element | null>;
  /** The tile or trigger of an item, which it grows from and returns to. */
  elementOf: (index: number) => HTMLElement | null | undefined;
  /** It is there while the page of an item could not be loaded. */
  retry?: () => void;
}

interface VisitProps extends StageProps {
  motion: Motion;
  onFaded: () => void;
}

interface Start {
  /** The pixels that were on the screen. */
  still?: Still;
  /** The photo has begun to grow with no library. */
  isAhead?: boolean;
}

function useStart({ options, items, index, elementOf, motion }: VisitProps, hasLibrary: boolean): Start {
  const [start, setStart] = useState<Start>({});
  useIsomorphicLayoutEffect(() => {
    // First, as a scrollbar that goes gives the photo more room.
    const unlock = options.noScroll?.disabled ? undefined : lockScroll();
    const item = items[index];
    const canvas = item && motion.takeOff(item, elementOf(index));
    if (canvas && !hasLibrary) motion.growAhead(timingOf(options));
    if (canvas) setStart({ still: { name: getItemName(item), canvas }, isAhead: !hasLibrary });
    return unlock;
  }, []);
  const name = items[index] && getItemName(items[index]);
  useIsomorphicLayoutEffect(() => motion.follow(name), [motion, name]);
  return start;
}

/** Becomes true a while after something has begun. */
function useIsLater(hasBegun: boolean, milliseconds: number): boolean {
  const [isLater, setIsLater] = useState(false);
  useEffect(() => (hasBegun ? setTimer(milliseconds, () => setIsLater(true)) : undefined), [hasBegun, milliseconds]);
  return isLater;
}

function reportFailure(error: unknown): void {
  console.error(error);
}

export function Visit(props: VisitProps): ReactElement {
  const { options, labels, holder, elementOf, items, index, isOpen, motion, onClose, onFaded } = props;
  const { code: loaded, retry } = useLazyModule(lightboxCode, true, reportFailure);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  const [surroundings] = useState(() => surroundingsOf(holder.current));
  const { still, isAhead } = useStart(props, loaded !== undefined);
  const timing = timingOf(options);

  // Code that comes after the reader has left must not open anything.
  const [viewer, setViewer] = useState(loaded);
  if (loaded && !viewer && isOpen) setViewer(loaded);
  const [hasFailed, setHasFailed] = useState(false);
  if (retry && !hasFailed) setHasFailed(true);
  const isCovered = useIsLater(viewer !== undefined, 2 * timing.fade);
  const hasInterim = (isAhead || hasFailed) && (!viewer || (isOpen && !isCovered));

  function leave(slide?: Element | null): void {
    const element = elementOf(index);
    returnToPage(element, opener);
    motion.shrink(items[index], element, timing, slide);
  }
  const latest = useLatest({ leave, onFaded });
  useEffect(() => {
    if (isOpen || viewer) return;
    latest.current.leave();
    return setTimer(timing.fade, () => latest.current.onFaded());
  }, [isOpen, viewer, latest, timing.fade]);

  return (
    <>
      {hasInterim && <InterimShade options={options} isOpen={isOpen} fade={timing.fade} />}
      {hasInterim && isOpen && !viewer && (
        <InterimControls options={options} dir={surroundings.dir} onClose={() => onClose(true)}>
          {retry && <FailureNotice labels={labels} onRetry={retry} />}
        </InterimControls>
      )}
      {viewer && (
        <viewer.Viewer
          {...props}
          library={viewer.library}
          surroundings={surroundings}
          still={still}
          fade={timing.fade}
          failure={props.retry && <FailureNotice labels={labels} onRetry={props.retry} />}
          onSlideShown={(slide) => motion.growInto(slide, timing)}
          onLeave={leave}
        />
      )}
    </>
  );
}
