/** A file that is read in parts, as a clip may be larger than the memory. */
export interface FileReader {
  size: number;
  read(position: number, length: number): Promise<Buffer>;
}

/** What a container holds beside its streams, which ffmpeg's report does not tell. */
export interface ContainerInfo {
  /** Every part of it is known to be harmless, and a player can start before it has the end. */
  isPlain: boolean;
  /** The names of its parts that are made for any data at all, such as XMP. */
  freeForm: string[];
  /** How long the file says that it is, in bytes. */
  declaredSize: number;
}

/** An index or a list of tags that is longer than this is not read, and so is not known to be harmless. */
export const MAX_PART_BYTES = 64 * 2 ** 20;

export function isPadding(bytes: Buffer): boolean {
  return bytes.every((byte) => byte === 0);
}
