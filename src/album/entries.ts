// Lists a manifest's entries, without the duplicates that phones export.
import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';

export interface KeyedEntry {
  key: string;
  entry: ImageEntry & VideoEntry & EntryMetadata;
}

/** A Live Photo's video lasts about three seconds. */
const MAX_LIVE_PHOTO_SECONDS = 4;
const HEIC = /\.(hei[cf]|hif)$/i;
const JPEG = /\.jpe?g$/i;

function getStem(key: string): string {
  return key.replace(/\.[^./]*$/, '').toLowerCase();
}

/** Ignores the UTC offset, which only one of two copies may have. */
function getShotKey({ key, entry: { width, height, date = '' } }: KeyedEntry): string {
  return `${getStem(key)} ${width} ${height} ${date.slice(0, 'yyyy-mm-ddThh:mm:ss'.length)}`;
}

/** An export may hold a photo as both HEIC and JPEG. The JPEG stays, and gets any texts that only the HEIC has. */
function withoutHeicCopies(imageEntries: KeyedEntry[]): KeyedEntry[] {
  const heics = new Map(imageEntries.filter(({ key }) => HEIC.test(key)).map((heic) => [getShotKey(heic), heic]));
  const copies = new Set<KeyedEntry>();
  const merged = imageEntries.map((image) => {
    const heic = heics.size > 0 && JPEG.test(image.key) && heics.get(getShotKey(image));
    if (!heic) return image;
    copies.add(heic);
    const texts = Object.entries(heic.entry).filter(([name]) => ['caption', 'alt', 'credit', 'camera'].includes(name));
    return { key: image.key, entry: { ...Object.fromEntries(texts), ...image.entry } };
  });
  return merged.filter((image) => !copies.has(image));
}

export function listEntries({ images, videos }: Manifest): KeyedEntry[] {
  const stems = new Set(Object.keys(images).map(getStem));
  // iCloud adds `_HEVC` to the video's name.
  const hasImage = (key: string): boolean => stems.has(getStem(key)) || stems.has(getStem(key).replace(/_hevc$/, ''));
  const imageEntries = Object.entries(images).map(([key, entry]) => ({ key, entry }));
  const videoEntries = Object.entries(videos)
    .filter(([key, { duration = Infinity }]) => duration > MAX_LIVE_PHOTO_SECONDS || !hasImage(key))
    // A build without an output folder makes no poster.
    .map(([key, entry]) => ({ key, entry: { ...entry, poster: entry.poster ?? entry.thumbnail } }));
  return [...withoutHeicCopies(imageEntries), ...videoEntries];
}
