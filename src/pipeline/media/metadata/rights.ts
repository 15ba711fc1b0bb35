import type { Sharp } from 'sharp';
import { escapeMarkup } from '../../../placeholder/ratio';

export interface Rights {
  creator?: string;
  /** How the image is to be credited, which may be by an agency's name. */
  creditLine?: string;
  copyright?: string;
}

const PHOTOSHOP = 'http://ns.adobe.com/photoshop/1.0/';

function createXmp({ creator, creditLine, copyright }: Rights): string {
  const fields = [
    creator && `<dc:creator><rdf:Seq><rdf:li>${escapeMarkup(creator)}</rdf:li></rdf:Seq></dc:creator>`,
    copyright &&
      `<dc:rights><rdf:Alt><rdf:li xml:lang="x-default">${escapeMarkup(copyright)}</rdf:li></rdf:Alt></dc:rights>`,
    creditLine && `<photoshop:Credit xmlns:photoshop="${PHOTOSHOP}">${escapeMarkup(creditLine)}</photoshop:Credit>`,
  ];
  return (
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
    `<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">${fields.join('')}</rdf:Description>` +
    '</rdf:RDF></x:xmpmeta>'
  );
}

/** Writes these and nothing else. XMP holds any text, and EXIF, which more programs read, only ASCII. */
export function withRights(image: Sharp, rights: Rights | undefined): Sharp {
  if (!rights) return image;
  const named = Object.entries({ Artist: rights.creator, Copyright: rights.copyright });
  const inAscii = named.filter((tag): tag is [string, string] => /^[ -~©]+$/.test(tag[1] ?? ''));
  // libvips treats a trailing "(…)" as its own annotation and strips it, so we add one for it to strip.
  const padded = inAscii.map(([name, text]) => [name, `${text} (ASCII)`] as const);
  return image.withExif({ IFD0: Object.fromEntries(padded) }).withXmp(createXmp(rights));
}
