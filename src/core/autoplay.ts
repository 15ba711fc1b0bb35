import { listenTo } from './listen-to';
import { observe } from './observe';
import type { Undo } from './observer-pool';

export interface Autoplay {
  /** Whether the queue lets it download. Nothing plays before that. */
  allow(allowed: boolean): void;
  /** Whether it plays on the reader's wish, so that it must be left alone. */
  isReaders(): boolean;
  stop: Undo;
}

/** Plays a video while it is on screen in a visible tab. `onRefused` is called when the browser says no. */
export function autoplay(video: HTMLVideoElement, onRefused: () => void): Autoplay {
  let onScreen = false;
  let allowed = false;
  let active = false;
  /** False once it was found paused on leaving: by the reader, by its end or by a refusal. */
  let resume = true;
  let asked = false;
  let ownSound = false;

  const isReaders = (): boolean =>
    !video.paused &&
    ((!video.muted && video.volume > 0 && !ownSound) ||
      document.pictureInPictureElement == video ||
      !!document.fullscreenElement?.contains(video) ||
      !!(video as { webkitDisplayingFullscreen?: boolean }).webkitDisplayingFullscreen);

  const update = (): void => {
    const wanted = onScreen && allowed && !document.hidden;
    if (wanted && !active && resume && video.paused && video.networkState) {
      asked = true;
      ownSound = !video.muted;
      // Leaving before playback began rejects with an AbortError, which is no fault.
      video.play().catch((error: Error) => {
        asked = false;
        if (error.name == 'NotAllowedError') onRefused();
      });
    } else if (!wanted && (active || !video.paused)) {
      resume = !video.paused || !!video.error || video.networkState == video.NETWORK_NO_SOURCE;
      if (!video.paused && !isReaders()) video.pause();
    }
    active = wanted;
  };
  const onPlay = (): void => {
    ownSound &&= asked;
    asked = false;
  };

  const stops = [
    listenTo(video, { play: onPlay, leavepictureinpicture: update }),
    listenTo(document, { visibilitychange: update, fullscreenchange: update }),
    observe(video, (inView) => {
      onScreen = inView;
      update();
    }),
  ];
  return {
    isReaders,
    allow(next) {
      allowed = next;
      update();
    },
    stop: () => stops.forEach((stop) => stop()),
  };
}
