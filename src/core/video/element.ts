import { readAttribute, setAttribute } from '../dom/attributes';

export function isBroken(video: HTMLVideoElement): boolean {
  return Boolean(video.error) || video.networkState === video.NETWORK_NO_SOURCE;
}

/** A MediaSource or a stream can be attached only once, so such a video must never be reloaded. */
export function isStreamed(video: HTMLVideoElement): boolean {
  return (
    Boolean(video.srcObject) || video.matches('[src^="blob:"]') || Boolean(video.querySelector('source[src^="blob:"]'))
  );
}

/** Starts over by setting `src`, since an explicit load() makes browsers ignore `preload="none"`. */
export function reload(video: HTMLVideoElement): void {
  const src = readAttribute(video, 'src');
  video.src = src ?? '';
  setAttribute(video, 'src', src);
}

/** Reloading with `preload="none"` closes the connection and frees the decoder. The playback position is kept. */
export function closeConnection(video: HTMLVideoElement): void {
  if (isStreamed(video)) return;
  video.preload = 'none';
  if (video.networkState === video.NETWORK_EMPTY) return;
  const { currentTime } = video;
  reload(video);
  if (currentTime > 0) video.currentTime = currentTime;
}
