import { memo, type ReactElement, type ReactNode } from 'react';
import type { TilePlan } from '../../layout/gallery';
import { clipOf, tileFieldsOf } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image-props';
import { withCaption } from '../../static/caption';
import { withPlayMark } from '../../static/clip';
import { inLink, picturePropsOf, type GalleryItem } from '../../static/tile';
import { LazyImage } from '../image/lazy-image';
import { ClipInPlace } from './clip-in-place';
import { TileButton } from './tile-button';

interface TileProps<T> extends Omit<TilePlan, 'key'> {
  image: T;
  index: number;
  label?: string;
  link?: string;
  priority: boolean;
  sizes?: string;
  maxDensity?: number;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  onSelect?: (image: T, index: number) => void;
}

function pictureOf<T extends AcceptedImageProps>(props: TileProps<T>, href?: string): ReactElement {
  const { image, index, label, ratio, priority, sizes, maxDensity, onSelect } = props;
  const clip = clipOf(image);
  const pictureProps = picturePropsOf(image, ratio);
  const picture = <LazyImage priority={priority} sizes={sizes} maxDensity={maxDensity} {...pictureProps} />;
  const content = clip ? withPlayMark(picture, clip) : picture;
  if (onSelect) {
    return (
      <TileButton label={label} href={props.link} onClick={() => onSelect(image, index)}>
        {content}
      </TileButton>
    );
  }
  if (!clip || href) return inLink(content, href, label);
  return (
    <ClipInPlace clip={clip} poster={pictureProps} label={label}>
      {content}
    </ClipInPlace>
  );
}

function UncachedTile<T extends AcceptedImageProps>(props: TileProps<T>): ReactElement {
  const { image, index, place, renderItem, onSelect } = props;
  if (renderItem) return <div style={place}>{renderItem({ image, index, children: pictureOf(props) })}</div>;
  const { caption, href } = tileFieldsOf(image);
  const hasPlayer = Boolean(clipOf(image)) && !href && !onSelect;
  return <div style={place}>{withCaption(pictureOf(props, href), caption, props, hasPlayer)}</div>;
}

function isShallowEqual(a: object, b: object): boolean {
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([name, value]) => value === Reflect.get(b, name));
}

/** Appending a page works out every place anew, and the tiles that stay must not render again. */
function isSameTile<T>({ place: a, ...before }: TileProps<T>, { place: b, ...after }: TileProps<T>): boolean {
  return isShallowEqual(a, b) && isShallowEqual(before, after);
}

export const Tile = /* @__PURE__ */ memo(UncachedTile, isSameTile) as typeof UncachedTile;
