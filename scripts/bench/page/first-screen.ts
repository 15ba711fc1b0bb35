// Watches the first screen of a server-rendered page, whoever made its images.
import { frame } from './frame';

export interface FirstScreen {
  /** When the navigation began. */
  since: number;
  clearAt: number;
  sharpAt: number;
}

export function isSharp(image: HTMLImageElement | null | undefined): boolean {
  return Boolean(image?.complete && image.currentSrc.startsWith('http'));
}

/** Server HTML names a preview before it has arrived. */
function showsPreview(image: HTMLImageElement | null | undefined): boolean {
  const [, url] = /url\("([^"]*[-/]preview[./][^"]*)"/.exec(image?.style.backgroundImage ?? '') ?? [];
  return url !== undefined && performance.getEntriesByName(new URL(url, location.href).href).length > 0;
}

/** Nothing until the HTML reaches below the screen, or has ended. */
function visibleImages(): HTMLImageElement[] | undefined {
  const images = [...document.images];
  const below = images.findIndex((image) => image.getBoundingClientRect().top >= innerHeight);
  if (below < 0 && document.readyState !== 'loading') return images;
  return below > 0 ? images.slice(0, below) : undefined;
}

export async function firstScreen(): Promise<FirstScreen> {
  while (!visibleImages()?.every((image) => isSharp(image) || showsPreview(image))) await frame();
  const clearAt = Date.now();
  while (!visibleImages()?.every(isSharp)) await frame();
  return { since: performance.timeOrigin, clearAt, sharpAt: Date.now() };
}
