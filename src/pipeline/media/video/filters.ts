import type { Ffmpeg } from './ffmpeg';
import type { Clip } from './probe';

/** HDR becomes linear light, is compressed into what an ordinary screen shows, and gets that screen's curve. */
const TONE_MAPPING = [
  'zscale=transfer=linear:npl=203',
  'format=gbrpf32le',
  'zscale=primaries=bt709',
  'tonemap=mobius:desat=0',
  'zscale=transfer=bt709:matrix=bt709:range=tv',
  'format=yuv420p',
];

/** The filters that make an HDR clip look right. None for other clips, or where this ffmpeg lacks them. */
export async function toneMapping(ffmpeg: Ffmpeg, clip: Clip): Promise<string[]> {
  return clip.isHdr && (await ffmpeg.has('filters', 'zscale')) ? TONE_MAPPING : [];
}
