// A manifest's entries, with each shot once.
import type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';

export interface Member {
  key: string;
  entry: ImageEntry & VideoEntry & EntryMetadata;
}

/** A Live Photo's clip lasts about three seconds. */
const LONGEST_LIVE_PHOTO = 4;
const HEIC = /\.(hei[cf]|hif)$/i;
const JPEG = /\.jpe?g$/i;

function stemOf(key: string): string {
  return key.replace(/\.[^./]*$/, '').toLowerCase();
}

/** One of the two may lack the offset. */
function shotOf({ key, entry: { width, height, date = '' } }: Member): string {
  return `${stemOf(key)} ${width} ${height} ${date.slice(0, 'yyyy-mm-ddThh:mm:ss'.length)}`;
}

/** An export may hold a shot as both HEIC and JPEG. The JPEG stays, and gets the texts that only the HEIC has. */
function withoutHeicCopies(pictures: Member[]): Member[] {
  const heics = new Map(pictures.filter(({ key }) => HEIC.test(key)).map((heic) => [shotOf(heic), heic]));
  const copies = new Set<Member>();
  const merged = pictures.map((picture) => {
    const heic = heics.size > 0 && JPEG.test(picture.key) && heics.get(shotOf(picture));
    if (!heic) return picture;
    copies.add(heic);
    const texts = Object.entries(heic.entry).filter(([name]) => ['caption', 'alt', 'credit', 'camera'].includes(name));
    return { key: picture.key, entry: { ...Object.fromEntries(texts), ...picture.entry } };
  });
  return merged.filter((picture) => !copies.has(picture));
}

export function membersOf({ images, videos }: Manifest): Member[] {
  const stems = new Set(Object.keys(images).map(stemOf));
  // iCloud adds `_HEVC` to the clip's name.
  const hasPicture = (key: string): boolean => stems.has(stemOf(key)) || stems.has(stemOf(key).replace(/_hevc$/, ''));
  const pictures = Object.entries(images).map(([key, entry]) => ({ key, entry }));
  const clips = Object.entries(videos)
    .filter(([key, { duration = Infinity }]) => duration > LONGEST_LIVE_PHOTO || !hasPicture(key))
    // A build without an output folder makes no poster.
    .map(([key, entry]) => ({ key, entry: { ...entry, poster: entry.poster ?? entry.thumbnail } }));
  return [...withoutHeicCopies(pictures), ...clips];
}
