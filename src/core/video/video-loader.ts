import { LoadingBackground, type LoadingBackgroundOptions } from '../dom/loading-background';
import { listenTo } from '../dom/events';
import { prefersReducedMotion, prefersSaveData } from '../dom/preferences';
import { noop, combineCleanups } from '../dom/cleanup';
import { Preview } from '../loading/preview';
import type { Loader, Status } from '../loading/loader';
import { Download } from '../scheduler/download';
import { watchZone } from '../visibility/zone';
import { Autoplay } from './autoplay';
import { closeConnection, isBroken, isStreamed, reload } from './element';

export interface VideoOptions extends LoadingBackgroundOptions {
  preview?: string;
  offset?: number;
  retries?: number;
  preload?: string;
  autoPlay?: boolean;
  /** False if the user attaches the source through the ref. */
  hasOwnSource: boolean;
  onStatus(status: Status): void;
  /** Called when autoplay was requested but will not happen, so the user needs controls. */
  onNeedsControls: () => void;
}

const LOOK_AHEAD_PX = 600;
/** A video keeps its connection this far beyond its offset, so that scrolling back a little costs nothing. */
const RELEASE_PX = 400;
/** A busy browser paints the first frame well after the frame callback. The page would show through meanwhile. */
const FIRST_FRAME_MS = 500;

function getOffset({ offset = LOOK_AHEAD_PX }: VideoOptions): number {
  return offset;
}

/** A video waits with its sources in place and `preload="none"`, so that `play()` and its controls always work. */
export class VideoLoader implements Loader {
  readonly #video: HTMLVideoElement;
  #options: VideoOptions;
  /** `interrupted` means stopped by React while it was playing. */
  #state: 'stopped' | 'started' | 'interrupted' = 'stopped';
  readonly #background: LoadingBackground;
  #preview?: Preview;
  readonly #download: Download;
  readonly #autoplay?: Autoplay;
  #announcedError?: Event;
  #hasPoster = false;
  #stopWatching = noop;
  #stopWatchingZone = noop;

  constructor(video: HTMLVideoElement, options: VideoOptions) {
    this.#video = video;
    this.#options = options;
    this.#background = new LoadingBackground(video, options);
    this.#preview = this.#createPreview();
    if (options.autoPlay) {
      if (prefersReducedMotion() || prefersSaveData()) options.onNeedsControls();
      else this.#autoplay = new Autoplay(video, options.onNeedsControls);
    }
    this.#download = new Download({
      element: video,
      offset: getOffset(options),
      retries: options.retries,
      preview: this.#preview,
      prepare: () => this.#showPlaceholder(),
      start: () => this.#request(),
      cancel: () => this.#cancel(),
      onStatus: (status) => this.#onStatus(status),
      onFirstFailure: () => this.#announceFailure(),
    });
  }

  start(): void {
    const wasInterrupted = this.#state === 'interrupted';
    this.#state = 'started';
    const unlisten = listenTo(this.#video, {
      loadstart: () => this.#clearAtFirstFrame(),
      loadedmetadata: () => this.#onMetadata(),
      error: (event) => this.#onError(event),
      play: () => this.#onPlay(),
    });
    const unwatchPlayback = this.#autoplay?.watch() ?? noop;
    this.#clearAtFirstFrame();
    this.#download.resume();
    if (this.#download.status === 'loaded') this.#allowDownload();
    // If the browser blocks this, the user still has the controls.
    if (wasInterrupted) this.#video.play().catch(noop);
    this.#onPlay();
    this.#watchZone();
    this.#stopWatching = combineCleanups(() => this.#stopWatchingZone(), unlisten, unwatchPlayback);
  }

  stop(): void {
    const video = this.#video;
    const download = this.#download;
    const wasInUse = this.#isInUse();
    this.#stopWatching();
    this.#state = video.paused ? 'stopped' : 'interrupted';
    if (!video.paused) video.pause();
    download.suspend();
    if (!video.isConnected) this.#release();
    else if (download.status === 'loaded' && !wasInUse) download.reset();
    else if (!isStreamed(video)) video.preload = 'none';
  }

  dispose(): void {
    this.#release();
    this.#background.clear();
  }

  update(options: VideoOptions): void {
    const earlier = this.#options;
    const offset = getOffset(options);
    this.#options = options;
    this.#background.update(options);
    if (options.preview !== earlier.preview) {
      this.#preview?.cancel();
      this.#preview = this.#createPreview();
    }
    this.#download.update({ offset, retries: options.retries, preview: this.#preview });
    // Only for a larger offset. A smaller one would close the connection of a video that has loaded.
    if (offset > getOffset(earlier) && this.#state === 'started') this.#watchZone();
  }

  /** A browser may drop the poster just before it paints the first frame. Without this, the blur would flash. */
  showBehind(poster: string): void {
    this.#hasPoster = true;
    if (this.#video.readyState < 2 && this.#video.style.backgroundImage) {
      this.#background.showInterimImage({ url: poster });
    }
  }

  #showPlaceholder(): void {
    if (this.#video.readyState < 2) this.#background.showPlaceholder();
  }

  #createPreview(): Preview | undefined {
    const { preview } = this.#options;
    if (!preview) return undefined;
    return new Preview(this.#video, {
      url: () => (this.#hasPoster || this.#video.readyState > 1 ? undefined : preview),
      show: (url) => this.#background.showInterimImage({ url }),
    });
  }

  #watchZone(): void {
    const offset = getOffset(this.#options) + RELEASE_PX;
    this.#stopWatchingZone();
    this.#stopWatchingZone = watchZone(this.#video, (isNear) => this.#onZone(isNear), { offset });
  }

  #isInUse(): boolean {
    if (this.#autoplay) return this.#autoplay.isPlayingForUser();
    return !this.#video.paused || this.#video.played?.length > 0;
  }

  #allowDownload(): void {
    this.#video.setAttribute('preload', prefersSaveData() ? 'none' : (this.#options.preload ?? 'metadata'));
    if (this.#options.hasOwnSource && isBroken(this.#video) && this.#video.paused) reload(this.#video);
    this.#autoplay?.allow(true);
  }

  #request(): void {
    // The queue would draw it too late: a video leaves the queue on `loadedmetadata`, long before its first frame.
    this.#showPlaceholder();
    this.#allowDownload();
    const expectsNothing = this.#video.getAttribute('preload') === 'none' || this.#video.readyState > 0;
    if (expectsNothing) queueMicrotask(() => this.#onMetadata());
  }

  #cancel(): void {
    if (!this.#isInUse()) this.#release();
  }

  #release(): void {
    this.#autoplay?.allow(false);
    closeConnection(this.#video);
  }

  #onZone(isNear: boolean): void {
    if (isNear || this.#download.status !== 'loaded' || this.#isInUse() || isStreamed(this.#video)) return;
    this.#download.reset();
    this.#download.begin();
  }

  #clearAtFirstFrame(): void {
    const clear = (): void => {
      if (this.#download.status === 'loaded' || this.#video.readyState > 1) this.#background.clear();
    };
    this.#video.requestVideoFrameCallback?.(() => setTimeout(clear, FIRST_FRAME_MS));
  }

  #onMetadata(): void {
    if (this.#download.status === 'loading') this.#download.succeed();
  }

  #onError(event: Event): void {
    const video = this.#video;
    const download = this.#download;
    if (event === this.#announcedError || event.target instanceof HTMLTrackElement) return;
    // A streaming library recovers from its own errors, so it must receive them.
    if (isStreamed(video) && !this.#options.hasOwnSource) return;
    // The app gets one `error` for the final failure, and none for a retry or for a <source> that has a successor.
    event.stopImmediatePropagation();
    const isLast = event.target === video || event.target === [...video.querySelectorAll('source')].at(-1);
    if (isLast && (download.status === 'loading' || download.status === 'loaded')) download.fail();
  }

  #onPlay(): void {
    // When the user presses play, the video skips the queue.
    if (this.#download.status === 'waiting' && !this.#video.paused) this.#download.force();
  }

  #onStatus(status: Status): void {
    this.#video.dataset.status = status;
    this.#options.onStatus(status);
  }

  #announceFailure(): void {
    this.#announcedError = new Event('error');
    this.#video.dispatchEvent(this.#announcedError);
  }
}
