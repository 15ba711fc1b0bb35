// The part of the scrubber that every gallery carries.
import type { CSSProperties, ReactNode } from 'react';
import { Chunk } from '../../shared/chunk';
import { useLazyModule } from '../../shared/use-lazy-module';
import type { ScrubberProps } from './scrubber';

const SCRUBBER = /* @__PURE__ */ new Chunk(() => import('./scrubber'));

/**
 * For the gallery's element: the rail's room, which is none on a phone. It is in server HTML, so nothing moves when the
 * rail comes. A border leaves the padding to the user, and `clamp` stands in for the media query in `styles.ts`.
 */
export const RAIL_GUTTER: CSSProperties = {
  boxSizing: 'border-box',
  borderInlineEnd: 'var(--scrubber-room,clamp(0px,(100vw - 600px)*99,72px)) solid transparent',
};

export function LazyScrubber(props: ScrubberProps): ReactNode {
  const { code: Scrubber } = useLazyModule(SCRUBBER, true);
  return Scrubber && <Scrubber {...props} />;
}
