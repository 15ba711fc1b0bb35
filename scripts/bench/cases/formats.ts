// The bytes and the loss of AVIF beside the default format, at the default quality.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describeImage } from 'lazylens/node';
import sharp from 'sharp';
import { cameraPhotos } from '../photos';
import { lossOf } from '../quality';
import { compare, WORK, type Case, type Figures } from '../runs';

export const FORMAT_WIDTHS = [640, 1280, 1920];
const OUT = path.join(WORK, 'formats');

async function totalsOf(format: 'webp' | 'avif', width: number): Promise<Figures> {
  const totals = { bytes: 0, loss: 0 };
  for (const photo of cameraPhotos()) {
    const { src } = await describeImage(photo, { outDir: OUT, name: 'photo', formats: [format], widths: [width] });
    const file = readFileSync(path.join(OUT, src));
    const size = await sharp(file).metadata();
    totals.bytes += file.length;
    totals.loss += await lossOf(photo, file, size.width, size.height);
  }
  rmSync(OUT, { recursive: true });
  return totals;
}

export const formatCases: Case[] = FORMAT_WIDTHS.map((width) => ({
  name: `formats ${width}`,
  run: () => compare(['webp', 'avif'] as const, (format) => totalsOf(format, width), 1),
}));
