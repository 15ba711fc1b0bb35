import type { ComponentType } from 'react';
import type { Library } from '../viewer/library';
import type { ViewerProps } from '../viewer/viewer';

export interface Loaded {
  Viewer: ComponentType<ViewerProps>;
  library: Library;
}

/** Bundlers put off the complaint about a missing package only for an import that is awaited in a `try`. */
export async function loadLightbox(): Promise<Loaded> {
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
    return {
      Viewer,
      library: { core: lightbox, plugins: [zoom.default, video.default, captions.default] },
    };
  } catch (cause) {
    throw new Error(
      'lazylens: LightboxGallery could not load its lightbox. If that is not installed, run: npm install yet-another-react-lightbox',
      { cause },
    );
  }
}
