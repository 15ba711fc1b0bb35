import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { findFfmpeg } from '../../../scripts/setup/programs.js';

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
    ...(file.endsWith('.ts') ? ['-c:a', 'aac'] : []),
    ...['-t', String(seconds), '-vf', filter, ...codec, '-b:v', bitrate, `file:${file}`],
  );
  return file;
}

/** ffmpeg's description of a file. */
export const reportOn = (file) => spawnSync(findFfmpeg(), ['-hide_banner', '-i', file], { encoding: 'utf8' }).stderr;

/** A short red clip, made with these output options. */
export function encodeClip(file, options, source = 'color=red:size=160x90:rate=10') {
  ffmpeg(...`-f lavfi -i ${source} -f lavfi -i sine -t 0.5 -threads 1 ${options}`.split(' '), file);
  return file;
}

/** The same frames, marked to be shown a quarter turned. */
export function copyOnItsSide(from, to, ...options) {
  ffmpeg('-i', from, '-c', 'copy', ...options, '-metadata:s:v', 'rotate=90', to);
  // ffmpeg 6.1 and later take the rotation as an input option.
  if (!reportOn(to).includes('rotation')) ffmpeg('-display_rotation', '90', '-i', from, '-c', 'copy', ...options, to);
}

/** As a phone films: HEVC in HDR, on its side, with the place, and the index at the end. */
export function makePhoneClip(file, seconds = 0.5) {
  const toHdr = 'format=gbrp,zscale=tin=bt709:pin=bt709:t=arib-std-b67:p=bt2020:m=bt2020nc:npl=203,format=yuv420p10le';
  const hdr = '-color_trc arib-std-b67 -color_primaries bt2020 -colorspace bt2020nc';
  const flat = encodeClip(
    `${file}.tmp`,
    `-t ${seconds} -vf ${toHdr} ${hdr} -c:v libx265 -x265-params log-level=none -tag:v hvc1 -c:a pcm_s16le -f mov`,
  );
  const place = 'com.apple.quicktime.location.ISO6709=+51.5000-000.1200/';
  copyOnItsSide(flat, file, '-metadata', place, '-movflags', 'use_metadata_tags');
  return file;
}

/** Renames every box or codec of a name, to make what ffmpeg cannot write. */
export function replaceBytes(file, from, to) {
  writeFileSync(file, readFileSync(file, 'latin1').replaceAll(from, to), 'latin1');
}
