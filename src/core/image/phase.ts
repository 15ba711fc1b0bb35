// What an image's element holds, and who is downloading. docs/architecture.md has the diagram.
import type { BrowserDownload } from './browser-download';
import type { Twin } from './twin';

/** A `fetcher` lives only as long as the phase has it. */
export type Phase =
  | { name: 'blank'; fetcher?: Twin } // the twin downloads, if there is one
  | { name: 'previous'; fetcher?: Twin } // the same, while the element still has the image of its last source
  | { name: 'joined'; fetcher: Twin } // the element draws the twin's bytes as they come
  | { name: 'browser'; fetcher: BrowserDownload } // the browser downloads into the element
  | { name: 'decoding'; fetcher?: Twin; isChangeVisible: boolean } // the image lies over its placeholder
  | { name: 'shown'; fetcher?: never }
  | { name: 'replaced'; fetcher?: never }; // a script has put another image there
