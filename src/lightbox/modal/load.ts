import type { ComponentType } from 'react';
import type { LazyModule } from '../../react/shared/use-lazy-module';
import type { Library } from '../viewer/library';
import type { ViewerProps } from '../viewer/viewer';

interface Loaded {
  Viewer: ComponentType<ViewerProps>;
  library: Library;
}

/** The messages of bundlers and browsers for a missing package. Any other failure is a network error. */
const NOT_INSTALLED = /cannot find|not resolve|failed to resolve|can't resolve|bare specifier/i;

/** Bundlers accept a missing package at build time only if its import is awaited inside a `try`. */
async function loadLightbox(): Promise<void> {
  try {
    const [{ Viewer, addStylesheets }, lightbox, zoom, video, captions] = await Promise.all([
      import('../viewer/viewer'),
      import('yet-another-react-lightbox'),
      import('yet-another-react-lightbox/plugins/zoom'),
      import('yet-another-react-lightbox/plugins/video'),
      import('yet-another-react-lightbox/plugins/captions'),
    ]);
    addStylesheets();
    // Zoom must come first, or the Video plugin does not pass the zoom level on to our slides.
    const plugins = [zoom.default, video.default, captions.default];
    lightboxCode.exported ??= { Viewer, library: { core: lightbox, plugins } };
  } catch (cause) {
    const reason = NOT_INSTALLED.test(String(cause))
      ? 'needs a package that is not installed. Run: npm install yet-another-react-lightbox@3.32'
      : `could not fetch its code, and will try again when the network is back. ${String(cause)}`;
    throw new Error(`lazylens: the lightbox ${reason}`, { cause });
  }
}

export const lightboxCode: LazyModule<Loaded> = { fetch: loadLightbox };

let hasSeenIntent = false;

/** Call it when the user may be about to open a photo. A failure is reported only when one is opened. */
export function prefetchLightbox(): void {
  // Not while offline, because some browsers cache a failed import until the page reloads.
  if (hasSeenIntent || navigator.onLine === false) return;
  hasSeenIntent = true;
  loadLightbox().catch(() => {});
}
