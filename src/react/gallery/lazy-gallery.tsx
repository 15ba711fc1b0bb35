import { useCallback, useMemo, useRef, useState } from 'react';
import type { HTMLAttributes, ReactElement, ReactNode, RefObject } from 'react';
import { onResize } from '../../core/dom/resize';
import type { LayoutOptions } from '../../layout/arrangement';
import { tileFieldsOf, type TileFields } from '../../layout/item';
import { LAYOUTS, type Layout } from '../../layout/layouts';
import { columnsAt } from '../../layout/masonry';
import { boxFromProps } from '../../markup/box';
import { resolveProps, type AcceptedImageProps, type LazyImageProps } from '../../markup/image-props';
import { warnOnce } from '../../markup/warn';
import { useIsServed } from '../shared/lifecycle';
import { useCommitEffect, useLatest } from '../shared/use-latest';
import { CAPTION_HEIGHT, Tile, type GalleryItem } from './tile';

export interface LazyGalleryProps<T extends AcceptedImageProps = LazyImageProps & TileFields> extends Omit<
  HTMLAttributes<HTMLDivElement>,
  'onSelect' | 'children'
> {
  /** Manifest entries with `alt`, or any LazyImage props. Each may have a `caption` and an `href`. */
  images: readonly T[];
  layout?: Layout;
  /** Pixels between tiles. */
  gap?: number;
  /** For `rows`: the height to aim at. By default 240, and less on a phone. */
  rowHeight?: number;
  /** For `masonry` and `grid`: the least width of a column. By default 240, with two columns on a phone. */
  columnWidth?: number;
  /** For `masonry`: the pixels below each picture, for its caption or for what `renderItem` adds. */
  captionHeight?: number;
  /** How many of the first pictures load at once, at high priority. */
  priority?: number;
  /** Renders a tile's content, in place of its `caption` and `href`. */
  renderItem?(this: void, item: GalleryItem<T>): ReactNode;
  /** Makes each tile a button, in place of its `href`. */
  onSelect?(this: void, image: T, index: number): void;
}

const ASSUMED_RATIO = 3 / 2;

function ratioOf(image: AcceptedImageProps): number {
  const { ratio } = boxFromProps('LazyGallery', resolveProps(image));
  if (!ratio) {
    warnOnce('LazyGallery needs width and height, or aspectRatio, for each image. It crops the others to 3:2.');
  }
  return ratio ?? ASSUMED_RATIO;
}

/** A key for each image that stays with it when the list is reordered, also if a picture is there twice. */
function keysOf(images: readonly AcceptedImageProps[]): string[] {
  const repeats = new Map<string | undefined, number>();
  return images.map((image) => {
    const { src } = resolveProps(image);
    const repeat = repeats.get(src) ?? 0;
    repeats.set(src, repeat + 1);
    return JSON.stringify([src, repeat]);
  });
}

/** Masonry's number of columns. Unknown in server HTML, and for the other layouts. */
function useColumns(
  ref: RefObject<HTMLElement | null>,
  isMasonry: boolean,
  { gap, columnWidth }: LayoutOptions,
): number | undefined {
  const isServed = useIsServed();
  const [columns, setColumns] = useState(() =>
    isMasonry && !isServed ? columnsAt(innerWidth, { gap, columnWidth }) : undefined,
  );
  useCommitEffect(() => {
    const gallery = ref.current;
    if (!gallery || !isMasonry) return;
    const measure = (): void => {
      // The one track's size is the width that percentages refer to, whatever the padding.
      const width = parseFloat(getComputedStyle(gallery).gridTemplateColumns) || 0;
      setColumns(columnsAt(width, { gap, columnWidth }));
    };
    measure();
    return onResize(gallery, measure);
  }, [isMasonry, gap, columnWidth]);
  return columns;
}

/** Lays out a list of pictures as justified rows, masonry or a grid. */
export function LazyGallery<T extends AcceptedImageProps>(props: LazyGalleryProps<T>): ReactElement {
  const { images, layout = 'rows', gap = 8, rowHeight, columnWidth, captionHeight, ...others } = props;
  const { priority = 0, renderItem, onSelect, style, ...attributes } = others;
  if (!Object.hasOwn(LAYOUTS, layout)) {
    throw new RangeError(`lazylens: LazyGallery's layout is "${layout}", not rows, masonry or grid.`);
  }
  const [isServed] = useState(useIsServed());
  const ref = useRef<HTMLDivElement>(null);
  const columns = useColumns(ref, layout === 'masonry', { gap, columnWidth });
  const latestOnSelect = useLatest(onSelect);
  const select = useCallback((image: T, index: number) => latestOnSelect.current?.(image, index), [latestOnSelect]);
  const showsCaptions = !renderItem;

  const { keys, ratios, captionHeights, arrangement } = useMemo(() => {
    const ratios = images.map(ratioOf);
    const hasCaption = (image: T): boolean => showsCaptions && tileFieldsOf(image).caption !== undefined;
    const captionHeights = images.map((image) => captionHeight ?? (hasCaption(image) ? CAPTION_HEIGHT : 0));
    const arrangement = LAYOUTS[layout](ratios, { gap, rowHeight, columnWidth, captionHeights, columns });
    return { keys: keysOf(images), ratios, captionHeights, arrangement };
  }, [images, layout, gap, rowHeight, columnWidth, captionHeight, columns, showsCaptions]);
  // A served picture with priority is requested before there is a layout to measure.
  const guessedSizes = (index: number): string => `min(${Math.round(arrangement.widthOf(ratios[index]!))}px,100vw)`;

  return (
    <div {...attributes} ref={ref} style={{ ...arrangement.container, ...style }}>
      {images.map((image, index) => (
        <Tile
          key={keys[index]}
          image={image}
          index={index}
          ratio={layout === 'grid' ? 1 : ratios[index]!}
          place={arrangement.tiles[index]!}
          priority={index < priority}
          sizes={isServed && index < priority ? guessedSizes(index) : undefined}
          captionHeight={layout === 'masonry' ? captionHeights[index] : undefined}
          renderItem={renderItem}
          onSelect={onSelect && select}
        />
      ))}
      {arrangement.filler && <div style={arrangement.filler} />}
    </div>
  );
}
