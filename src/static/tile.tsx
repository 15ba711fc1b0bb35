// What a tile puts around its picture, in both entries.
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { CAPTION_HEIGHT } from '../layout/gallery';
import { imagePropsOf } from '../layout/item';
import type { AcceptedImageProps } from '../markup/image-props';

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

/** A control needs a name, and a decorative picture gives it none. */
export function labelOf({ alt }: AcceptedImageProps, index: number): string | undefined {
  return alt ? undefined : String(index + 1);
}

export function inLink(picture: ReactElement, href: string | undefined, label: string | undefined): ReactElement {
  if (!href) return picture;
  return (
    <a href={href} style={{ display: 'block' }} aria-label={label}>
      {picture}
    </a>
  );
}

function captionStyle(height: number | undefined): CSSProperties {
  if (height === undefined) return { overflowWrap: 'anywhere' };
  const clipped: CSSProperties = {
    height,
    margin: 0,
    boxSizing: 'border-box',
    overflow: 'hidden',
    overflowWrap: 'anywhere',
  };
  return height > CAPTION_HEIGHT ? clipped : { ...clipped, whiteSpace: 'nowrap', textOverflow: 'ellipsis' };
}

export function withCaption(picture: ReactElement, caption: ReactNode, height: number | undefined): ReactElement {
  if (caption === undefined) return picture;
  return (
    <figure style={{ margin: 0 }}>
      {picture}
      <figcaption style={captionStyle(height)}>{caption}</figcaption>
    </figure>
  );
}
