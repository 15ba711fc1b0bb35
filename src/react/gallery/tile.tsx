import { memo, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import type { TilePlan } from '../../layout/gallery';
import { tileFieldsOf } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image-props';
import { inLink, labelOf, picturePropsOf, withCaption, type GalleryItem } from '../../static/tile';
import { LazyImage } from '../image/lazy-image';

interface TileProps<T> extends Omit<TilePlan, 'key'> {
  image: T;
  index: number;
  priority: boolean;
  sizes?: string;
  maxDensity?: number;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  onSelect?: (image: T, index: number) => void;
}

const BUTTON: CSSProperties = {
  display: 'block',
  width: '100%',
  padding: 0,
  border: 0,
  background: 'none',
  cursor: 'pointer',
};

function pictureOf<T extends AcceptedImageProps>(props: TileProps<T>, href?: string): ReactElement {
  const { image, index, ratio, priority, sizes, maxDensity, onSelect } = props;
  const picture = (
    <LazyImage priority={priority} sizes={sizes} maxDensity={maxDensity} {...picturePropsOf(image, ratio)} />
  );
  const label = labelOf(image, index);
  if (!onSelect) return inLink(picture, href, label);
  return (
    <button type="button" style={BUTTON} aria-label={label} onClick={() => onSelect(image, index)}>
      {picture}
    </button>
  );
}

function UncachedTile<T extends AcceptedImageProps>(props: TileProps<T>): ReactElement {
  const { image, index, place, renderItem } = props;
  if (renderItem) return <div style={place}>{renderItem({ image, index, children: pictureOf(props) })}</div>;
  const { caption, href } = tileFieldsOf(image);
  return <div style={place}>{withCaption(pictureOf(props, href), caption, props.captionHeight)}</div>;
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
