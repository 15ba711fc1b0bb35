// Tells boilerplate that cameras and programs write from text that people write. When in doubt, a value is kept.

const BRANDS =
  'agfa agfaphoto benq canon casio eastman epson exilim fuji fujifilm hp jvc kenox kodak konica kyocera leica minolta nikon olympus panasonic pentax ricoh samsung sanyo seiko sharp sigma sony toshiba vivitar';
const CAMERA_WORDS = 'digital still stillcamera camera dsc csc dcf exif jpeg jfif picture pictures image owner';
const RIGHTS_WORDS = 'copyright c by co ltd inc corp corporation company imaging optical';

/** No person writes these, in any field. */
const CERTAIN = [
  /^(_?DSC[FN_]?|_?IMG[P_]?|_MG_|CIMG|DJI_|GOPR|PICT|SAM_|PXL_|P(?=\d{7}))\d[\d_]{3,}(\.\w{3,4})?$/i,
  /^DCIM[\\/]\S*$/i,
  /^<[^<>]*\b(samsung|kenox|digimax)\b[^<>]*>$/i,
  /^Exif_JPEG\w*$/,
  /^Created with (The )?GIMP( on a Mac)?$/,
  /^Processed with VSCO(cam)?( with \S+ preset)?$/,
  /^(LEAD Technologies Inc\. V[\d.]+|binary comment|AppleMark)$/,
];
/** In EXIF, these come from a camera. The short ones are Huawei's names for its modes. */
const LIKELY = [
  /^(default|untitled|unknown|none|n\/a|photographer|picasa( [\d.]+)?|my beautiful picture)$/i,
  /^(bsh|btf|bty|burst|cof|dav|dig|edf|fbt|hdr|hdrpl|mde|nfd|nor|ozedf|oznor|ptr|qrf|rbt|rhdr|rpt|sdr|smart)(_[a-z]+)*$/,
  /^(\{\s*".*\}|[\dA-Fa-f-]{24,})$/,
];
/** Each pattern suggests real words. A counter or a code such as `M2E1L0-0R336B386` matches none. */
const WORDS = [
  // Letters that touch no digit, or an initial.
  /(?<![\p{L}\p{N}])\p{L}(\p{M}*\p{L}+(?![\p{L}\p{N}])|\.(?!\d))/u,
  // A word with a number joined to it, such as `Paris2019`.
  /\p{L}\p{Ll}{2}|\p{L}{5}/u,
  // One character is a word in Chinese.
  /\p{Lo}|\p{Extended_Pictographic}/u,
  // A year or a day that somebody noted.
  /^([\d./ -]*[./ -])?(1[89]|20)\d\d(s|[./ –-][\d./ -]*)?$/,
];
/** Such as `Action Cam`, or `GE DIGITAL CAMERA` from a maker whose `Make` is spelt differently. */
const KIND_OF_CAMERA = /(?<!\p{L})\p{L}+[ -]?cam\b/giu;
const UPPER_CASE_CAMERA = /^[\p{Lu}\d-]+ DIGITAL CAMERA$/u;
const SETTING = /(?:^|[\s;,])[A-Za-z_][\w.-]* ?[:=] ?([^\s;,]*)/g;

function splitWords(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+|\p{N}+|(?![©®™])\p{Extended_Pictographic}/gu) ?? [];
}

/** Whether the text has only these words, and numbers. False for numbers alone, which may be a year. */
function isMadeOf(text: string, ...vocabulary: string[]): boolean {
  const known = vocabulary.flatMap(splitWords);
  const words = splitWords(text).filter((word) => !/^\d+$/.test(word));
  return words.length > 0 && words.every((word) => known.includes(word));
}

/** Such as `filter: 0; module: photo; touch: (-1.0, -1.0);`. Hardly any of it is prose. */
function isListOfSettings(text: string): boolean {
  const values = [...text.matchAll(SETTING)].map(([, value = '']) => value);
  const numeric = values.filter((value) => /^[(-]*\d/.test(value));
  const prose = splitWords(text.replace(SETTING, ' ')).filter((word) => !/^\d+$/.test(word));
  return values.length >= 3 && numeric.length >= values.length / 2 && prose.length < values.length;
}

/** For XMP and IPTC. People write those, but editors also copy a camera's boilerplate into them. */
export function isBoilerplate(text: string): boolean {
  const isUpperCase = text === text.toUpperCase() && /DIGITAL|DSC/.test(text) && !isMadeOf(text, CAMERA_WORDS);
  return (
    splitWords(text).length === 0 ||
    CERTAIN.some((pattern) => pattern.test(text)) ||
    (isUpperCase && isMadeOf(text, BRANDS, CAMERA_WORDS))
  );
}

/** For EXIF, which cameras write. `camera` is the make and the model. */
export function isCameraBoilerplate(text: string, camera: string): boolean {
  return (
    isBoilerplate(text) ||
    LIKELY.some((pattern) => pattern.test(text)) ||
    isListOfSettings(text) ||
    isMadeOf(text, camera, BRANDS, CAMERA_WORDS, RIGHTS_WORDS)
  );
}

/** For EXIF only. A person may have typed such a text, like a product number, so a copy in XMP or IPTC is kept. */
export function mayBeBoilerplate(text: string, camera: string): boolean {
  return (
    !WORDS.some((word) => word.test(text)) ||
    UPPER_CASE_CAMERA.test(text) ||
    isMadeOf(text.replace(KIND_OF_CAMERA, ''), camera, BRANDS, CAMERA_WORDS, RIGHTS_WORDS, 'user')
  );
}

/** A notice such as `© 2007` credits nobody. */
export function namesNobody(text: string): boolean {
  return splitWords(text).every((word) => /^(copyright|c|\d+)$/.test(word));
}
