// CSS rules for `img` or `video` do not match the fallback's span, so these properties are copied to it.
import type { Styles } from '../../markup/placeholder';
import { parsePixels } from '../../markup/natural-size';
import { listenTo } from './events';
import { StyleOverride } from './style-override';
import { hasLayout } from './preferences';
import { combineCleanups, type Cleanup } from './cleanup';

const COPIED_PROPERTIES = `width height minWidth minHeight maxWidth maxHeight boxSizing margin padding borderWidth borderStyle
  borderColor borderRadius verticalAlign float clear position inset gridArea flex order alignSelf justifySelf zoom`;

/** Hides the failed element without `display: none`, so that a ResizeObserver still notices when a rule hides it. */
const OUT_OF_FLOW: Styles = { position: 'fixed', visibility: 'hidden', width: '1px', height: '1px', maxWidth: 'none' };

export const CENTERING: Styles = { contain: 'strict', placeContent: 'center', placeItems: 'center' };

export interface FallbackElements {
  /** The image or video that failed. */
  element: HTMLElement;
  span: HTMLElement;
  /** For a video. An image reports its own. */
  naturalWidth?: number;
}

/** Reads values as specified, such as `50%`. The element is hidden meanwhile, or it would report pixels. */
function readSpecifiedStyles(element: HTMLElement): Styles {
  const hiding = new StyleOverride(element);
  hiding.set({ display: 'none' });
  const computed = getComputedStyle(element) as unknown as Styles;
  const rules = Object.fromEntries(COPIED_PROPERTIES.split(/\s+/).map((name) => [name, computed[name]]));
  hiding.clear();
  return rules;
}

/** Gives the span the intrinsic width of the image. Like an image, it may shrink if it is sized in percent. */
function naturalWidthStyles({ width = '', maxWidth = '' }: Styles, naturalWidth: number | undefined): Styles {
  if (maxWidth.includes('%') && width.endsWith('px')) {
    return { width: 'fit-content', gridTemplateColumns: `minmax(0,${width})` };
  }
  if (!naturalWidth) return {};
  const mayShrink = width.includes('%') || maxWidth.includes('%');
  return mayShrink
    ? { gridTemplateColumns: `minmax(0,${naturalWidth}px)` }
    : { containIntrinsicWidth: `${naturalWidth}px` };
}

function readNaturalWidth({ sizes, naturalWidth }: Partial<HTMLImageElement>): number | undefined {
  // Prefers `sizes`, because Firefox reports the few pixels of the blank as `naturalWidth`.
  return parsePixels(sizes) ?? naturalWidth;
}

function measureSize(element: HTMLElement): { width: string; height: string } {
  const { width, height } = getComputedStyle(element);
  return { width, height };
}

/** The element's box, and its parent's scroll size, which changes if a sibling has moved. */
function measureLayout(element: Element, parent: Element | null): number[] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height, parent?.scrollWidth ?? 0, parent?.scrollHeight ?? 0];
}

class FallbackBox {
  readonly #elements: FallbackElements;
  readonly #elementStyles: StyleOverride;
  readonly #spanStyles: StyleOverride;
  #display = '';
  #layout: number[] = [];
  #size = { width: '', height: '' };

  constructor(elements: FallbackElements) {
    this.#elements = elements;
    this.#elementStyles = new StyleOverride(elements.element);
    this.#spanStyles = new StyleOverride(elements.span);
  }

  showElement(): void {
    this.clear();
    this.#spanStyles.set({ display: 'none' });
  }

  measureElement(): void {
    const { element, span } = this.#elements;
    this.#display = getComputedStyle(element).display;
    this.#size = measureSize(element);
    this.#layout = this.#display === 'none' ? [] : measureLayout(element, span.parentElement);
  }

  showSpan(): void {
    const { element, naturalWidth } = this.#elements;
    const rules = readSpecifiedStyles(element);
    this.#elementStyles.set(OUT_OF_FLOW);
    if (this.#display === 'none') return;
    this.#spanStyles.set({
      ...rules,
      ...CENTERING,
      ...naturalWidthStyles(rules, readNaturalWidth(element) ?? naturalWidth),
      display: this.#display.startsWith('inline') ? 'inline-grid' : 'grid',
      aspectRatio: `${parseFloat(this.#size.width)} / ${parseFloat(this.#size.height)}`,
    });
  }

  /** The same CSS does not always give a span the box that it gives an image. */
  hasWrongBox(): boolean {
    const { span } = this.#elements;
    const actual = measureLayout(span, span.parentElement);
    return this.#layout.some((value, index) => Math.abs(value - actual[index]!) > 0.1);
  }

  pinSize(): void {
    this.#spanStyles.set({
      ...this.#size,
      minWidth: this.#size.width,
      minHeight: this.#size.height,
      flex: 'none',
      aspectRatio: 'auto',
    });
  }

  hasVisibilityChanged(): boolean {
    return (getComputedStyle(this.#elements.element).display === 'none') !== (this.#display === 'none');
  }

  clear(): void {
    this.#elementStyles.clear();
    this.#spanStyles.clear();
  }
}

const pending = new Set<FallbackBox>();

/** Runs each step for all fallbacks before the next, so that they cost two layouts in total. */
function syncPending(): void {
  const all = [...pending];
  pending.clear();
  for (const each of all) each.showElement();
  for (const each of all) each.measureElement();
  for (const each of all) each.showSpan();
  for (const each of all.filter((each) => each.hasWrongBox())) each.pinSize();
}

/** Shows the span in the element's box, until the returned function is called. */
export function showFallback(elements: FallbackElements): Cleanup {
  const fallback = new FallbackBox(elements);
  const scheduleSync = (): void => {
    pending.add(fallback);
    if (hasLayout()) queueMicrotask(syncPending);
    else syncPending();
  };
  const onSizeChange = (): void => {
    if (fallback.hasVisibilityChanged()) scheduleSync();
  };
  scheduleSync();
  // Failures are rare, so each can have its own observer.
  let sizes: ResizeObserver | undefined = globalThis.ResizeObserver && new ResizeObserver(onSizeChange);
  // After the first sync. WebKit may run an observer before a microtask, and would take the sync for a resize loop.
  queueMicrotask(() => sizes?.observe(elements.element));
  return combineCleanups(listenTo(window, { resize: scheduleSync }), () => {
    sizes?.disconnect();
    sizes = undefined;
    pending.delete(fallback);
    fallback.clear();
  });
}
