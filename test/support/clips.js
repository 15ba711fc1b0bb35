import { execFileSync } from 'node:child_process';
import { findFfmpeg } from '../../scripts/setup/programs.js';

export const ffmpeg = (...args) => execFileSync(findFfmpeg(), ['-v', 'error', '-y', ...args]);

/** A clip of one colour with a tone. Noise gives it the size of a real one. */
export function makeClip(
  file,
  { color = 'blue', seconds = 2, size = '320x180', filter = 'null', bitrate = '200k' } = {},
) {
  // libvpx's threads spin while they wait, which on a busy machine takes several times as long as one thread.
  const codec = file.endsWith('.webm')
    ? ['-c:v', 'libvpx', '-deadline', 'realtime', '-cpu-used', '8', '-threads', '1']
    : ['-c:v', 'libx264', '-preset', 'ultrafast', '-pix_fmt', 'yuv420p', '-movflags', '+faststart'];
  ffmpeg(
    ...['-f', 'lavfi', '-i', `color=${color}:size=${size}:rate=10`, '-f', 'lavfi', '-i', 'sine=sample_rate=16000'],
    ...['-t', String(seconds), '-vf', filter, ...codec, '-b:v', bitrate, `file:${file}`],
  );
  return file;
}
