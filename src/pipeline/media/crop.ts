import type { Crop } from '../crop-options';
import { decode } from './decode';
import type { SourceImage } from './inspect';
import type { SharpModule } from './load-sharp';
import { sizeAt, type Size } from './size';

/** Small is enough, because sharp's `attention` strategy shrinks the image much further. */
const SAMPLE_WIDTH = 320;

export function largestOfRatio(ratio: number, { width, height }: Size): Size {
  const fit = (side: number, max: number): number => Math.max(1, Math.min(max, Math.round(side)));
  return { width: fit(height * ratio, width), height: fit(width / ratio, height) };
}

/** The middle of the part that sharp finds most striking. */
async function findAttentionPoint(sharp: SharpModule, image: SourceImage, ratio: number): Promise<number[]> {
  const sample = sizeAt(Math.min(SAMPLE_WIDTH, image.width), image);
  const part = largestOfRatio(ratio, sample);
  const cut = (await decode(sharp, image, sample)).open().resize({ ...part, position: 'attention' });
  const { cropOffsetLeft = 0, cropOffsetTop = 0 } = (await cut.raw().toBuffer({ resolveWithObject: true })).info;
  return [
    (Math.abs(cropOffsetLeft) + part.width / 2) / sample.width,
    (Math.abs(cropOffsetTop) + part.height / 2) / sample.height,
  ];
}

/** The image with its crop's size. The pixels are cut out later, when it is decoded. */
export async function applyCrop(sharp: SharpModule, image: SourceImage, { ratio, focus }: Crop): Promise<SourceImage> {
  const size = largestOfRatio(ratio, image);
  if (size.width === image.width && size.height === image.height) return image;
  const [x = 0, y = 0] = focus === 'attention' ? await findAttentionPoint(sharp, image, ratio) : focus;
  const getStart = (fraction: number, side: keyof Size): number =>
    Math.max(0, Math.min(image[side] - size[side], fraction * image[side] - size[side] / 2));
  const whole = { width: image.width, height: image.height };
  return { ...image, ...size, cut: { left: getStart(x, 'width'), top: getStart(y, 'height'), whole } };
}
