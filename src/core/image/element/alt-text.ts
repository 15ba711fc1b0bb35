import { cssUrl, type Styles } from '../../../markup/placeholder';
import { hasUnreadableBackground } from '../../dom/backdrop';

/** XML has no way to write control characters. */
function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, ' ').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Draws the alt text as a background, over the placeholder. A really broken image would lose its box. */
export function altTextStyles(image: HTMLImageElement): Styles {
  if (!image.alt || hasUnreadableBackground(image)) return {};
  const style = getComputedStyle(image);
  const rules = `color:${style.color};font:${style.fontSize} ${style.fontFamily};direction:${style.direction};padding:2px`;
  const text = `<div xmlns="http://www.w3.org/1999/xhtml" style="${escapeXml(rules)}">${escapeXml(image.alt)}</div>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><foreignObject width="100%" height="100%">${text}</foreignObject></svg>`;
  return {
    backgroundImage: `${cssUrl(`data:image/svg+xml,${encodeURIComponent(svg)}`)},${style.backgroundImage}`,
    backgroundSize: `100% 100%,${style.backgroundSize}`,
    backgroundPosition: `0 0,${style.backgroundPosition}`,
  };
}
