import { Attempts, type Status } from './attempts';
import { autoplay } from './autoplay';
import { showBackdrop, type Placeholder } from './backdrop';
import { setAttribute } from './image-source';
import { listenTo } from './listen-to';
import type { Undo } from './observer-pool';
import { overlay, type Styles } from './overlay';
import { prefersReducedMotion, savesData } from './preferences';
import { watchZone } from './zone';

export interface VideoOptions extends Placeholder {
  ratio?: number;
  offset?: number;
  retries?: number;
  preload?: string;
  autoPlay?: boolean;
  /** The video came in the server's HTML. These are its styles without the placeholder. */
  served?: Styles;
  onStatus(status: Status): void;
  /** Autoplay was asked for and will not happen, so the reader needs a way to start. */
  onNeedsControls(): void;
}

const LOOK_AHEAD_PX = 600;
/** How much further than its look-ahead a video keeps its connection, so that a small scroll back costs nothing. */
const RELEASE_PX = 400;
/** A busy browser draws the first frame well after it has announced it, and the page would show through meanwhile. */
const FIRST_FRAME_MS = 500;

/** Starts over by setting `src`, since an explicit load() makes browsers ignore `preload="none"`. */
function reload(video: HTMLVideoElement): void {
  const src = video.getAttribute('src') ?? undefined;
  video.src = src ?? '';
  setAttribute(video, 'src', src);
}

/** A video waits with its sources in place and `preload="none"`, so that `play()` and its controls always work. */
export function loadVideo(video: HTMLVideoElement, options: VideoOptions): Undo {
  const { offset = LOOK_AHEAD_PX, onNeedsControls } = options;
  const styles = overlay(video, options.served);
  const mayAutoplay = options.autoPlay && !prefersReducedMotion() && !savesData();
  const player = mayAutoplay ? autoplay(video, onNeedsControls) : undefined;
  const preload = savesData() ? 'none' : (options.preload ?? 'metadata');
  let status: Status | undefined;
  let prepared = false;
  let announced: Event | undefined;

  const isInUse = (): boolean => (player ? player.isReaders() : !video.paused || video.played?.length > 0);
  const isBroken = (): boolean => !!video.error || video.networkState == video.NETWORK_NO_SOURCE;

  /** Loading again with nothing to preload closes the connection and frees the decoder. */
  function release(): void {
    player?.allow(false);
    video.preload = 'none';
    if (!video.networkState) return;
    const { currentTime } = video;
    reload(video);
    if (currentTime) video.currentTime = currentTime;
  }

  function prepare(): void {
    if (prepared) return;
    prepared = true;
    showBackdrop(video, styles, options);
  }

  const attempts = new Attempts({
    ...{ element: video, retries: options.retries, offset, prepare },
    start() {
      // It leaves the queue with its metadata, long before it has a frame to show.
      prepare();
      video.setAttribute('preload', preload);
      if (isBroken() && video.paused) reload(video);
      player?.allow(true);
      if (preload == 'none' || video.readyState) queueMicrotask(onMetadata);
    },
    cancel() {
      if (!isInUse()) release();
    },
    onStatus(next) {
      video.dataset.status = status = next;
      options.onStatus(next);
      if (next == 'failed' && !announced) video.dispatchEvent((announced = new Event('error')));
    },
  });

  function clearAtFirstFrame(): void {
    video.requestVideoFrameCallback?.(() => setTimeout(() => status == 'loaded' && styles.clear(), FIRST_FRAME_MS));
  }

  function onMetadata(): void {
    if (status == 'loading') attempts.succeed();
  }

  function onError(event: Event): void {
    if (event == announced || event.target instanceof HTMLTrackElement) return;
    // Listeners hear of the outcome only: not of a retry, or of a <source> with another after it.
    event.stopImmediatePropagation();
    const isLast = event.target == video || event.target == [...video.querySelectorAll('source')].pop();
    if (isLast && (status == 'loading' || status == 'loaded')) attempts.fail();
  }

  function onPlay(): void {
    // The reader does not wait for the queue.
    if (status == 'waiting' && !video.paused) attempts.force();
  }

  const unlisten = listenTo(video, {
    loadstart: clearAtFirstFrame,
    loadedmetadata: onMetadata,
    error: onError,
    play: onPlay,
  });
  clearAtFirstFrame();
  if (options.autoPlay && !mayAutoplay) onNeedsControls();
  attempts.begin();
  onPlay();
  const onZone = (near: boolean): void => {
    if (near || status != 'loaded' || isInUse()) return;
    prepared = false;
    attempts.restart();
  };
  const unwatch = watchZone(video, onZone, { offset: offset + RELEASE_PX });

  return () => {
    status = undefined;
    attempts.stop();
    unwatch();
    unlisten();
    release();
    player?.stop();
    styles.clear();
  };
}
