export type { EntryMetadata, ImageEntry, Manifest, VideoEntry } from '../manifest';
export { buildManifest, type BuildResult } from './run/build';
export type { BuildOptions } from './run/build-options';
export { describeImage, type DescribeOptions } from './describe-image';
export { SourceError } from './errors';
export { describeRemoteImage } from './remote/describe-remote-image';
export type { DescribeRemoteOptions } from './remote/job';
export { writeAlbum, type WriteAlbumOptions } from './write-album';
