import { formatDuration } from '../markup/video';
import type { LazyImageProps } from '../markup/image/image-props';
import { getItemVideo, getTileFields } from './item';

/** Plain texts, so that a server component can pass them. `{index}` becomes the tile's number, counted from 1. */
export interface GalleryLabels {
  /** What a screen reader says for an image that has no `alt` and no caption. The default is `Photo {index}`. */
  photo: string;
  /** The same for a video, whose length is added. The default is `Video {index}`. */
  clip: string;
  /** What an album in pages says when a page cannot be loaded. The default is `Some photos could not be loaded.` */
  failure: string;
  /** The button beside that. The default is `Try again`. */
  retry: string;
  /** What a screen reader calls the scrubber. The default is `Jump to a section`. */
  scrubber: string;
  /** What the scrubber calls items that have no section. The default is `Other`. */
  untitled: string;
}

/** An accessible name for a tile's link or button, if the image has no `alt` to give it one. */
export function getTileLabel(
  item: LazyImageProps = { alt: '' },
  index: number,
  { photo = 'Photo {index}', clip: videoLabel = 'Video {index}' }: Partial<GalleryLabels> = {},
): string | undefined {
  if (item.alt) return undefined;
  const video = getItemVideo(item);
  const { caption } = getTileFields(item);
  const name =
    typeof caption === 'string' ? caption : (video ? videoLabel : photo).replaceAll('{index}', String(index + 1));
  return video?.duration ? `${name}, ${formatDuration(video.duration)}` : name;
}
