import type { NaturalSize } from '../../markup/natural-size';
import { readAttribute, setAttribute } from '../dom/attributes';
import { abortDetachedImage } from '../dom/detached-image';
import { listenTo } from '../dom/events';
import { hasLayout } from '../dom/preferences';
import { combineCleanups, type Cleanup } from '../dom/cleanup';

/** A video is 300×150 until it has a poster or a frame. This transparent poster gives it its final size. */
export function blankPoster({ width, ratio }: NaturalSize): string | undefined {
  if (!width || !ratio) return undefined;
  const size = `width='${width}' height='${Number((width / ratio).toFixed(2))}'`;
  return `data:image/svg+xml,${encodeURIComponent(`<svg xmlns='http://www.w3.org/2000/svg' ${size}/>`)}`;
}

/**
 * Shows `blank` until the poster has loaded or the video knows its size. `onArrival` is called only for a poster that
 * can also be used as a background.
 */
export function keepPoster(
  video: HTMLVideoElement,
  blank: string | undefined,
  url: string | undefined,
  onArrival: (url: string) => void,
): Cleanup {
  const hasArrived = readAttribute(video, 'poster') === url || !hasLayout();
  let showsUrl = Boolean(url) && (hasArrived || !blank);
  const update = (): void => {
    if (showsUrl) setAttribute(video, 'poster', url);
    else setAttribute(video, 'poster', video.readyState === video.HAVE_NOTHING ? blank : undefined);
  };
  update();
  const unlisten = listenTo(video, { loadedmetadata: update, emptied: update });
  if (!url || hasArrived) return unlisten;

  const showUrl = (): void => {
    showsUrl = true;
    update();
  };
  const onLoad = (): void => {
    showUrl();
    onArrival(url);
  };
  const posterImage = video.ownerDocument.createElement('img');
  // Chromium requests a poster in the video's CORS mode. A cached response to a plain request would fail that check.
  posterImage.crossOrigin = video.crossOrigin;
  posterImage.src = url;
  // With CORS, show it even on error, as Firefox does, but not as a background, which would be a second download.
  const stopWaiting = listenTo(posterImage, video.crossOrigin ? { load: showUrl, error: showUrl } : { load: onLoad });
  return combineCleanups(unlisten, stopWaiting, () => abortDetachedImage(posterImage));
}
