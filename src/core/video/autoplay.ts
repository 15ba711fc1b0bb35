import { listenTo } from '../dom/events';
import { combineCleanups, type Cleanup } from '../dom/cleanup';
import { observe } from '../visibility/observe';
import { isBroken } from './element';

/** `paused`: it was not playing when it left the viewport (user, end of video, or blocked), so it stays paused. */
type State = 'ready' | 'active' | 'paused';

/** Plays a video while it is in the viewport in a visible tab. */
export class Autoplay {
  readonly #video: HTMLVideoElement;
  readonly #onRefused: () => void;
  #state: State = 'ready';
  /** Who started the current playback. `requested` lasts from our play() call to the `play` event. */
  #startedBy: 'user' | 'requested' | 'autoplay' = 'user';
  #autoplayedWithSound = false;
  #isInViewport = false;
  #isAllowed = false;

  constructor(video: HTMLVideoElement, onRefused: () => void) {
    this.#video = video;
    this.#onRefused = onRefused;
  }

  watch(): Cleanup {
    const update = (): void => this.#update();
    const onPlay = (): void => {
      this.#startedBy = this.#startedBy === 'requested' ? 'autoplay' : 'user';
    };
    const onReport = (inView: boolean): void => {
      this.#isInViewport = inView;
      this.#update();
    };
    return combineCleanups(
      // `loadstart`, because a streaming library may attach its source at any time.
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

  /** Whether the user is watching with sound, in full screen or in picture-in-picture. We must not pause it then. */
  isPlayingForUser(): boolean {
    const video = this.#video;
    if (video.paused) return false;
    const isSoundFromAutoplay = this.#startedBy !== 'user' && this.#autoplayedWithSound;
    if (!video.muted && video.volume > 0 && !isSoundFromAutoplay) return true;
    if (document.pictureInPictureElement === video || document.fullscreenElement?.contains(video)) return true;
    return (video as { webkitDisplayingFullscreen?: boolean }).webkitDisplayingFullscreen ?? false;
  }

  #update(): void {
    const video = this.#video;
    if (this.#isInViewport && this.#isAllowed && !document.hidden) {
      if (video.networkState === video.NETWORK_EMPTY) return;
      if (this.#state === 'ready' && video.paused) this.#play();
      this.#state = 'active';
    } else if (this.#state === 'active' || !video.paused) {
      this.#state = !video.paused || isBroken(video) ? 'ready' : 'paused';
      if (!video.paused && !this.isPlayingForUser()) video.pause();
    }
  }

  #play(): void {
    this.#startedBy = 'requested';
    this.#autoplayedWithSound = !this.#video.muted;
    this.#video.play().catch((error: Error) => {
      if (this.#startedBy === 'requested') this.#startedBy = 'user';
      // Pausing before playback has begun rejects with an AbortError, which is harmless.
      if (error.name === 'NotAllowedError') this.#onRefused();
    });
  }
}
