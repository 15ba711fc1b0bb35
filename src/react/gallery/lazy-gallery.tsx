import {
  useCallback,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
  type Ref,
  type RefObject,
} from 'react';
import { onResize } from '../../core/dom/resize';
import { addStylesheet } from '../../core/dom/stylesheet';
import type { LayoutOptions } from '../../layout/arrangement';
import { containerPropsOf, DEFAULT_GAP, planGallery } from '../../layout/gallery';
import type { ContainerProps, GalleryOptions } from '../../layout/gallery';
import type { TileFields } from '../../layout/item';
import { labelOf } from '../../layout/labels';
import { columnsAt, MASONRY_IN_PRINT } from '../../layout/masonry';
import type { AcceptedImageProps, LazyImageProps } from '../../markup/image-props';
import type { GalleryItem } from '../../static/tile';
import { useIsServed } from '../shared/lifecycle';
import { useCommitEffect, useLatest } from '../shared/use-latest';
import { Tile } from './tile';

export interface LazyGalleryProps<T extends AcceptedImageProps = LazyImageProps & TileFields>
  extends GalleryOptions<T>, ContainerProps {
  /** The highest pixel density to fetch for. The default is 2, and `Infinity` is no limit. */
  maxDensity?: number;
  /** Renders a tile's content, in place of its `caption` and `href`. */
  renderItem?(this: void, item: GalleryItem<T>): ReactNode;
  /** Makes each tile a button, in place of its `href`. */
  onSelect?(this: void, image: T, index: number): void;
}

let hasPrintRules = false;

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
    if (!hasPrintRules) addStylesheet(MASONRY_IN_PRINT);
    hasPrintRules = true;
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

/** What the lightbox needs of its gallery. */
export interface GalleryHandle {
  element: Element | null;
  /** Puts the focus on this tile, unless something has it. */
  takeFocusBack(index: number): void;
}

interface GalleryProps<T extends AcceptedImageProps> extends LazyGalleryProps<T> {
  handle?: Ref<GalleryHandle>;
  linkOf?: (image: T) => string;
}

/** Lays out a list of pictures as justified rows, masonry or a grid. */
export function LazyGallery<T extends AcceptedImageProps>(props: LazyGalleryProps<T>): ReactElement {
  return <Gallery {...props} />;
}

export function Gallery<T extends AcceptedImageProps>(props: GalleryProps<T>): ReactElement {
  const { maxDensity, renderItem, onSelect, handle, linkOf, style, ...shared } = props;
  const { images, layout, gap = DEFAULT_GAP, rowHeight, columnWidth, captionHeight, captions, priority = 0 } = props;
  const [isServed] = useState(useIsServed());
  const ref = useRef<HTMLDivElement>(null);
  const columns = useColumns(ref, layout === 'masonry', { gap, columnWidth });
  const latestOnSelect = useLatest(onSelect);
  const select = useCallback((image: T, index: number) => latestOnSelect.current?.(image, index), [latestOnSelect]);
  useImperativeHandle(handle, () => ({
    element: ref.current,
    takeFocusBack(index) {
      if (document.activeElement === document.body) {
        ref.current?.children[index]?.querySelector<HTMLElement>('a,button')?.focus();
      }
    },
  }));
  const hasOwnCaptions = !renderItem;
  const plan = useMemo(
    () =>
      planGallery({ images, layout, gap, rowHeight, columnWidth, captionHeight, captions }, hasOwnCaptions, columns),
    [images, layout, gap, rowHeight, columnWidth, captionHeight, captions, hasOwnCaptions, columns],
  );

  return (
    <div {...plan.attributes} {...containerPropsOf(shared)} ref={ref} style={{ ...plan.container, ...style }}>
      {plan.tiles.map(({ key, ...tile }, index) => (
        <Tile
          key={key}
          {...tile}
          image={images[index]!}
          index={index}
          label={labelOf(images[index]!, index, props.labels)}
          link={linkOf?.(images[index]!)}
          priority={index < priority}
          // A served picture with priority is requested before there is a layout to measure.
          sizes={isServed && index < priority ? `auto,${plan.sizesOf(tile.pictureRatio)}` : undefined}
          maxDensity={maxDensity}
          renderItem={renderItem}
          onSelect={onSelect && select}
        />
      ))}
      {plan.filler && <div style={plan.filler} />}
    </div>
  );
}
