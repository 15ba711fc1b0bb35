// Mounts a new `OpenModal` for each opening. It does not depend on URLs, the history or galleries.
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
  // `OpenModal` measures the page while it mounts, so it waits for our first commit.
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
    // Again, in case Back restored a scroll position during the fade. Any other scroll was the app's, and stays.
    const mayHaveScrolled = hasTraversed.current || document.activeElement === document.body;
    if (hasClosed && mayHaveScrolled) returnToPage(findItemElement(index));
    // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each opening
  }, [hasClosed]);

  // Resetting `wasOpen` opens it again if `isOpen` is still true.
  const onFaded = (): void => setOpening({ ...opening, wasOpen: false, isShown: false });
  return opening.isShown ? (
    <OpenModal key={opening.number} {...props} transition={transition} onFaded={onFaded} />
  ) : null;
}
