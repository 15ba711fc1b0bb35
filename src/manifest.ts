interface EntryBase {
  src: string;
  /** The upright picture's width in pixels. */
  width: number;
  height: number;
  color: string;
  blurhash: string;
  thumbnail: string;
  /** The URL of a file of about 2 kB, which shows on a slow link until the picture is there. */
  preview?: string;
}

/** One photo: exactly the props of `LazyImage`, less `alt`. */
export interface ImageEntry extends EntryBase {
  srcSet?: string;
  sources?: { type: string; srcSet: string }[];
}

/** One clip: exactly the props of `LazyVideo`. */
export interface VideoEntry extends EntryBase {
  poster?: string;
  /** In seconds. */
  duration?: number;
}

/** What `--metadata` adds to an entry. Components keep all but an image's `alt` out of the page. */
export interface EntryMetadata {
  /** When it was taken, in ISO 8601. It has an offset only if the file had one. */
  date?: string;
  caption?: string;
  alt?: string;
  credit?: string;
}

export interface Manifest {
  /** The format's version, now 1. A number, so that imported JSON fits the type. */
  version: number;
  images: Record<string, ImageEntry & EntryMetadata>;
  videos: Record<string, VideoEntry & EntryMetadata>;
}
