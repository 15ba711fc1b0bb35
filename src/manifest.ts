interface EntryBase {
  src: string;
  /** The upright image's width in pixels. */
  width: number;
  height: number;
  color: string;
  blurhash: string;
  thumbnail: string;
  /** The URL of a file of about 2 kB, which shows on a slow connection until the image arrives. */
  preview?: string;
}

/** One photo: exactly the props of `LazyImage`, except `alt`. */
export interface ImageEntry extends EntryBase {
  srcSet?: string;
  sources?: { type: string; srcSet: string }[];
}

/** One video: exactly the props of `LazyVideo`. */
export interface VideoEntry extends EntryBase {
  poster?: string;
  /** In seconds. */
  duration?: number;
}

/** What `--camera` adds to a photo's entry. It has only what the file states. */
export interface Camera {
  model?: string;
  lens?: string;
  /** The lens's own, in millimetres. */
  focalLength?: number;
  /** The f-number, such as 2.8. */
  aperture?: number;
  /** In seconds. */
  exposureTime?: number;
  iso?: number;
}

/** What `--metadata` adds to an entry. If you spread the entry, only an image's `alt` becomes an attribute. */
export interface EntryMetadata {
  /** When it was taken, in ISO 8601. It has a UTC offset only if the file had one, and may be only a year. */
  date?: string;
  caption?: string;
  alt?: string;
  credit?: string;
  camera?: Camera;
}

export interface Manifest {
  /** The format's version, now 1. A number, so that imported JSON fits the type. */
  version: number;
  images: Record<string, ImageEntry & EntryMetadata>;
  videos: Record<string, VideoEntry & EntryMetadata>;
}
