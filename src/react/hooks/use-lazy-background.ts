'use client';

import { useCallback, useRef, useState } from 'react';
import { BackgroundLoader } from '../../core/background/background-loader';
import type { Status } from '../../core/loading/loader';
import { pickPlaceholder } from '../../markup/box';
import type { Placeholder } from '../../markup/placeholder';
import { getNaturalSize } from '../../markup/natural-size';
import { useLoader } from '../shared/use-loader';

export interface LazyBackgroundOptions extends Placeholder {
  src?: string;
  /** The image's size, which gives a blurhash its ratio. */
  width?: number;
  height?: number;
  offset?: number;
  retries?: number;
}

export interface LazyBackgroundResult {
  ref(this: void, element: HTMLElement | null): void;
  status: Status;
}

/** React also sets a ref to null when Suspense or Activity hides the element, which must keep its image then. */
function useElement(): [HTMLElement | null, LazyBackgroundResult['ref']] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const last = useRef(element);
  const ref = useCallback((next: HTMLElement | null) => {
    if (next) {
      last.current = next;
      setElement(next);
      return;
    }
    // An unmounted element leaves the DOM just after this call, and a hidden one stays.
    queueMicrotask(() => {
      if (!last.current?.isConnected) setElement(null);
    });
  }, []);
  return [element, ref];
}

/** Loads an element's CSS background image when it comes near the viewport. You can pass a manifest entry. */
export function useLazyBackground(options: LazyBackgroundOptions): LazyBackgroundResult {
  const { src, offset, retries } = options;
  const [element, ref] = useElement();
  const [status, onStatus] = useState<Status>('waiting');
  const settings = {
    src,
    placeholder: pickPlaceholder(options),
    naturalSize: getNaturalSize(options),
    offset,
    retries,
    onStatus,
  };
  useLoader(
    [src, element],
    () => (element ? new BackgroundLoader(element, settings) : undefined),
    (loader) => loader.update(settings),
  );
  return { ref, status };
}
