import { onResize } from '../dom/resize';
import { doNothing, undoAll, type Undo } from '../dom/undo';
import { candidatesOf } from './candidates';
import { choosingMarkup, dependsOnLayout, type ImageSource, type Markup } from './markup';
import { downloadInTwin } from './twin';

function zoomOf(element: Element | null): number {
  if (!element) return 1;
  // Safari has no currentCSSZoom.
  return element.currentCSSZoom ?? (Number(getComputedStyle(element).zoom) || 1) * zoomOf(element.parentElement);
}

/** The width at which the picture is drawn, which exceeds its box when it is cropped to cover it. */
function drawnWidth(image: HTMLImageElement, ratio = 0): number {
  const style = getComputedStyle(image);
  const width = image.clientWidth - (parseFloat(style.paddingLeft) + parseFloat(style.paddingRight) || 0);
  const height = image.clientHeight - (parseFloat(style.paddingTop) + parseFloat(style.paddingBottom) || 0);
  // Both sides come rounded to pixels, which must not pass for a crop.
  const covering = style.objectFit === 'cover' ? (height - 1) * ratio : 0;
  return Math.round(Math.max(width, covering) * zoomOf(image));
}

/** Lets the browser choose a candidate for the drawn width. */
export function measuredMarkup(image: HTMLImageElement, source: ImageSource, ratio?: number): Markup {
  const width = dependsOnLayout(source) ? drawnWidth(image, ratio) : 0;
  // A box of one pixel has no size but the blank's. The plain element then takes the screen's width.
  return choosingMarkup(source, width > 1 ? `${width}px` : undefined);
}

/** The width descriptor of the candidate that `holder` has loaded, or 0 if it has none. */
export function chosenPixels(holder: HTMLImageElement, source: ImageSource): number {
  const candidates = [...(source.sources ?? []), source].flatMap(({ srcSet }) => candidatesOf(srcSet));
  return candidates.find(({ url }) => resolve(url, holder.baseURI) === holder.currentSrc)?.width ?? 0;
}

function resolve(url: string, base: string): string {
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}

/** Fetches a larger candidate when the picture is drawn with more pixels than it has. `show` gets its width. */
export function followGrowth(image: HTMLImageElement, source: ImageSource, show: (pixels: number) => void): Undo {
  let state: 'idle' | 'downloading' = 'idle';
  let askedFor = 0;
  let abort = doNothing;

  function check(): void {
    if (state === 'downloading') return;
    const ratio = image.naturalWidth / image.naturalHeight || 0;
    const needed = drawnWidth(image, ratio) * devicePixelRatio;
    const current = chosenPixels(image, source);
    if (needed <= Math.max(askedFor, current)) return;
    state = 'downloading';
    askedFor = needed;
    abort = downloadInTwin(image, {
      markup: measuredMarkup(image, source, ratio),
      onArrival({ twin }) {
        const pixels = chosenPixels(twin, source);
        if (pixels > current) show(pixels);
        state = 'idle';
        check();
      },
      onError() {
        state = 'idle';
      },
    });
  }
  return undoAll(onResize(image, check), () => abort());
}
