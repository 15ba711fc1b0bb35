import { isHarmlessTag } from '../containers/read';
import type { Clip } from './probe';
import type { Stream } from './report';

const PLACE_TAG = /location|gps|xyz|latitude|longitude/i;
const COORDINATES = /\d\.\d{3,}\D{1,8}\d{1,3}\.\d{3,}/;
/** An iPhone's notes on faces and exposure, and a time code. */
const PLACELESS_DATA = /^.*\b(mebx|tmcd|dvd_nav_packet)\b/;
const STREAM_NAMES: Record<string, string> = { Subtitle: 'subtitles', Cover: 'cover art', Attachment: 'an attachment' };

/** Whether every stream, box and tag of the file is known to be harmless. */
export function holdsNothingElse({ container, streams, tags, video, sound }: Clip): boolean {
  return (
    container.isPlain &&
    streams.length === (sound ? 2 : 1) &&
    tags.every(({ name }) => isHarmlessTag(name)) &&
    video.notes?.length === 0
  );
}

function mayHoldPlace({ kind, codec, details }: Stream): boolean {
  return kind !== 'Video' && kind !== 'Audio' && !PLACELESS_DATA.test(codec + details);
}

/** For a file that is published as it is. */
export function placeWarning({ container, streams, tags, video }: Clip): string | undefined {
  if (tags.some(({ name, value }) => PLACE_TAG.test(name) && value.trim())) {
    return 'it holds the location where it was filmed';
  }
  const holders = [
    ...container.freeForm,
    ...streams.filter(mayHoldPlace).map(({ kind }) => STREAM_NAMES[kind] ?? 'a data track'),
  ];
  if (tags.some(({ name, value }) => !isHarmlessTag(name) && COORDINATES.test(value))) holders.push('a tag');
  if (video.notes?.some((note) => note.includes('MDPM') || COORDINATES.test(note))) holders.push("the camera's log");
  if (holders.length === 0) return undefined;
  return `it may hold the location where it was filmed, in ${[...new Set(holders)].join(' and ')}`;
}
