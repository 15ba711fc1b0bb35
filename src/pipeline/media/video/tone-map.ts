// Converts HDR to SDR with a lookup table. ffmpeg's own tone mapping needs zscale, which many builds lack.
import { writeFile } from 'node:fs/promises';
import path from 'node:path';

export interface ColorTraits {
  primaries: string;
  hdrCurve?: 'hlg' | 'pq';
}

type Color = [red: number, green: number, blue: number];

/** Points on each side of the table's cube. ffmpeg interpolates between them. */
const SIDE = 49;
/** The reference white of ITU-R BT.2408. Light is measured in multiples of it. */
const WHITE_NITS = 203;
/** Light up to this fraction of white is unchanged. Brighter light is compressed into the remaining range. */
const KNEE = 0.5;
const DISPLAY_GAMMA = 2.4;

/** From linear light in these primaries to that of BT.709. */
const GAMUTS: Record<string, [Color, Color, Color]> = {
  bt2020: [
    [1.6605, -0.5876, -0.0728],
    [-0.1246, 1.1329, -0.0083],
    [-0.0182, -0.1006, 1.1187],
  ],
  smpte432: [
    [1.2249, -0.2249, 0],
    [-0.0421, 1.0421, 0],
    [-0.0196, -0.0786, 1.0982],
  ],
  bt709: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
};

/** The two transfer curves of ITU-R BT.2100, from a signal of 0 to 1 to nits. Light above `peakNits` is clipped. */
const CURVES = {
  hlg: {
    peakNits: 1000,
    toNits(signal: number): number {
      const [a, b, c] = [0.17883277, 0.28466892, 0.55991073];
      const scene = signal <= 0.5 ? signal ** 2 / 3 : (Math.exp((signal - c) / a) + b) / 12;
      return 1000 * scene ** 1.2;
    },
  },
  pq: {
    peakNits: 4000,
    toNits(signal: number): number {
      const power = signal ** (1 / 78.84375);
      return 10_000 * (Math.max(power - 0.8359375, 0) / (18.8515625 - 18.6875 * power)) ** (1 / 0.1593017578125);
    },
  },
};

/** A curve that starts at the knee with a slope of 1, and reaches 1 at the peak. */
function compressHighlights(light: number, peak: number): number {
  if (light <= KNEE) return light;
  const over = Math.min(light, peak) - KNEE;
  return KNEE + over / (1 + over * (1 / (1 - KNEE) - 1 / (peak - KNEE)));
}

/** Outputs linear light, which may be negative. Gamma is applied later, as it would interpolate badly near black. */
function computeLookupTable(curve: keyof typeof CURVES, primaries: string): string {
  const { peakNits } = CURVES[curve];
  const gamut = GAMUTS[primaries] ?? GAMUTS.bt2020!;
  const steps = Array.from({ length: SIDE }, (_, step) => CURVES[curve].toNits(step / (SIDE - 1)) / WHITE_NITS);
  const lines = [`LUT_3D_SIZE ${SIDE}`];
  for (const blue of steps) {
    for (const green of steps) {
      for (const red of steps) {
        const color = gamut.map((row) => row[0] * red + row[1] * green + row[2] * blue);
        // All three are scaled alike, which keeps the hue.
        const brightest = Math.max(...color, 1e-9);
        const scale = compressHighlights(brightest, peakNits / WHITE_NITS) / brightest;
        lines.push(color.map((light) => (light * scale).toFixed(6)).join(' '));
      }
    }
  }
  return `${lines.join('\n')}\n`;
}

/** A path is escaped twice: as an option's value, and then as part of a list of filters. */
function escapeFilterPath(file: string): string {
  return file.replace(/[\\':]/g, '\\$&').replace(/[\\'[\],;]/g, '\\$&');
}

/** Writes the table into `folder`, and returns the filters that apply it to frames of 16-bit RGB. */
export async function writeToneMap(
  { hdrCurve, primaries }: ColorTraits,
  folder: string,
): Promise<string[] | undefined> {
  if (!hdrCurve) return undefined;
  const file = path.join(folder, 'tones.cube');
  await writeFile(file, computeLookupTable(hdrCurve, primaries));
  const displayCurve = ['r', 'g', 'b'].map((channel) => `${channel}=gammaval(1/${DISPLAY_GAMMA})`).join(':');
  return [
    `lut3d=file=${escapeFilterPath(file)}`,
    `lutrgb=${displayCurve}`,
    'setparams=color_primaries=bt709:color_trc=bt709',
  ];
}
