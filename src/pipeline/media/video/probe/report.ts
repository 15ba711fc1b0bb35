// Parses ffmpeg's own output, because a user who passes an ffmpeg may not have ffprobe.
import { SourceError } from '../../../errors';
import { firstErrorLine, inputArguments, type Ffmpeg } from '../ffmpeg';

export interface Stream {
  /** For `-map`. */
  id: string;
  kind: string;
  codec: string;
  /** The rest of its line, and the lines below it. */
  details: string;
}

export interface ProbeReport {
  demuxer: string;
  /** 0 if the file does not say. */
  seconds: number;
  /** Its timestamps do not start at zero, so `seconds` may include the time before the start. */
  startsLate: boolean;
  streams: Stream[];
  /** Of the file and of its streams. */
  tags: { name: string; value: string }[];
}

/** In seconds. Encoders delay the first frame by less. */
const MAX_START_SECONDS = 0.25;

function parseDuration(log: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(log) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

function parseStreams(log: string): Stream[] {
  const blocks = log.matchAll(/^ {2,4}Stream #(0:\d+)\S*: (\w+): (\w*)(.*(?:\n {4,}(?! |Stream #).*)*)/gm);
  return [...blocks].map(([, id = '', kind = '', codec = '', details = '']) => ({
    id,
    // Cover art counts as a video stream.
    kind: /^.*\(attached pic\)/.test(details) ? 'Cover' : kind,
    codec,
    details,
  }));
}

function parseTags(log: string): ProbeReport['tags'] {
  const blocks = [...log.matchAll(/^( +)Metadata:((?:\n\1 .*)*)/gm)].map(([, , block]) => block).join('');
  return [...blocks.matchAll(/^ +(\S.*?) *: (.*)/gm)].map(([, name = '', value = '']) => ({ name, value }));
}

export async function readReport(ffmpeg: Ffmpeg, file: string): Promise<ProbeReport> {
  const log = (await ffmpeg.run(inputArguments(file))).log.replaceAll('\r\n', '\n');
  const demuxer = /^Input #0, (\w+)/m.exec(log)?.[1];
  if (!demuxer) throw new SourceError(`not a video that ffmpeg can read (${firstErrorLine(log)})`);
  const inputArgs = log.slice(log.search(/^Input #0/m));
  const startsLate = Number(/^ {2}Duration: .*start: ([\d.]+)/m.exec(inputArgs)?.[1]) > MAX_START_SECONDS;
  return {
    demuxer,
    seconds: parseDuration(inputArgs),
    startsLate,
    streams: parseStreams(inputArgs),
    tags: parseTags(inputArgs),
  };
}
