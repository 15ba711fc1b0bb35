'use client';

import { useEffect, useRef, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { findIndexByName, getItemName, type TileFields } from '../layout/item';
import type { GalleryLabels } from '../layout/labels';
import type { LazyImageProps } from '../markup/image/image-props';
import { developmentWarnings } from '../markup/warn';
import { useIsomorphicLayoutEffect, useLatest } from '../react/shared/use-latest';
import { prefetchLightbox } from './modal/load';
import { chooseTrigger, getPhotoName, getClickedTrigger, findTriggers } from './triggers';
import { useLightbox, type SharedLightboxProps } from './use-lightbox';

export interface LightboxProps<T extends LazyImageProps = LazyImageProps & TileFields> extends SharedLightboxProps {
  images: readonly T[];
  /** Any content. A link or a button in it whose `data-photo` is an item's name opens that item. */
  children?: ReactNode;
  /** What it says when its code cannot be fetched. */
  labels?: Partial<Pick<GalleryLabels, 'failure' | 'retry'>>;
}

const NO_BOX: CSSProperties = { display: 'contents' };

function prefetchOnIntent({ target }: { target: EventTarget }): void {
  if ((target as Element).closest('[data-photo]')) prefetchLightbox();
}

/** Opens any images of the page in a lightbox. */
export function Lightbox<T extends LazyImageProps>(props: LightboxProps<T>): ReactElement {
  const { images, labels, children } = props;
  if (!Array.isArray(props.images)) throw new TypeError("lazylens: Lightbox's images must be a list of items.");
  const container = useRef<HTMLSpanElement>(null);
  const pressed = useRef<HTMLElement>(undefined);

  function findItemElement(index: number): HTMLElement | undefined {
    const item = images[index];
    if (!item || !container.current) return undefined;
    const triggers = [...findTriggers(container.current), ...(pressed.current?.isConnected ? [pressed.current] : [])];
    const own = triggers.filter((trigger) => getPhotoName(trigger).normalize() === getItemName(item).normalize());
    return chooseTrigger(own, pressed.current);
  }
  const { openAt, modal } = useLightbox(props, { items: images, container, findItemElement, labels });

  function press(event: MouseEvent): void {
    const trigger = getClickedTrigger(event, container.current!);
    if (!trigger) return;
    const index = findIndexByName(images, getPhotoName(trigger));
    if (index < 0) return developmentWarnings()?.warnOfUnknownPhoto(getPhotoName(trigger));
    event.preventDefault();
    pressed.current = trigger;
    openAt(index);
  }

  // A router's link navigates in its own onClick, which React calls before ours. A native listener runs first.
  const latestPress = useLatest(press);
  useIsomorphicLayoutEffect(() => {
    const element = container.current!;
    function pressLink(event: MouseEvent): void {
      if ((event.target as Element).closest('a,button')?.matches('a')) latestPress.current(event);
    }
    element.addEventListener('click', pressLink);
    return () => element.removeEventListener('click', pressLink);
  }, []);

  useEffect(() => {
    const warnings = developmentWarnings();
    if (!warnings || images.length === 0 || !container.current?.hasChildNodes()) return;
    for (const name of findTriggers(container.current).map(getPhotoName)) {
      if (findIndexByName(images, name) < 0) warnings.warnOfUnknownPhoto(name);
    }
  }, [images]);

  return (
    <>
      <span
        ref={container}
        data-lazylens-lightbox=""
        style={NO_BOX}
        onClick={({ nativeEvent }) => press(nativeEvent)}
        onPointerOver={prefetchOnIntent}
        onFocus={prefetchOnIntent}
      >
        {children}
      </span>
      {modal}
    </>
  );
}
