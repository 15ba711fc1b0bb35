import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';

const IMAGE = /\.(jpe?g|jpe|jfif|png|apng|gif|webp|avif|tiff?|svg|hei[cf]|hif)$/i;
const VIDEO = /\.(mp4|m4v|webm|mov|mkv|avi|3gp|3g2|wmv|mpe?g|m2ts|mts|ts)$/i;
const RAW = /\.(3fr|arw|cr[23w]|dcr|dng|erf|fff|gpr|iiq|kdc|mef|mos|mrw|nef|nrw|orf|pef|raf|raw|rw[2l]|sr[2fw]|x3f)$/i;
const UNSUPPORTED = /\.(bmp|jxl|psd|flv|ogv|mxf|vob)$/i;

export function isVideoName(name: string): boolean {
  return VIDEO.test(name);
}

export function isMediaName(name: string): boolean {
  return IMAGE.test(name) || VIDEO.test(name);
}

/** An image or a video, in a format that cannot be read. */
export function isUnsupportedName(name: string): boolean {
  return UNSUPPORTED.test(name) || RAW.test(name);
}

export function isRawName(name: string): boolean {
  return RAW.test(name);
}

export function isSidecarName(name: string): boolean {
  return /\.(xmp|json)$/i.test(name);
}

/** Packages, a NAS's thumbnails, and the resource forks in a Mac's zip. */
const BY_PRODUCTS = ['node_modules', '@eadir', '@__thumb', '__macosx'];
/** Deleted files and old versions, on Synology, QNAP, NetApp, Windows, Linux and a Mac's shares. */
const BINS = [
  '#recycle',
  '#snapshot',
  '@recycle',
  '@recently-snapshot',
  '~snapshot',
  '$recycle.bin',
  'system volume information',
  'lost+found',
  'network trash folder',
];
const IGNORED = new Set([...BY_PRODUCTS, ...BINS]);

export function isIgnoredName(name: string): boolean {
  // In another case, the name of old Windows' bin could be an album's.
  return name.startsWith('.') || name === 'RECYCLER' || IGNORED.has(name.toLowerCase());
}

/** Equal for names that the file systems of Windows and macOS treat as the same. */
export function foldCase(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** A path as the user would type it in this folder. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, '/') || '.';
}

export function relativeToCwd(file: string): string {
  return relativePath('.', file);
}

export function resolveRealPath(file: string): string {
  return existsSync(file) ? realpathSync(file) : path.resolve(file);
}

/** The folder itself counts too. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
