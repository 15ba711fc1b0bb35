import type { ComponentType } from 'react';
import type { LazyModule } from '../../react/shared/use-lazy-module';
import type { Library } from '../viewer/library';
import type { ViewerProps } from '../viewer/viewer';

interface Loaded {
  Viewer: ComponentType<ViewerProps>;
  library: Library;
}

/** How bundlers and browsers say that a package is not there. Any other failure is the network's. */
const NOT_INSTALLED = /cannot find|not resolve|failed to resolve|can't resolve|bare specifier/i;

/** Bundlers put off the complaint about a missing package only for an import that is awaited in a `try`. */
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
    // Zoom comes first, as Video would not pass its level on to our slides.
    const plugins = [zoom.default, video.default, captions.default];
    lightboxCode.exported ??= { Viewer, library: { core: lightbox, plugins } };
  } catch (cause) {
    const reason = NOT_INSTALLED.test(String(cause))
      ? 'needs a package that is not installed. Run: npm install yet-another-react-lightbox'
      : `could not fetch its code, and will try again when the network is back. ${String(cause)}`;
    throw new Error(`lazylens: the lightbox ${reason}`, { cause });
  }
}

export const lightboxCode: LazyModule<Loaded> = { fetch: loadLightbox };

let hasSeenIntent = false;

/** Call it at a sign that the reader may open a photo. A failure is told when one is opened. */
export function prefetchLightbox(): void {
  // Some browsers remember a failed import for as long as the page lives.
  if (hasSeenIntent || navigator.onLine === false) return;
  hasSeenIntent = true;
  loadLightbox().catch(() => {});
}
