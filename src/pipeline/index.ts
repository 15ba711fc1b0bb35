export type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
export { buildManifest, type BuildOptions, type BuildResult } from './build/build';
export { describeImage, type DescribeOptions } from './describe-image';
export { describeRemoteImage, type DescribeRemoteOptions } from './remote/describe-remote-image';
export { writeAlbum, type WriteAlbumOptions } from './write-album';
