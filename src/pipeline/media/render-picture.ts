import { decode, heightAt } from './decode';
import { decodeError, inspect, type Header } from './inspect';
import { loadSharp } from './load-sharp';
import type { Settings } from './options';
import { makePlaceholders, thumbnailSize, type Placeholders } from './placeholders';
import { withoutPngMetadata } from './png-chunks';
import { resizeAnimation, resizeStill, widthsFor, type Rendition } from './resize';
import { xmlAsUtf8 } from './text';

export interface Rendered extends Placeholders {
  format: string;
  width: number;
  height: number;
  renditions: Rendition[];
}

/** Vectors need no sizes, and sharp would freeze an animated PNG or AVIF. */
const isPassedThrough = ({ format, animated }: Header): boolean =>
  format == 'svg' || (animated && (format == 'png' || format == 'avif'));

/** Everything that is made from one picture's bytes. Throws a SourceError when they cannot be read. */
export async function renderPicture(bytes: Buffer, settings: Settings): Promise<Rendered> {
  const sharp = await loadSharp();
  try {
    const readable = xmlAsUtf8(bytes);
    const header = await inspect(sharp, readable, settings.maxMegapixels);
    const { format, width, height } = header;
    const small = thumbnailSize(header);
    const resizes = settings.outDir && !header.animated && !isPassedThrough(header);
    const widest = Math.max(small[0], ...widthsFor(header, settings.widths));
    const decoded = await decode(
      sharp,
      readable,
      header,
      ...(resizes ? ([widest, heightAt(widest, header)] as const) : small),
    );
    const placeholders = await makePlaceholders(sharp, decoded, ...small);
    let renditions: Rendition[] = [];
    if (resizes) renditions = await resizeStill(decoded, header, settings);
    else if (settings.outDir) {
      renditions = isPassedThrough(header)
        ? [{ format, data: format == 'png' ? withoutPngMetadata(bytes) : bytes }]
        : await resizeAnimation(sharp, bytes, header, settings);
    }
    return { format, width, height, ...placeholders, renditions };
  } catch (error) {
    settings.signal?.throwIfAborted();
    throw decodeError(error);
  }
}
