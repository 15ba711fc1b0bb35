import { memo, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { imagePropsOf, tileFieldsOf } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image-props';
import { LazyImage } from '../image/lazy-image';

export interface GalleryItem<T> {
  image: T;
  index: number;
  /** The picture, inside its button if there is `onSelect`. */
  children: ReactElement;
}

interface TileProps<T> {
  image: T;
  index: number;
  ratio: number;
  place: CSSProperties;
  priority: boolean;
  sizes?: string;
  /** Set where the layout has no room for more. */
  captionHeight?: number;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  onSelect?: (image: T, index: number) => void;
}

/** What masonry gives a caption by default: one line. */
export const CAPTION_HEIGHT = 28;

const PICTURE: CSSProperties = { display: 'block', width: '100%', height: 'auto', objectFit: 'cover' };
const BUTTON: CSSProperties = {
  display: 'block',
  width: '100%',
  padding: 0,
  border: 0,
  background: 'none',
  cursor: 'pointer',
};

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

function pictureOf<T extends AcceptedImageProps>(props: TileProps<T>, href: string | undefined): ReactElement {
  const { image, index, ratio, priority, sizes, onSelect } = props;
  const style = { ...PICTURE, aspectRatio: ratio, ...image.style };
  const picture = <LazyImage priority={priority} sizes={sizes} {...imagePropsOf(image)} style={style} />;
  // A control needs a name, and a decorative picture gives it none.
  const label = image.alt ? undefined : String(index + 1);
  if (onSelect) {
    return (
      <button type="button" style={BUTTON} aria-label={label} onClick={() => onSelect(image, index)}>
        {picture}
      </button>
    );
  }
  if (!href) return picture;
  return (
    <a href={href} style={{ display: 'block' }} aria-label={label}>
      {picture}
    </a>
  );
}

function UncachedTile<T extends AcceptedImageProps>(props: TileProps<T>): ReactElement {
  const { image, index, place, renderItem } = props;
  if (renderItem) return <div style={place}>{renderItem({ image, index, children: pictureOf(props, undefined) })}</div>;
  const { caption, href } = tileFieldsOf(image);
  if (caption === undefined) return <div style={place}>{pictureOf(props, href)}</div>;
  return (
    <div style={place}>
      <figure style={{ margin: 0 }}>
        {pictureOf(props, href)}
        <figcaption style={captionStyle(props.captionHeight)}>{caption}</figcaption>
      </figure>
    </div>
  );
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
