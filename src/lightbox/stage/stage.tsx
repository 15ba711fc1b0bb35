// Begins a visit at each opening. It knows nothing of URLs, of the history or of galleries.
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { listenTo } from '../../core/dom/events';
import { useIsomorphicLayoutEffect } from '../../react/shared/use-latest';
import { Motion } from '../motion/motion';
import { returnToPage } from './return-to-page';
import { Visit, type StageProps } from './visit';

export function Stage(props: StageProps): ReactElement | null {
  const { elementOf, index } = props;
  const [motion] = useState(() => new Motion());
  useIsomorphicLayoutEffect(() => () => motion.stop(), [motion]);
  // A visit looks at the page, which must be there first.
  const [isMounted, setIsMounted] = useState(false);
  useIsomorphicLayoutEffect(() => setIsMounted(true), []);

  const isOpen = props.isOpen && isMounted;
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
    if (isOver && mayHaveStrayed) returnToPage(elementOf(index));
    // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each visit
  }, [isOver]);

  // If it should still be open, it opens anew.
  const onFaded = (): void => setVisit({ ...visit, wasOpen: false, isShown: false });
  return visit.isShown ? <Visit key={visit.number} {...props} motion={motion} onFaded={onFaded} /> : null;
}
