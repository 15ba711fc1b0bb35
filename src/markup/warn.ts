let warned: Set<string> | undefined;

export function warnOnce(message: string): void {
  warned ??= new Set();
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`lazylens: ${message}`);
}

interface CheckedProps {
  aspectRatio?: number | string;
  thumbnail?: unknown;
  poster?: unknown;
}

const WARNINGS = {
  warnOfBadProps(component: string, props: CheckedProps, parsedRatio: unknown): void {
    if (props.aspectRatio && !parsedRatio) {
      warnOnce(`${component}'s aspectRatio "${props.aspectRatio}" is not a ratio such as 16 / 9.`);
    }
    for (const name of ['thumbnail', 'poster'] as const) {
      if (!props[name] || typeof props[name] === 'string') continue;
      warnOnce(`${component}'s ${name} must be a URL, as a string. For an imported image, pass its src.`);
    }
  },
  warnOfManyTiles(count: number): void {
    if (count <= 1000) return;
    warnOnce('LazyGallery has over 1,000 items. With the virtual prop, it opens and scrolls much faster.');
  },
  warnOfScrubberWithoutSections(blocks: { section?: string; to: number }[]): void {
    if (blocks.some(({ section, to }) => section !== undefined || to === 0)) return;
    warnOnce("LazyGallery's scrubber needs sections. Give the items a section, or the album the sections option.");
  },
  warnOfUnknownPhoto(name: string): void {
    warnOnce(
      `Lightbox's images have no item for data-photo="${name}". An item's name is its path, or else its id or src.`,
    );
  },
  warnOfUnknownTileSize(): void {
    warnOnce('LazyGallery needs width and height, or aspectRatio, for each image. It crops the others to 3:2.');
  },
};

/** Undefined in production. */
export function developmentWarnings(): typeof WARNINGS | undefined {
  try {
    // Bundlers replace this exact expression, and then drop the warnings from a production build.
    if (process.env.NODE_ENV !== 'production') return WARNINGS;
  } catch {
    // Without a bundler, there is no `process`.
  }
  return undefined;
}
