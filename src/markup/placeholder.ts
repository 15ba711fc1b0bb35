import { fillsBox, getFitStyles, type ImageFit } from './fit';

/** Inline styles by their camel-case names. */
export type Styles = Record<string, string | undefined>;

/** What shows in a box until its image arrives. `thumbnail` wins over `blurhash`, which wins over `color`. */
export interface Placeholder {
  /** A small image: a data URL, or a URL that is fetched when the box is near. */
  thumbnail?: string;
  blurhash?: string;
  color?: string;
}

/** A CSS url() with the URL escaped, so that it can end neither the url() nor a `<style>` element. */
export function cssUrl(url: string, modifiers = ''): string {
  const escaped = url.replace(/["\\<\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `);
  return `url("${escaped}"${modifiers})`;
}

export function openSvgTag(ratio: number): string {
  return `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ${ratio} 1'`;
}

export function getBackgroundStyles(url: string, fit: ImageFit): Styles {
  return { backgroundImage: cssUrl(url), ...getFitStyles(fit) };
}

/** Paints where the image will be. With no ratio, that can only be the whole box. */
export function getColorStyles(color: string, fit: ImageFit): Styles {
  if (fillsBox(fit) || !fit.ratio) return { backgroundColor: color, backgroundClip: fit.objectFit && 'content-box' };
  return getBackgroundStyles(`${openSvgTag(fit.ratio)} style='background:${encodeURIComponent(color)}'/>`, fit);
}
