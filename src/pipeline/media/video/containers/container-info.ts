/** A file that is read in parts, as a video may be larger than the memory. */
export interface FileReader {
  size: number;
  read(position: number, length: number): Promise<Buffer>;
}

/** What a container holds beside its streams, which ffmpeg's report does not tell. */
export interface ContainerInfo {
  /** Every part is known to be harmless, and playback can start before the whole file has arrived. */
  isPlain: boolean;
  /** The names of the parts that can hold arbitrary data, such as XMP. */
  freeForm: string[];
  /** The file's length in bytes, according to its own headers. */
  declaredSize: number;
}

/** An index or a list of tags that is longer than this is not read, and so is not known to be harmless. */
export const MAX_PART_BYTES = 64 * 2 ** 20;

export function isPadding(bytes: Buffer): boolean {
  return bytes.every((byte) => byte === 0);
}
