// Only types are imported here. load.ts imports yet-another-react-lightbox, and reports when it is not installed.
import type * as Core from 'yet-another-react-lightbox';
import type {} from 'yet-another-react-lightbox/plugins/captions';
import type {} from 'yet-another-react-lightbox/plugins/download';
import type {} from 'yet-another-react-lightbox/plugins/share';
import type {} from 'yet-another-react-lightbox/plugins/video';
import type {} from 'yet-another-react-lightbox/plugins/zoom';

export type LightboxOptions = Omit<Core.LightboxExternalProps, 'open' | 'close' | 'index' | 'slides'> & {
  animation?: {
    /** How many milliseconds the photo takes to grow and to shrink. The default is that of `fade`, and 0 turns it off. */
    grow?: number;
  };
};

export interface Library {
  core: typeof Core;
  plugins: Core.Plugin[];
}
