export type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
export { buildManifest, type BuildResult } from './run/build';
export type { BuildOptions } from './run/build-options';
export { describeImage, type DescribeOptions } from './describe-image';
export { describeRemoteImage, type DescribeRemoteOptions } from './remote/describe-remote-image';
export { writeAlbum, type WriteAlbumOptions } from './write-album';
