// The part of the scrubber that is in every gallery's bundle. The rest is loaded on demand.
import type { CSSProperties, ReactNode } from 'react';
import { Chunk } from '../../shared/chunk';
import { useLazyModule } from '../../shared/use-lazy-module';
import type { ScrubberProps } from './scrubber';

const SCRUBBER = /* @__PURE__ */ new Chunk(() => import('./scrubber'));

/**
 * Reserves space for the rail, except on a phone. It is in server HTML, so nothing shifts when the rail loads. It uses
 * a border to leave the padding to the user, and `clamp` to mirror the media query in `styles.ts`.
 */
export const RAIL_GUTTER: CSSProperties = {
  boxSizing: 'border-box',
  borderInlineEnd: 'var(--scrubber-room,clamp(0px,(100vw - 600px)*99,72px)) solid transparent',
};

export function LazyScrubber(props: ScrubberProps): ReactNode {
  const { code: Scrubber } = useLazyModule(SCRUBBER, true);
  return Scrubber && <Scrubber {...props} />;
}
