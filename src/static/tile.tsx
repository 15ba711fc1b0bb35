// What a tile puts around its picture, in both entries.
import type { CSSProperties, ReactElement } from 'react';
import { imagePropsOf } from '../layout/item';
import type { AcceptedImageProps } from '../markup/image/image-props';

export interface GalleryItem<T> {
  image: T;
  index: number;
  /** The picture, inside its button if there is `onSelect`. */
  children: ReactElement;
}

const PICTURE: CSSProperties = { display: 'block', width: '100%', height: 'auto', objectFit: 'cover' };

export function picturePropsOf(image: AcceptedImageProps, ratio: number): AcceptedImageProps {
  return { ...imagePropsOf(image), style: { ...PICTURE, aspectRatio: ratio, ...image.style } };
}

export function inLink(picture: ReactElement, href: string | undefined, label: string | undefined): ReactElement {
  if (!href) return picture;
  return (
    <a href={href} style={{ display: 'block' }} aria-label={label}>
      {picture}
    </a>
  );
}
