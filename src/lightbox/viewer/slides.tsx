// A gallery's items as the library's slides.
import type { ReactElement, ReactNode } from 'react';
import type { Slide } from 'yet-another-react-lightbox';
import type {} from 'yet-another-react-lightbox/plugins/captions';
import type {} from 'yet-another-react-lightbox/plugins/video';
import { clipOf, tileFieldsOf, type TileFields } from '../../layout/item';
import { resolveProps, type AcceptedImageProps, type LazyImageProps } from '../../markup/image-props';
import { pixelsOf } from '../../markup/shape';

/** The library has a `srcSet` of another form, so the item's props are kept apart. */
export type OwnSlide = Slide & { picture?: LazyImageProps };

function textOf(item: AcceptedImageProps & TileFields): ReactElement | undefined {
  const { caption } = tileFieldsOf(item);
  const credit: ReactNode = typeof item.credit === 'string' && item.credit;
  if (caption === undefined && !credit) return undefined;
  return (
    <>
      {caption}
      {credit && <small style={{ display: 'block' }}>{credit}</small>}
    </>
  );
}

export function slideOf(item: AcceptedImageProps): OwnSlide {
  const picture = resolveProps(item);
  const [width, height] = [pixelsOf(picture.width), pixelsOf(picture.height)];
  const clip = clipOf(item);
  if (!clip) return { src: picture.src ?? '', alt: picture.alt, width, height, description: textOf(item), picture };
  // A title is at the top, clear of the player's controls. With no type, the browser tries the file.
  const sources = [{ src: clip.src, type: '' }];
  return { type: 'video', sources, poster: clip.poster, width, height, title: textOf(item) };
}
