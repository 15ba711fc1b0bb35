// Read from ffmpeg's own report, since a user who names an ffmpeg may have no ffprobe beside it.
import { SourceError } from '../../errors';
import { boxTypesOfFile } from '../formats/boxes';
import { firstComplaint, inputArguments, type Ffmpeg } from './ffmpeg';

export interface Clip {
  file: string;
  container: 'mp4' | 'matroska';
  seconds: number;
  videoCodec: string;
  pixelFormat: string;
  audioCodec?: string;
  isHdr: boolean;
  isTransparent: boolean;
  hasLocation: boolean;
  /** A player must fetch the end of the file before it can start. */
  hasIndexAtEnd: boolean;
}

/** Phones name the place in a tag. Action cameras and drones log it in a track. */
const LOCATION_TAG = /^ +\S*(location|gps|xyz)\S* *: +\S/im;
const LOCATION_TRACK = /^ {2,4}Stream #.*: Data: .*\b(gpmd|camm|djmd|mebx)\b/m;

function streamsOf(log: string, kind: 'Video' | 'Audio'): string[] {
  const lines = log.matchAll(new RegExp(`^ {2,4}Stream #0:\\d+\\S*: ${kind}: (.*)`, 'gm'));
  // Cover art counts as a video stream.
  return [...lines].map(([, details = '']) => details).filter((details) => !details.includes('(attached pic)'));
}

function secondsOf(log: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(log) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

async function hasIndexAtEnd(file: string): Promise<boolean> {
  const types = await boxTypesOfFile(file);
  return types.indexOf('moov') > types.indexOf('mdat');
}

export async function probe(ffmpeg: Ffmpeg, file: string): Promise<Clip> {
  const { log } = await ffmpeg.run(inputArguments(file));
  const demuxer = /^Input #0, (\w+)/m.exec(log)?.[1];
  if (!demuxer) throw new SourceError(`not a video that ffmpeg can read (${firstComplaint(log)})`);
  const [video] = streamsOf(log, 'Video');
  const [audio] = streamsOf(log, 'Audio');
  if (!video) throw new SourceError(audio ? 'it is audio only, with no picture' : 'the video has no frames');
  const container = demuxer === 'mov' ? 'mp4' : 'matroska';
  return {
    file,
    container,
    seconds: secondsOf(log),
    videoCodec: /^\w+/.exec(video)?.[0] ?? '',
    pixelFormat: /, (\w+)/.exec(video)?.[1] ?? '',
    audioCodec: audio && /^\w+/.exec(audio)?.[0],
    isHdr: /smpte2084|arib-std-b67/.test(video),
    isTransparent: /^ +alpha_mode *: 1/im.test(log),
    hasLocation: LOCATION_TAG.test(log) || LOCATION_TRACK.test(log),
    hasIndexAtEnd: container === 'mp4' && (await hasIndexAtEnd(file)),
  };
}
