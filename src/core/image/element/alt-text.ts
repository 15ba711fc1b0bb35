import { cssUrl, type Styles } from '../../../markup/placeholder';
import { escapeMarkup } from '../../../placeholder/ratio';
import { hasUnreadableBackground } from '../../dom/loading-background';

/** Draws the alt text as a background, over the placeholder. A really broken image would lose its box. */
export function altTextStyles(image: HTMLImageElement): Styles {
  if (!image.alt || hasUnreadableBackground(image)) return {};
  const style = getComputedStyle(image);
  const { color, fontSize, fontFamily, direction } = style;
  const rules = `color:${color};font:${fontSize} ${fontFamily};direction:${direction};padding:2px;width:fit-content`;
  // Black behind light text and white behind dark, whatever the placeholder. Browsers that cannot work it out keep white.
  const ground = `background:#fff;background:lch(from ${color} calc((50 - l)*999) 0 0)`;
  const text = `<div xmlns="http://www.w3.org/1999/xhtml" style="${escapeMarkup(`${rules};${ground}`)}">${escapeMarkup(image.alt)}</div>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><foreignObject width="100%" height="100%">${text}</foreignObject></svg>`;
  return {
    backgroundImage: `${cssUrl(`data:image/svg+xml,${encodeURIComponent(svg)}`)},${style.backgroundImage}`,
    backgroundSize: `100% 100%,${style.backgroundSize}`,
    backgroundPosition: `0 0,${style.backgroundPosition}`,
  };
}
