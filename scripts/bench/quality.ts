import { execFileSync } from 'node:child_process';
import path from 'node:path';
import sharp from 'sharp';
import { WORK } from './runs';

/** How far a picture is from its original, both at the size at which it is drawn. 0 is no loss. */
export async function lossOf(original: string, picture: Buffer, width: number, height: number): Promise<number> {
  const files = [path.join(WORK, 'original.png'), path.join(WORK, 'picture.png')];
  for (const [index, input] of [original, picture].entries()) {
    await sharp(input)
      .resize(width, height, { fit: 'fill', fastShrinkOnLoad: false })
      .png({ compressionLevel: 1 })
      .toFile(files[index]!);
  }
  return Number(execFileSync('ssimulacra_main', files, { encoding: 'utf8', stdio: 'pipe' }));
}
