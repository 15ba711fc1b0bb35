import { isHarmlessTag } from '../containers/read';
import type { VideoFile } from './probe';
import type { Stream } from './report';

const LOCATION_TAG = /location|gps|xyz|latitude|longitude/i;
const COORDINATES = /\d\.\d{3,}\D{1,8}\d{1,3}\.\d{3,}/;
/** An iPhone's face and exposure data, a time code, and DVD navigation. */
const DATA_WITHOUT_LOCATION = /^.*\b(mebx|tmcd|dvd_nav_packet)\b/;
const STREAM_NAMES: Record<string, string> = { Subtitle: 'subtitles', Cover: 'cover art', Attachment: 'an attachment' };

/** Whether every stream, box and tag of the file is known to be harmless. */
export function hasOnlySafeData({ container, streams, tags, video, audio }: VideoFile): boolean {
  return (
    container.isPlain &&
    streams.length === (audio ? 2 : 1) &&
    tags.every(({ name }) => isHarmlessTag(name)) &&
    video.userData?.length === 0
  );
}

function mayHoldLocation({ kind, codec, details }: Stream): boolean {
  return kind !== 'Video' && kind !== 'Audio' && !DATA_WITHOUT_LOCATION.test(codec + details);
}

/** For a file that is published as it is. */
export function locationWarning({ container, streams, tags, video }: VideoFile): string | undefined {
  if (tags.some(({ name, value }) => LOCATION_TAG.test(name) && value.trim())) {
    return 'it holds the location where it was filmed';
  }
  const holders = [
    ...container.freeForm,
    ...streams.filter(mayHoldLocation).map(({ kind }) => STREAM_NAMES[kind] ?? 'a data track'),
  ];
  if (tags.some(({ name, value }) => !isHarmlessTag(name) && COORDINATES.test(value))) holders.push('a tag');
  if (video.userData?.some((message) => message.includes('MDPM') || COORDINATES.test(message))) {
    holders.push("the camera's log");
  }
  if (holders.length === 0) return undefined;
  return `it may hold the location where it was filmed, in ${[...new Set(holders)].join(' and ')}`;
}
