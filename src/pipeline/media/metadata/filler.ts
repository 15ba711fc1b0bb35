// Tells what cameras and programs fill in from what people write. It judges whole values, and in doubt keeps them.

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
/** In EXIF these are a camera's. The short ones are Huawei's names for its modes. */
const LIKELY = [
  /^(default|untitled|unknown|none|n\/a|photographer|picasa( [\d.]+)?|my beautiful picture)$/i,
  /^(bsh|btf|bty|burst|cof|dav|dig|edf|fbt|hdr|hdrpl|mde|nfd|nor|ozedf|oznor|ptr|qrf|rbt|rhdr|rpt|sdr|smart)(_[a-z]+)*$/,
  /^(\{\s*".*\}|[\dA-Fa-f-]{24,})$/,
];
const SETTING = /(?:^|[\s;,])[A-Za-z_][\w.-]* ?[:=] ?([^\s;,]*)/g;

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+|\p{N}+|(?![©®™])\p{Extended_Pictographic}/gu) ?? [];
}

/** Whether it has no words but these, and numbers. Numbers alone may be a year that somebody noted. */
function isMadeOf(text: string, ...vocabulary: string[]): boolean {
  const known = vocabulary.flatMap(wordsOf);
  const words = wordsOf(text).filter((word) => !/^\d+$/.test(word));
  return words.length > 0 && words.every((word) => known.includes(word));
}

/** Such as `filter: 0; module: photo; touch: (-1.0, -1.0);`. Hardly any of it is prose. */
function isListOfSettings(text: string): boolean {
  const values = [...text.matchAll(SETTING)].map(([, value = '']) => value);
  const numeric = values.filter((value) => /^[(-]*\d/.test(value));
  const prose = wordsOf(text.replace(SETTING, ' ')).filter((word) => !/^\d+$/.test(word));
  return values.length >= 3 && numeric.length >= values.length / 2 && prose.length < values.length;
}

/** For XMP and IPTC, which people write. Editors copy a camera's filler there, though. */
export function isFiller(text: string): boolean {
  const isShouted = text === text.toUpperCase() && /DIGITAL|DSC/.test(text) && !isMadeOf(text, CAMERA_WORDS);
  return (
    wordsOf(text).length === 0 ||
    CERTAIN.some((pattern) => pattern.test(text)) ||
    (isShouted && isMadeOf(text, BRANDS, CAMERA_WORDS))
  );
}

/** For EXIF, which cameras write. `camera` is the make and the model. */
export function isCameraFiller(text: string, camera: string): boolean {
  return (
    isFiller(text) ||
    LIKELY.some((pattern) => pattern.test(text)) ||
    isListOfSettings(text) ||
    isMadeOf(text, camera, BRANDS, CAMERA_WORDS, RIGHTS_WORDS)
  );
}

/** A notice such as `© 2007` credits nobody. */
export function namesNobody(text: string): boolean {
  return wordsOf(text).every((word) => /^(copyright|c|\d+)$/.test(word));
}
