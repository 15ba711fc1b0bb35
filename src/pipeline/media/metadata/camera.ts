// The camera and its settings. Only the tags that are named here are read, so nothing else can reach a manifest.
import type { Camera } from '../../../manifest';
import { MAX_TEXT_LENGTH } from '../../metadata-limits';
import { normalizeText, withoutEmpty, type Blocks } from './fields';

/** A tag's name in EXIF, and then its names in XMP, which an export with no EXIF may still have. */
type Names = [exif: string, ...xmp: string[]];

const SERIAL_NUMBERS: Names[] = [
  ['BodySerialNumber', 'exifEX:BodySerialNumber', 'aux:SerialNumber'],
  ['LensSerialNumber', 'exifEX:LensSerialNumber', 'aux:LensSerialNumber'],
];
/** A shorter serial number, such as `0` or `35`, would also match parts of real names. */
const MIN_SERIAL_LENGTH = 5;
/** What cameras write for a lens that they cannot identify, such as `----` or `0.0 mm f/0.0`. */
const NO_NAME = /^(unknown.*|n\/a|none|(mm|[f0\s\p{P}])*)$/iu;
/** The tag has 16 bits, and holds this for any higher speed. */
const MAX_ISO = 65_535;

/** EXIF and XMP both write fractions. For a list, the first value is used. */
function parseNumber(text: string): number | undefined {
  const [, numerator, denominator = 1] = /^([\d.]+)(?:\/(\d+))?/.exec(text) ?? [];
  const value = Number(numerator) / Number(denominator);
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

function rounded(value: number | undefined, digits: number): number | undefined {
  return value && Number(value.toPrecision(digits));
}

export function extractCamera(blocks: Blocks): Camera {
  const readTexts = ([exif, ...xmp]: Names): string[] =>
    [blocks.exifValue?.(exif), ...xmp.map((name) => blocks.xmp?.(name))]
      .map((text) => normalizeText(text))
      .filter(({ length }) => length <= MAX_TEXT_LENGTH);
  const serialNumbers = SERIAL_NUMBERS.flatMap(readTexts).filter(({ length }) => length >= MIN_SERIAL_LENGTH);
  const withoutSerialNumbers = (text: string): string =>
    normalizeText(text.replace(/\S+/g, (word) => (serialNumbers.some((serial) => word.includes(serial)) ? '' : word)));
  const readName = (...names: Names): string | undefined =>
    readTexts(names)
      .map(withoutSerialNumbers)
      .find((text) => !NO_NAME.test(text));
  const readNumber = (...names: Names): number | undefined => readTexts(names).map(parseNumber).find(Boolean);

  const iso = readNumber('ISOSpeedRatings', 'exif:ISOSpeedRatings', 'exifEX:PhotographicSensitivity');
  const highIso = readNumber('RecommendedExposureIndex', 'exifEX:RecommendedExposureIndex');
  return withoutEmpty({
    model: readName('Model', 'tiff:Model'),
    lens: readName('LensModel', 'exifEX:LensModel', 'aux:Lens'),
    focalLength: rounded(readNumber('FocalLength', 'exif:FocalLength'), 4),
    aperture: rounded(readNumber('FNumber', 'exif:FNumber'), 3),
    exposureTime: rounded(readNumber('ExposureTime', 'exif:ExposureTime'), 5),
    iso: iso === MAX_ISO ? highIso : (iso ?? highIso),
  });
}
