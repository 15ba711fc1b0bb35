// Details that need a pass over a stream's packets. Nothing is decoded.
import { inputArguments, type Ffmpeg } from '../ffmpeg';
import type { Stream } from './report';

export interface StreamStats {
  seconds: number;
  framesPerSecond: number;
  bytes: number;
}

function copyArguments(file: string, { id }: Stream): string[] {
  return ['-v', 'error', ...inputArguments(file), '-map', id, '-c', 'copy'];
}

/** The header's duration may be missing, a longer track's, or from before the file was truncated. */
export async function measureStream(ffmpeg: Ffmpeg, file: string, stream: Stream): Promise<StreamStats> {
  const list = (await ffmpeg.run([...copyArguments(file, stream), '-f', 'framecrc', '-'])).output.toString();
  const [, numerator = 0, denominator = 1] = /^#tb 0: (\d+)\/(\d+)/m.exec(list) ?? [];
  const packets = [...list.matchAll(/^0, +(-?\d{1,17}), +-?\d+, +(\d+), +(\d+)/gm)].map(([, time, length, bytes]) => ({
    start: Number(time),
    end: Number(time) + Number(length),
    bytes: Number(bytes),
  }));
  const seconds = (((packets.at(-1)?.end ?? 0) - (packets[0]?.start ?? 0)) * Number(numerator)) / Number(denominator);
  return {
    seconds,
    framesPerSecond: seconds > 0 ? packets.length / seconds : 0,
    bytes: packets.reduce((sum, { bytes }) => sum + bytes, 0),
  };
}

/** The type of H.264's SEI units, which hold messages next to the frames. */
export const SEI_UNIT = 6;
/** The SEI types for buffering, timing and recovery points. */
const TECHNICAL_MESSAGES = [0, 1, 6];
const ENCODER_BANNER = /^.{16}x264 - core /s;

/** A unit is a header byte, messages of a type, a length and a body, and a closing byte. */
function parseUserData(escaped: string): string[] {
  const unit = escaped.replaceAll('\0\0\x03', '\0\0').replace(/\0+$/, '');
  let at = 1;
  const readNumber = (): number => {
    let value = 0;
    for (; unit.charCodeAt(at) === 255; at++) value += 255;
    return value + unit.charCodeAt(at++);
  };
  const userData: string[] = [];
  while (at < unit.length - 1) {
    const [type, length] = [readNumber(), readNumber()];
    const body = unit.slice(at, at + length);
    if (!TECHNICAL_MESSAGES.includes(type) && !ENCODER_BANNER.test(body)) userData.push(body);
    at += length;
  }
  return userData;
}

/** The SEI user data in an H.264 stream. Camcorders and drones log their location there. */
export async function readUserData(ffmpeg: Ffmpeg, file: string, stream: Stream): Promise<string[] | undefined> {
  const filters = `h264_mp4toannexb,filter_units=pass_types=${SEI_UNIT}`;
  const result = await ffmpeg.run([...copyArguments(file, stream), '-bsf:v', filters, '-f', 'rawvideo', '-']);
  return result.succeeded ? result.output.toString('latin1').split('\0\0\x01').flatMap(parseUserData) : undefined;
}
