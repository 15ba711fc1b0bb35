import type { Crop } from '../crop-options';
import { decode } from './decode';
import type { Picture } from './inspect';
import type { SharpModule } from './load-sharp';
import { sizeAt, type Size } from './size';

/** sharp looks at a far smaller copy still. */
const SAMPLE_WIDTH = 320;

function largestOfRatio(ratio: number, { width, height }: Size): Size {
  const fit = (side: number, most: number): number => Math.max(1, Math.min(most, Math.round(side)));
  return { width: fit(height * ratio, width), height: fit(width / ratio, height) };
}

/** The middle of the part that sharp finds most striking. */
async function attentionOf(sharp: SharpModule, picture: Picture, ratio: number): Promise<number[]> {
  const sample = sizeAt(Math.min(SAMPLE_WIDTH, picture.width), picture);
  const part = largestOfRatio(ratio, sample);
  const cut = (await decode(sharp, picture, sample)).open().resize({ ...part, position: 'attention' });
  const { cropOffsetLeft = 0, cropOffsetTop = 0 } = (await cut.raw().toBuffer({ resolveWithObject: true })).info;
  return [
    (Math.abs(cropOffsetLeft) + part.width / 2) / sample.width,
    (Math.abs(cropOffsetTop) + part.height / 2) / sample.height,
  ];
}

/** The picture with the size of its crop. Whatever decodes it then cuts that part out. */
export async function cropped(sharp: SharpModule, picture: Picture, { ratio, focus }: Crop): Promise<Picture> {
  const size = largestOfRatio(ratio, picture);
  if (size.width === picture.width && size.height === picture.height) return picture;
  const [across = 0, down = 0] = focus === 'attention' ? await attentionOf(sharp, picture, ratio) : focus;
  const startOf = (share: number, side: keyof Size): number =>
    Math.max(0, Math.min(picture[side] - size[side], share * picture[side] - size[side] / 2));
  const whole = { width: picture.width, height: picture.height };
  return { ...picture, ...size, cut: { left: startOf(across, 'width'), top: startOf(down, 'height'), whole } };
}
