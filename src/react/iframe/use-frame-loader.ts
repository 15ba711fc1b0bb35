import { useRef, useState, type RefObject } from 'react';
import { hasFailed, onTargeted, pauseMedia } from '../../core/iframe/element';
import type { Loader, Status } from '../../core/loading/loader';
import { Download } from '../../core/scheduler/download';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { useLoader } from '../shared/use-loader';

interface FrameOptions {
  src: string;
  /** `never` is for an iframe with nothing to load. */
  starts: 'when near' | 'on click' | 'never';
  offset: number;
  /** Links and forms can name it as their target. */
  isTarget: boolean;
}

export interface FrameState {
  status: Status;
  /** A link or a form navigated it before it loaded its own `src`. */
  wasTargeted: boolean;
  activate: () => void;
  /** Takes the iframe's `load` event, and returns whether the page really loaded. */
  settle: (frame: HTMLIFrameElement) => boolean;
}

/** An iframe that React hides keeps its document, and so the user's state in it. */
class FrameLoader implements Loader {
  readonly #wrapper: HTMLElement;
  readonly #options: FrameOptions;
  readonly download: Download;

  constructor(wrapper: HTMLElement, options: FrameOptions, onStatus: (status: Status) => void) {
    this.#wrapper = wrapper;
    this.#options = options;
    this.download = new Download({ element: wrapper, offset: options.offset, retries: 0, onStatus });
  }

  start(): void {
    if (this.#options.starts === 'when near' || this.download.status) this.download.resume();
  }

  stop(): void {
    this.download.suspend();
    const frame = this.#wrapper.querySelector('iframe');
    if (frame?.isConnected && this.#wrapper.checkVisibility?.() !== true) pauseMedia(frame);
  }
}

export function useFrameLoader(wrapper: RefObject<HTMLElement | null>, options: FrameOptions): FrameState {
  const { src, starts, offset } = options;
  // A click is consent for one URL only, so a new `src` starts at `waiting` again.
  const [progress, setProgress] = useState({ src, status: 'waiting' as Status });
  const status = progress.src === src ? progress.status : 'waiting';
  const getLoader = useLoader<FrameLoader>(
    [src, starts],
    (earlier) => {
      if (earlier) setProgress({ src, status: 'waiting' });
      if (!wrapper.current) return undefined;
      return new FrameLoader(wrapper.current, options, (next) => setProgress({ src, status: next }));
    },
    ({ download }) => download.update({ offset }),
  );

  const [targetedAt, setTargetedAt] = useState<string>();
  const awaitsTarget = options.isTarget && status === 'waiting';
  useIsomorphicLayoutEffect(() => {
    const frame = wrapper.current?.querySelector('iframe');
    if (!awaitsTarget || !frame) return;
    return onTargeted(frame, () => {
      setTargetedAt(src);
      getLoader()?.download.succeed();
    });
  }, [awaitsTarget, src]);

  // The button unmounts when it is pressed, so the iframe takes the focus.
  const shouldFocus = useRef(false);
  useIsomorphicLayoutEffect(() => {
    if (shouldFocus.current) wrapper.current?.querySelector('iframe')?.focus();
    shouldFocus.current = false;
  }, [status]);

  return {
    status,
    wasTargeted: targetedAt === src,
    activate() {
      shouldFocus.current = true;
      getLoader()?.download.force();
    },
    settle(frame) {
      const hasLoaded = status !== 'loading' || !hasFailed(frame);
      if (hasLoaded) getLoader()?.download.succeed();
      else getLoader()?.download.fail();
      return hasLoaded;
    },
  };
}
