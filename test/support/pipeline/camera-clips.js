// Clips as cameras and editors write them, all of one picture with four coloured quarters.
import { mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { copyOnItsSide, ffmpeg, replaceBytes } from './clips.js';

/** Row by row. None is at the edge of the gamut, where a wrong matrix would be clipped away. */
export const QUARTERS = [
  [200, 50, 50],
  [50, 190, 60],
  [50, 60, 200],
  [190, 180, 60],
];

/** Browsers guess differently at the matrix of a small clip that states none, and a stream that is kept stays so. */
const H264 = '-c:v libx264 -preset veryfast -pix_fmt yuv420p -colorspace smpte170m';
const HDR =
  'format=gbrp,zscale=tin=bt709:pin=bt709:t=arib-std-b67:p=bt2020:m=bt2020nc:npl=203,format=yuv444p10le ' +
  '-color_trc arib-std-b67 -color_primaries bt2020 -colorspace bt2020nc';
/** Every other line is dark, as in a frame whose fields were taken before and after a movement. */
const COMBS =
  "format=yuv420p,geq='if(mod(Y,2),16,lum(X,Y))':'cb(X,Y)':'cr(X,Y)':interpolation=n,setfield=tff -flags +ilme+ildct";
const sound = (layout, channels) =>
  `-af pan=${layout}|${Array.from({ length: channels }, (_, index) => `c${index}=c0`).join('|')}`;

/** `size` and `channels` are what must be published. `turned` is a quarter turn to the left. */
export const CAMERA_CLIPS = {
  'plain.mp4': { options: `${H264} -movflags +faststart` },
  'camcorder.mts': { options: `${H264} -vf ${COMBS} -crf 1 -c:a ac3 ${sound('5.1(side)', 6)}`, channels: 6 },
  'disc.m2ts': { options: `${H264} -c:a ac3 -ac 2`, channels: 2 },
  'dvd.mpg': { stored: [720, 480], options: '-c:v mpeg2video -q:v 2 -aspect 4:3', size: [720, 540] },
  'windows.wmv': { options: '-q:v 2' },
  'compact.avi': { options: '-c:v mjpeg -q:v 2 -pix_fmt yuvj422p -c:a pcm_u8 -ar 11025' },
  'phone.3gp': { stored: [176, 144], options: '-c:v h263 -q:v 2 -c:a aac -ar 8000' },
  'seven-one.mkv': { options: `${H264} -c:a aac ${sound('7.1', 8)}`, channels: 6 },
  'side.mp4': { options: `${H264} -movflags +faststart ${sound('5.1(side)', 6)}`, channels: 6 },
  'dual-mono.mov': { options: `${H264} -c:a pcm_s16le ${sound('FC+LFE', 2)}`, channels: 2 },
  'quad.webm': { options: `-c:v libvpx -b:v 1M -c:a libvorbis ${sound('quad', 4)}`, channels: 2 },
  'nine.mkv': { options: `${H264} -c:a pcm_s16le -af asplit=9,amerge=9`, channels: 2 },
  'spatial.mov': { options: `-map 0 -map 1 -map 1 ${H264} -c:a:0 alac -c:a:1 aac`, rename: ['alac', 'apac'] },
  'odd-hdr.mkv': { stored: [321, 181], options: `-c:v ffv1 -vf ${HDR}`, size: [320, 180], tolerance: 24 },
  'narrow-pixels.mp4': { stored: [720, 480], options: `${H264} -vf setsar=8/9 -movflags +faststart`, size: [720, 540] },
  'wide-pixels.mp4': { options: `${H264} -vf setsar=3/2 -movflags +faststart`, size: [480, 180] },
  'turned-vp9.mp4': { options: '-c:v libvpx-vp9 -pix_fmt yuv420p -c:a libopus', turned: true, size: [180, 320] },
  'turned.mp4': { options: H264, turned: true, size: [180, 320] },
  'screen.mov': { stored: [1280, 720], options: '-c:v qtrle -pix_fmt argb' },
  'small-screen.mkv': { options: '-c:v libx264rgb -qp 0' },
  'prores.mov': { options: '-vf format=rgba,colorchannelmixer=aa=0.5 -c:v prores_ks -profile:v 4444', opacity: 0.5 },
  'rle.mov': { options: '-vf format=rgba,colorchannelmixer=aa=0.5 -c:v qtrle', opacity: 0.5 },
};

export async function makeCameraClips(space) {
  mkdirSync(space.at('in'));
  for (const [name, { stored = [320, 180], options, turned, rename }] of Object.entries(CAMERA_CLIPS)) {
    await sharp(Buffer.from(QUARTERS.flat()), { raw: { width: 2, height: 2, channels: 3 } })
      .resize(...stored, { kernel: 'nearest', fit: 'fill' })
      .toFile(space.at('picture.png'));
    const file = space.at(turned ? '' : 'in', name);
    ffmpeg(
      '-loop',
      '1',
      '-i',
      space.at('picture.png'),
      ...`-f lavfi -i sine -t 0.6 -threads 1 ${options}`.split(' '),
      file,
    );
    if (turned) copyOnItsSide(file, space.at('in', name), '-movflags', '+faststart');
    if (rename) replaceBytes(file, ...rename);
  }
}
