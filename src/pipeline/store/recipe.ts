import type { Description } from '../entry';
import type { Settings } from '../options';
import type { CacheRecord } from './cache/journal';
import { computeHash } from './hash';

/** A recipe is a hash of the options that affect the outputs. A cached result is valid only for its own recipe. */
export interface Recipes {
  image: string;
  video: string;
}

/** Raise this when the same options give different results, and list the affected formats in `isCurrentRevision`. */
export const REVISION = 4;
const DESCRIBED_AS_IN_FIRST_REVISION = ['jpeg', 'png', 'gif', 'tiff'];

/** Revision 4 changed metadata, videos, copied files, and JPEGs whose EXIF names a colour space. */
function isAsInThirdRevision({ format, duration, metadata, outputs }: Description, hasPlainColors: boolean): boolean {
  const isCopied = outputs.some((output) => output.format === format && ['svg', 'avif'].includes(format));
  return !metadata && !duration && !isCopied && (format !== 'jpeg' || hasPlainColors);
}

/** `hasPlainColors` is true once the source has been read, and its EXIF names no colour space. */
export function isCurrentRevision({ revision = 1, description }: CacheRecord, hasPlainColors: boolean): boolean {
  // Such a file was once published with a warning, and now fails.
  if (description.warnings?.some((warning) => warning.includes('could not be cleaned'))) return false;
  if (revision === REVISION) return true;
  if (!isAsInThirdRevision(description, hasPlainColors)) return false;
  if (revision === 3) return true;
  // The third revision changed the resized files alone.
  if (description.outputs.length > 0) return false;
  return revision === 2 || (revision === 1 && DESCRIBED_AS_IN_FIRST_REVISION.includes(description.format));
}

export function computeRecipes(settings: Settings, videoMode: string, videoSize: number): Recipes {
  const { writesFiles, widths, formats, quality, crop, metadata } = settings;
  const hash = (parts: unknown[]): string => computeHash(JSON.stringify(parts)).slice(0, 8);
  const shaping = writesFiles ? [widths, formats, quality] : undefined;
  // The leading 1 is part of every stored cache.
  const common = metadata ? [1, shaping, 'metadata'] : [1, shaping];
  return { image: hash(crop ? [...common, crop] : common), video: hash([...common, videoMode, videoSize]) };
}
