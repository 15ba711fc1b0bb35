// What a tile holds, in both entries.
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import type { TilePlan } from '../layout/gallery';
import { clipOf, imagePropsOf, tileFieldsOf, type ItemClip } from '../layout/item';
import type { AcceptedImageProps } from '../markup/image/image-props';
import { withCaption } from './caption';
import { withPlayMark } from './clip';

export interface GalleryItem<T> {
  image: T;
  index: number;
  /** The picture, inside its button if there is `onSelect`. */
  children: ReactElement;
}

/** What each entry does in its own way. */
interface TileParts<T> {
  label?: string;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  renderPicture: (picture: AcceptedImageProps) => ReactElement;
  /** For a clip that plays in its tile. */
  renderClip: (clip: ItemClip, poster: AcceptedImageProps) => ReactElement;
  /** Takes the place of the link, and of the player. */
  renderButton?: (content: ReactElement) => ReactElement;
}

const PICTURE: CSSProperties = { display: 'block', width: '100%', height: 'auto', objectFit: 'cover' };

function inLink(content: ReactElement, href: string | undefined, label: string | undefined): ReactElement {
  if (!href) return content;
  return (
    <a href={href} style={{ display: 'block' }} aria-label={label}>
      {content}
    </a>
  );
}

export function tileContent<T extends AcceptedImageProps>(image: T, tile: TilePlan, parts: TileParts<T>): ReactNode {
  const { label, renderItem, renderPicture, renderClip, renderButton } = parts;
  const { caption, href } = tileFieldsOf(renderItem ? {} : image);
  const clip = clipOf(image);
  const picture = { ...imagePropsOf(image), style: { ...PICTURE, aspectRatio: tile.ratio, ...image.style } };
  const hasPlayer = clip !== undefined && !href && !renderButton;

  function renderStill(): ReactElement {
    const still = clip ? withPlayMark(renderPicture(picture), clip) : renderPicture(picture);
    return renderButton ? renderButton(still) : inLink(still, href, label);
  }
  const children = hasPlayer ? renderClip(clip, picture) : renderStill();
  return renderItem
    ? renderItem({ image, index: tile.index, children })
    : withCaption(children, caption, tile, hasPlayer);
}
