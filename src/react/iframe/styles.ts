import type { CSSProperties } from 'react';

export const LAYER: CSSProperties = {
  position: 'absolute',
  inset: 0,
  width: '100%',
  height: '100%',
  margin: 0,
  border: 0,
};
export const CENTERED_LAYER: CSSProperties = { ...LAYER, display: 'grid', placeContent: 'center' };
