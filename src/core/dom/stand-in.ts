// Rules written for `img` or `video` do not reach the span that stands in for one, so they are copied to it.
import type { Styles } from '../../markup/placeholder';
import { parsePixels } from '../../markup/shape';
import { listenTo } from './events';
import { Overlay } from './overlay';
import { hasLayout } from './preferences';
import { undoAll, type Undo } from './undo';

const COPIED = `width height minWidth minHeight maxWidth maxHeight boxSizing margin padding borderWidth borderStyle
  borderColor borderRadius verticalAlign float clear position inset gridArea flex order alignSelf justifySelf zoom`;

/** Out of the layout and out of sight, but still there to tell a ResizeObserver when a rule hides it. */
const PARKED: Styles = { position: 'fixed', visibility: 'hidden', width: '1px', height: '1px', maxWidth: 'none' };

const CENTERING: Styles = { contain: 'strict', placeContent: 'center', placeItems: 'center' };

export interface StandInParts {
  /** The image or video that failed. */
  element: HTMLElement;
  span: HTMLElement;
  /** For a video. An image knows its own. */
  naturalWidth?: number;
}

/** The values as the rules give them, such as `50%`. A rendered element would report pixels. */
function rulesOf(element: HTMLElement): Styles {
  const hiding = new Overlay(element);
  hiding.set({ display: 'none' });
  const computed = getComputedStyle(element) as unknown as Styles;
  const rules = Object.fromEntries(COPIED.split(/\s+/).map((name) => [name, computed[name]]));
  hiding.clear();
  return rules;
}

/** Asks its parent for the width that the picture would. One that is sized in percent may shrink to nothing. */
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

function naturalWidthOf({ sizes, naturalWidth }: Partial<HTMLImageElement>): number | undefined {
  // Firefox reports the blank's own few pixels.
  return parsePixels(sizes) ?? naturalWidth;
}

function sizeOf(element: HTMLElement): { width: string; height: string } {
  const { width, height } = getComputedStyle(element);
  return { width, height };
}

/** The element's box, and the extent of all that its parent holds, which tells whether a neighbour has moved. */
function footprintOf(element: Element, parent: Element | null): number[] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height, parent?.scrollWidth ?? 0, parent?.scrollHeight ?? 0];
}

class StandIn {
  readonly #parts: StandInParts;
  readonly #parking: Overlay;
  readonly #copy: Overlay;
  #display = '';
  #footprint: number[] = [];
  #size = { width: '', height: '' };

  constructor(parts: StandInParts) {
    this.#parts = parts;
    this.#parking = new Overlay(parts.element);
    this.#copy = new Overlay(parts.span);
  }

  showElement(): void {
    this.clear();
    this.#copy.set({ display: 'none' });
  }

  measureElement(): void {
    const { element, span } = this.#parts;
    this.#display = getComputedStyle(element).display;
    this.#size = sizeOf(element);
    this.#footprint = this.#display === 'none' ? [] : footprintOf(element, span.parentElement);
  }

  showSpan(): void {
    const { element, naturalWidth } = this.#parts;
    const rules = rulesOf(element);
    this.#parking.set(PARKED);
    if (this.#display === 'none') return;
    this.#copy.set({
      ...rules,
      ...CENTERING,
      ...naturalWidthStyles(rules, naturalWidthOf(element) ?? naturalWidth),
      display: this.#display.startsWith('inline') ? 'inline-grid' : 'grid',
      aspectRatio: `${parseFloat(this.#size.width)} / ${parseFloat(this.#size.height)}`,
    });
  }

  /** The same rules do not always give a span the box that they give a picture. */
  hasWrongBox(): boolean {
    const { span } = this.#parts;
    const actual = footprintOf(span, span.parentElement);
    return this.#footprint.some((value, index) => Math.abs(value - actual[index]!) > 0.1);
  }

  pinSize(): void {
    this.#copy.set({
      ...this.#size,
      minWidth: this.#size.width,
      minHeight: this.#size.height,
      flex: 'none',
      aspectRatio: 'auto',
    });
  }

  hasNewHiding(): boolean {
    return (getComputedStyle(this.#parts.element).display === 'none') !== (this.#display === 'none');
  }

  clear(): void {
    this.#parking.clear();
    this.#copy.clear();
  }
}

const due = new Set<StandIn>();

/** Step by step for all at once, so that neighbours are measured together and cost two layouts in all. */
function matchDue(): void {
  const all = [...due];
  due.clear();
  for (const each of all) each.showElement();
  for (const each of all) each.measureElement();
  for (const each of all) each.showSpan();
  for (const each of all.filter((each) => each.hasWrongBox())) each.pinSize();
}

/** Puts the span in the element's place and box, until the undo is called. */
export function standIn(parts: StandInParts): Undo {
  const stand = new StandIn(parts);
  const match = (): void => {
    due.add(stand);
    if (hasLayout()) queueMicrotask(matchDue);
    else matchDue();
  };
  const followHiding = (): void => {
    if (stand.hasNewHiding()) match();
  };
  match();
  // Failures are few, so each has an observer of its own.
  const sizes = globalThis.ResizeObserver && new ResizeObserver(followHiding);
  sizes?.observe(parts.element);
  return undoAll(listenTo(window, { resize: match }), () => {
    sizes?.disconnect();
    due.delete(stand);
    stand.clear();
  });
}
