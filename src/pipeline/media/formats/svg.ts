import { RefusedImage } from '../../errors';
import type { Size } from '../size';

export const MAX_SVG_BYTES = 64e6;
export const TOO_LARGE = `an SVG may take ${MAX_SVG_BYTES / 1e6} MB at most`;
/** The XML parser refuses an attribute, such as an embedded bitmap, of ten million bytes unless its limits are off. */
const PARSER_LIMIT_BYTES = 1e7;
const PIXELS_PER: Record<string, number> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  rem: 16,
  ex: 8,
};
/** The size that a browser gives an SVG that declares none. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };

const ATTRIBUTE = /([\w:.-]+)\s*=\s*(["'])([^]*?)\2/g;

/** The attributes of the root element, and the byte at which they start. */
function findRootTag(svg: Buffer): { text: string; start: number } | undefined {
  // The byte-order mark and comments become spaces, which keeps the positions.
  const head = svg
    .toString('latin1', 0, 1e6)
    .replace(/^\xef\xbb\xbf|<!--[^]*?(?:-->|$)/g, ({ length }) => ' '.repeat(length));
  const [, before, text] = /^(\s*(?:<[^]*?)??<(?:[\w-]+:)?svg\s)((?:[^>"']|"[^"]*"|'[^']*')*)>/.exec(head) ?? [];
  return before && text !== undefined ? { text, start: before.length } : undefined;
}

function parseAttributes(tag: string): Map<string | undefined, string | undefined> {
  return new Map([...tag.matchAll(ATTRIBUTE)].map(([, name, , value]) => [name, value]));
}

/** Undefined for a percentage, which is not an intrinsic size. */
function parseLength(length = ''): number | undefined {
  const [, amount, unit = ''] = /^\s*([\d.+e-]*\d\.?)([a-z]*)\s*$/i.exec(length) ?? [];
  const pixels = Number(amount) * (PIXELS_PER[unit.toLowerCase()] ?? NaN);
  return pixels > 0 ? pixels : undefined;
}

function parseViewBox(text = ''): Size | undefined {
  const [, , width = 0, height = 0] = text
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return width > 0 && height > 0 ? { width, height } : undefined;
}

function rounded({ width, height }: Size): Size {
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
}

/** With only a viewBox, an SVG has a ratio but no size. Rounding a small one such as `0 0 3 1.5` would distort it. */
function sizeKeepingRatio(viewBox: Size): Size {
  const size = rounded(viewBox);
  const distortion = size.width / size.height / (viewBox.width / viewBox.height);
  const isGoodEnough = Math.abs(distortion - 1) < 0.005 || Math.min(size.width, size.height) >= 100;
  return isGoodEnough ? size : rounded({ width: viewBox.width * 100, height: viewBox.height * 100 });
}

/** The size that a browser gives it. sharp counts 72 pixels to the inch, where CSS has 96. */
export function parseSvgSize(svg: Buffer): Size | undefined {
  const tag = findRootTag(svg);
  if (tag === undefined) return undefined;
  const attributes = parseAttributes(tag.text);
  const width = parseLength(attributes.get('width'));
  const height = parseLength(attributes.get('height'));
  const viewBox = parseViewBox(attributes.get('viewBox'));
  if (!viewBox || (width && height)) {
    return rounded({ width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height });
  }
  const ratio = viewBox.width / viewBox.height;
  if (width) return rounded({ width, height: width / ratio });
  return height ? rounded({ width: height * ratio, height }) : sizeKeepingRatio(viewBox);
}

/** The same SVG, `drawn` pixels large. sharp then need not guess at a size that is missing or a percentage. */
export function withSvgSize(svg: Buffer, size: Size, drawn: Size): Buffer {
  const { text, start } = findRootTag(svg)!;
  const given = parseAttributes(text).get('viewBox');
  const viewBox = parseViewBox(given) ? given : `0 0 ${size.width} ${size.height}`;
  const others = text.replace(ATTRIBUTE, (all, name: string) => (/^(width|height|viewBox)$/.test(name) ? '' : all));
  const attributes = `width="${drawn.width}" height="${drawn.height}" viewBox="${viewBox}" ${others}`;
  return Buffer.concat([svg.subarray(0, start), Buffer.from(attributes, 'latin1'), svg.subarray(start + text.length)]);
}

/** Whether this is an SVG for which the XML parser's limits must be off. */
export function isHugeSvg(bytes: Buffer): boolean {
  if (bytes.length < PARSER_LIMIT_BYTES || findRootTag(bytes) === undefined) return false;
  if (bytes.length > MAX_SVG_BYTES) throw new RefusedImage(TOO_LARGE);
  // With no limits, entities that refer to each other could fill the memory.
  if (/<!ENTITY[^>]*&/.test(bytes.toString('latin1'))) {
    throw new RefusedImage('an SVG with nested entities may take 10 MB at most');
  }
  return true;
}
