import type { Camera, ImageEntry, VideoEntry } from '../manifest';
import type { ExtractedMetadata } from './media/metadata/fields';
import { withSidecar } from './media/metadata/sidecar';
import type { Rendered } from './media/render-image';
import type { Rendition } from './media/resize';
import { FORMATS } from './options';
import { computeHash } from './store/hash';
import { toUrl } from './url';

/** One file in the output folder. With the source's key, this gives its path. */
export interface Output extends Omit<Rendition, 'data'> {
  hash: string;
  bytes: number;
}

/** What the cache stores about a source. A video's outputs are its poster, then the video. A preview comes last. */
export interface Description extends Omit<Rendered, 'renditions'> {
  outputs: Output[];
  /** The metadata from its sidecars. It is separate, so that editing a caption needs no decoding. */
  sidecar?: ExtractedMetadata;
  /** The version of the metadata parser. Version 1 did not write it. */
  reader?: number;
  /** Undefined unless `camera` was set, and empty if the file has no camera data. */
  camera?: Camera;
  /** Whether the source states where it was taken. Undefined if that was not looked for. */
  hasLocation?: boolean;
  /** `needsRebuild`, under the name that stored caches have: ffmpeg lacked an encoder, so the next run tries again. */
  isMakeshift?: boolean;
}

const NAME_HASH_LENGTH = 10;
export const HASH_IN_NAME = new RegExp(`\\.([\\da-f]{${NAME_HASH_LENGTH}})\\.\\w+$`);

export function nameHash(hash: string): string {
  return hash.slice(0, NAME_HASH_LENGTH);
}

export function toOutput({ data, ...rendition }: Rendition): Output {
  return { ...rendition, bytes: data.length, hash: nameHash(computeHash(data)) };
}

export function summarize({ renditions, ...rest }: Rendered): Description {
  return { ...rest, outputs: renditions.map(toOutput) };
}

/** Static hosts disagree on how to decode punctuation, so output names have none. Nor can they hold `..`. */
const slug = (name: string): string => [...name.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-')].slice(0, 50).join('');

/** The paths of a source's outputs, relative to the output folder. */
export function outputPaths(key: string, outputs: Output[]): string[] {
  if (!outputs.length) return [];
  const stem =
    key
      .replace(/\.[^./]*$/, '')
      .split('/')
      .filter(Boolean)
      .map(slug)
      .join('/') || 'image';
  return outputs.map(({ format, width, hash, isPreview }) => {
    const size = isPreview ? 'preview' : width;
    return `${stem}${size ? `-${size}` : ''}.${hash}.${format === 'jpeg' ? 'jpg' : format}`;
  });
}

/** `original` is the source's path below `base`, as spelt on disk. The key may be normalised differently. */
export interface SourceName {
  key: string;
  original: string;
}

function createEntry(
  { key, original }: SourceName,
  description: Description,
  base: string,
  output?: string,
): ImageEntry {
  const { width, height, color, blurhash, thumbnail, sidecar, outputs, camera = {} } = description;
  const metadata = withSidecar(description.metadata, sidecar?.fields);
  if (Object.keys(camera).length > 0) metadata.camera = camera;
  const [preview] = outputPaths(
    key,
    outputs.filter(({ isPreview }) => isPreview),
  );
  const placeholders = { color, blurhash, thumbnail, ...(preview && { preview: toUrl(base, preview) }) };
  return { src: toUrl(base, output ?? original), width, height, ...placeholders, ...metadata };
}

export function imageEntry(source: SourceName, description: Description, base: string): ImageEntry {
  const paths = outputPaths(source.key, description.outputs);
  const outputs = description.outputs.map((output, index) => ({ ...output, path: paths[index]! }));
  const lists = FORMATS.map((format) => ({
    format,
    candidates: outputs.filter((output) => output.width && (output.standsInFor ?? [output.format]).includes(format)),
  })).filter(({ candidates }) => candidates.length > 0);
  const entry = createEntry(source, description, base, lists.at(-1)?.candidates.at(-1)?.path ?? paths.at(-1));
  const sources = lists.map(({ format, candidates }) => ({
    type: `image/${format}`,
    srcSet: candidates.map(({ path, width }) => `${toUrl(base, path)} ${width}w`).join(', '),
  }));
  // The most widely known format goes on the <img> itself.
  if (sources.length) entry.srcSet = sources.pop()!.srcSet;
  if (sources.length) entry.sources = sources;
  return entry;
}

export function videoEntry(source: SourceName, description: Description, base: string): VideoEntry {
  const [poster, videoFile] = outputPaths(source.key, description.outputs);
  const { src, width, height, ...placeholders } = createEntry(source, description, base, videoFile);
  const { duration } = description;
  return {
    src,
    width,
    height,
    ...(duration && { duration }),
    ...(poster && { poster: toUrl(base, poster) }),
    ...placeholders,
  };
}
