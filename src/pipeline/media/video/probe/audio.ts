import { inputArguments, type Ffmpeg } from '../ffmpeg';
import type { Stream } from './report';

export interface AudioStream extends Stream {
  /** ffmpeg's name, such as `5.1(side)` or `3 channels`. */
  layout: string;
  /** Mono, stereo or 5.1, declared in a form that every browser supports. */
  hasPlainLayout: boolean;
}

const PLAIN_LAYOUTS = ['mono', 'stereo', '5.1'];
/** AAC with longer extradata lists its speakers one by one, which browsers reject. */
const MAX_PLAIN_AAC_EXTRADATA = 7;

/** Decodes one frame, and copies one to get the length of the codec's extradata. Undefined if decoding fails. */
async function probeAudio(ffmpeg: Ffmpeg, file: string, track: Stream): Promise<AudioStream | undefined> {
  const outputs = `-map ${track.id} -map ${track.id} -c:a:1 copy -frames:a:0 1 -f framecrc -`;
  const { succeeded, output } = await ffmpeg.run(['-v', 'error', ...inputArguments(file), ...outputs.split(' ')]);
  if (!succeeded || !/^0,/m.test(output.toString())) return undefined;
  const setupLength = Number(/^#extradata 1: +(\d+)/m.exec(output.toString())?.[1] ?? 0);
  const listsSpeakers = track.codec === 'aac' && setupLength > MAX_PLAIN_AAC_EXTRADATA;
  const layout = / Hz, ([^,\n]+)/.exec(track.details)?.[1] ?? '';
  return { ...track, layout, hasPlainLayout: PLAIN_LAYOUTS.includes(layout) && !listsSpeakers };
}

/** The first track that ffmpeg can decode. It cannot decode an iPhone's spatial audio. */
export async function findDecodableAudio(
  ffmpeg: Ffmpeg,
  file: string,
  tracks: Stream[],
): Promise<AudioStream | undefined> {
  for (const track of tracks) {
    const audio = await probeAudio(ffmpeg, file, track);
    if (audio) return audio;
  }
  return undefined;
}

/** The filter that gives it a plain layout. ffmpeg can mix only the layouts whose speakers it knows. */
function getDownmixFilter({ layout }: AudioStream): string {
  if (/^[567]\.1/.test(layout)) return 'aformat=channel_layouts=5.1';
  if (/^([2-7]\.\d|quad)/.test(layout)) return 'aformat=channel_layouts=stereo';
  const count = layout === 'mono' ? 1 : Number(/^(\d+) channels/.exec(layout)?.[1] ?? 2);
  if (count === 1) return 'pan=mono|c0=c0';
  const channels = Array.from({ length: count }, (_, index) => `c${index}`);
  const side = (parity: number): string => channels.filter((_, index) => index % 2 === parity).join('+');
  return `pan=stereo|c0<${side(0)}|c1<${side(1)}`;
}

export function audioArguments(audio: AudioStream, encoder: string): string[] {
  const downmix = getDownmixFilter(audio);
  return ['-af', downmix, '-ar', '48000', '-c:a', encoder, '-b:a', downmix.endsWith('5.1') ? '384k' : '128k'];
}
