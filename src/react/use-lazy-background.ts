import { useState } from 'react';
import type { Status } from '../core/attempts';
import { cssUrl, type Placeholder } from '../core/backdrop';
import { loadImage } from '../core/load-image';
import { overlay } from '../core/overlay';
import { useKeyedTask } from './lifecycle';

export interface LazyBackgroundOptions extends Placeholder {
  src?: string;
  /** The picture's size, which gives a blurhash its ratio. */
  width?: number;
  height?: number;
  offset?: number;
  retries?: number;
}

export interface LazyBackgroundResult {
  ref(element: HTMLElement | null): void;
  status: Status;
}

/** Sends an element's CSS background image through the queue. A manifest entry serves as the options. */
export function useLazyBackground(options: LazyBackgroundOptions): LazyBackgroundResult {
  const { src, thumbnail, blurhash, color, offset, retries, width, height } = options;
  const [box, ref] = useState<HTMLElement | null>(null);
  const [status, setStatus] = useState<Status>('waiting');
  useKeyedTask(
    src,
    () => {
      if (!box) return;
      const picture = overlay(box);
      const stop = loadImage(new Image(), {
        ...{ src, thumbnail, blurhash, color, offset, retries, box },
        ratio: width! / height!,
        onStatus(next) {
          if (next == 'loaded') picture.set({ backgroundImage: cssUrl(src!) });
          setStatus(next);
        },
      });
      return () => {
        stop();
        picture.clear();
      };
    },
    box,
  );
  return { ref, status };
}
