export interface Size {
  width: number;
  height: number;
}

export function sizeAt(width: number, original: Size): Size {
  return { width, height: Math.max(1, Math.round((width * original.height) / original.width)) };
}
