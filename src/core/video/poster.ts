import { attributeOf, setAttribute } from '../dom/attributes';
import { listenTo } from '../dom/events';
import { hasLayout } from '../dom/preferences';
import type { Shape } from '../dom/shape';
import { undoAll, type Undo } from '../dom/undo';

/** Until it has a poster or a frame, a video is 300×150. This clear poster gives it the size that it will have. */
export function blankPoster({ width, ratio }: Shape): string | undefined {
  if (!width || !ratio) return undefined;
  const size = `width='${width}' height='${Number((width / ratio).toFixed(2))}'`;
  return `data:image/svg+xml,${encodeURIComponent(`<svg xmlns='http://www.w3.org/2000/svg' ${size}/>`)}`;
}

/** Shows the blank until the poster has arrived or the video has a size of its own. */
export function keepPoster(
  video: HTMLVideoElement,
  blank: string | undefined,
  url: string | undefined,
  onArrival: (url: string) => void,
): Undo {
  let hasArrived = Boolean(url) && (attributeOf(video, 'poster') === url || !blank || !hasLayout());
  const update = (): void => {
    if (hasArrived) setAttribute(video, 'poster', url);
    else setAttribute(video, 'poster', video.readyState === video.HAVE_NOTHING ? blank : undefined);
  };
  update();
  const unlisten = listenTo(video, { loadedmetadata: update, emptied: update });
  if (!url || hasArrived) return unlisten;

  const picture = video.ownerDocument.createElement('img');
  picture.src = url;
  const onLoad = (): void => {
    hasArrived = true;
    update();
    onArrival(url);
  };
  return undoAll(unlisten, listenTo(picture, { load: onLoad }), () => picture.removeAttribute('src'));
}
