// Begins a visit at each opening. It knows nothing of URLs, of the history or of galleries.
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { listenTo } from '../../core/dom/events';
import { useIsomorphicLayoutEffect } from '../../react/shared/use-latest';
import { PhotoTransition } from '../transition/photo-transition';
import { returnToPage } from './return-to-page';
import { OpenModal, type ModalProps } from './open-modal';

export function Modal(props: ModalProps): ReactElement | null {
  const { findItemElement, index } = props;
  const [transition] = useState(() => new PhotoTransition());
  useIsomorphicLayoutEffect(() => () => transition.stop(), [transition]);
  // A visit looks at the page, which must be there first.
  const [isMounted, setIsMounted] = useState(false);
  useIsomorphicLayoutEffect(() => setIsMounted(true), []);

  const isOpen = props.isOpen && isMounted;
  const [opening, setOpening] = useState({ number: 0, wasOpen: false, isShown: false });
  if (isOpen !== opening.wasOpen) {
    setOpening(isOpen ? { number: opening.number + 1, wasOpen: true, isShown: true } : { ...opening, wasOpen: false });
  }

  const hasTraversed = useRef(false);
  useEffect(() => {
    hasTraversed.current = false;
    const popstate = (): void => {
      hasTraversed.current = true;
    };
    return opening.number > 0 ? listenTo(window, { popstate }) : undefined;
  }, [opening.number]);

  const hasClosed = opening.number > 0 && !opening.isShown;
  useEffect(() => {
    // Once more where a step of the history may have scrolled during the fade. Any other scroll is the app's own.
    const mayHaveScrolled = hasTraversed.current || document.activeElement === document.body;
    if (hasClosed && mayHaveScrolled) returnToPage(findItemElement(index));
    // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each visit
  }, [hasClosed]);

  // If it should still be open, it opens anew.
  const onFaded = (): void => setOpening({ ...opening, wasOpen: false, isShown: false });
  return opening.isShown ? (
    <OpenModal key={opening.number} {...props} transition={transition} onFaded={onFaded} />
  ) : null;
}
