import { listenTo } from '../dom/events';
import { undoAll, type Undo } from '../dom/undo';
import { observe } from '../visibility/observe';
import { isBroken } from './element';

/** `held` was found paused on leaving the screen: by the reader, by its end or by a refusal. It stays paused. */
type State = 'ready' | 'active' | 'held';

/** Plays a video while it is on screen in a visible tab. */
export class Autoplay {
  readonly #video: HTMLVideoElement;
  readonly #onRefused: () => void;
  #state: State = 'ready';
  /** Who began the present playback. `asking` lasts from our play() to its event. */
  #starter: 'reader' | 'asking' | 'us' = 'reader';
  #weStartedWithSound = false;
  #isOnScreen = false;
  #isAllowed = false;

  constructor(video: HTMLVideoElement, onRefused: () => void) {
    this.#video = video;
    this.#onRefused = onRefused;
  }

  watch(): Undo {
    const update = (): void => this.#update();
    const onPlay = (): void => {
      this.#starter = this.#starter === 'asking' ? 'us' : 'reader';
    };
    const onReport = (inView: boolean): void => {
      this.#isOnScreen = inView;
      this.#update();
    };
    return undoAll(
      // A streaming library attaches its source whenever it likes.
      listenTo(this.#video, { play: onPlay, leavepictureinpicture: update, loadstart: update }),
      listenTo(document, { visibilitychange: update, fullscreenchange: update }),
      observe(this.#video, onReport),
      () => onReport(false),
    );
  }

  /** Whether the queue lets it download. Nothing plays before that. */
  allow(isAllowed: boolean): void {
    this.#isAllowed = isAllowed;
    this.#update();
  }

  /** Whether it plays on the reader's wish, so that it must be left alone. */
  isReaders(): boolean {
    const video = this.#video;
    if (video.paused) return false;
    const soundIsOurs = this.#starter !== 'reader' && this.#weStartedWithSound;
    if (!video.muted && video.volume > 0 && !soundIsOurs) return true;
    if (document.pictureInPictureElement === video || document.fullscreenElement?.contains(video)) return true;
    return (video as { webkitDisplayingFullscreen?: boolean }).webkitDisplayingFullscreen ?? false;
  }

  #update(): void {
    const video = this.#video;
    if (this.#isOnScreen && this.#isAllowed && !document.hidden) {
      if (video.networkState === video.NETWORK_EMPTY) return;
      if (this.#state === 'ready' && video.paused) this.#play();
      this.#state = 'active';
    } else if (this.#state === 'active' || !video.paused) {
      this.#state = !video.paused || isBroken(video) ? 'ready' : 'held';
      if (!video.paused && !this.isReaders()) video.pause();
    }
  }

  #play(): void {
    this.#starter = 'asking';
    this.#weStartedWithSound = !this.#video.muted;
    this.#video.play().catch((error: Error) => {
      if (this.#starter === 'asking') this.#starter = 'reader';
      // Leaving before playback began rejects with an AbortError, which is no fault.
      if (error.name === 'NotAllowedError') this.#onRefused();
    });
  }
}
