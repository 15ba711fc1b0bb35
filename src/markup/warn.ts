let warned: Set<string> | undefined;

export function warnOnce(message: string): void {
  warned ??= new Set();
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`lazylens: ${message}`);
}

const WARNINGS = {
  ofBadRatio(component: string, ratio: number | string): void {
    warnOnce(`${component}'s aspectRatio "${ratio}" is not a ratio such as 16 / 9.`);
  },
  ofManyTiles(count: number): void {
    if (count <= 1000) return;
    warnOnce('LazyGallery has over 1,000 items. With the virtual prop, it opens and scrolls much faster.');
  },
  ofUnknownTileSize(): void {
    warnOnce('LazyGallery needs width and height, or aspectRatio, for each image. It crops the others to 3:2.');
  },
};

/** Nothing in production. */
export function developmentWarnings(): typeof WARNINGS | undefined {
  try {
    // Bundlers replace this very expression, and then drop whatever only this branch refers to.
    if (process.env.NODE_ENV !== 'production') return WARNINGS;
  } catch {
    // Loaded with no bundler, there is no `process`.
  }
  return undefined;
}
