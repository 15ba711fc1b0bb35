'use client';

import { useEffect, useRef, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { findIndexByName, getItemName, type TileFields } from '../layout/item';
import type { GalleryLabels } from '../layout/labels';
import type { AcceptedImageProps, LazyImageProps } from '../markup/image/image-props';
import { developmentWarnings } from '../markup/warn';
import { useIsomorphicLayoutEffect, useLatest } from '../react/shared/use-latest';
import { prefetchLightbox } from './stage/load';
import { bestOf, photoOf, triggerPressed, triggersOf } from './triggers';
import { useLightbox, type SharedLightboxProps } from './use-lightbox';

export interface LightboxProps<T extends AcceptedImageProps = LazyImageProps & TileFields> extends SharedLightboxProps {
  images: readonly T[];
  /** Any content. A link or a button in it whose `data-photo` is an item's name opens that item. */
  children?: ReactNode;
  /** What it says when its code cannot be fetched. */
  labels?: Partial<Pick<GalleryLabels, 'failure' | 'retry'>>;
}

const NO_BOX: CSSProperties = { display: 'contents' };

function noteIntent({ target }: { target: EventTarget }): void {
  if ((target as Element).closest('[data-photo]')) prefetchLightbox();
}

/** Opens any pictures of the page in a lightbox. */
export function Lightbox<T extends AcceptedImageProps>(props: LightboxProps<T>): ReactElement {
  const { images, labels, children } = props;
  if (!Array.isArray(props.images)) throw new TypeError("lazylens: Lightbox's images must be a list of items.");
  const holder = useRef<HTMLSpanElement>(null);
  const pressed = useRef<HTMLElement>(undefined);

  function elementOf(index: number): HTMLElement | undefined {
    const item = images[index];
    if (!item || !holder.current) return undefined;
    const triggers = [...triggersOf(holder.current), ...(pressed.current?.isConnected ? [pressed.current] : [])];
    const own = triggers.filter((trigger) => photoOf(trigger).normalize() === getItemName(item).normalize());
    return bestOf(own, pressed.current);
  }
  const { openAt, stage } = useLightbox(props, { items: images, holder, elementOf, labels });

  function press(event: MouseEvent): void {
    const trigger = triggerPressed(event, holder.current!);
    if (!trigger) return;
    const index = findIndexByName(images, photoOf(trigger));
    if (index < 0) return developmentWarnings()?.warnOfUnknownPhoto(photoOf(trigger));
    event.preventDefault();
    pressed.current = trigger;
    openAt(index);
  }

  // A router's link navigates in its own handler, which React calls before ours. A native listener comes sooner.
  const latestPress = useLatest(press);
  useIsomorphicLayoutEffect(() => {
    const element = holder.current!;
    function pressLink(event: MouseEvent): void {
      if ((event.target as Element).closest('a,button')?.matches('a')) latestPress.current(event);
    }
    element.addEventListener('click', pressLink);
    return () => element.removeEventListener('click', pressLink);
  }, []);

  useEffect(() => {
    const warnings = developmentWarnings();
    if (!warnings || images.length === 0 || !holder.current?.hasChildNodes()) return;
    for (const name of triggersOf(holder.current).map(photoOf)) {
      if (findIndexByName(images, name) < 0) warnings.warnOfUnknownPhoto(name);
    }
  }, [images]);

  return (
    <>
      <span
        ref={holder}
        data-lazylens-lightbox=""
        style={NO_BOX}
        onClick={({ nativeEvent }) => press(nativeEvent)}
        onPointerOver={noteIntent}
        onFocus={noteIntent}
      >
        {children}
      </span>
      {stage}
    </>
  );
}
