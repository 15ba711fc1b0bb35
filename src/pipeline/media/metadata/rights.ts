import type { Sharp } from 'sharp';
import { escapeMarkup } from '../../../placeholder/ratio';

export interface Rights {
  creator?: string;
  copyright?: string;
}

function xmpOf({ creator, copyright }: Rights): string {
  const fields = [
    creator && `<dc:creator><rdf:Seq><rdf:li>${escapeMarkup(creator)}</rdf:li></rdf:Seq></dc:creator>`,
    copyright &&
      `<dc:rights><rdf:Alt><rdf:li xml:lang="x-default">${escapeMarkup(copyright)}</rdf:li></rdf:Alt></dc:rights>`,
  ];
  return (
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
    `<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">${fields.join('')}</rdf:Description>` +
    '</rdf:RDF></x:xmpmeta>'
  );
}

/** Writes these two and nothing else. XMP holds any text, and EXIF, which more programs read, only ASCII. */
export function withRights(image: Sharp, rights: Rights | undefined): Sharp {
  if (!rights) return image;
  const named = Object.entries({ Artist: rights.creator, Copyright: rights.copyright });
  const inAscii = named.filter((tag): tag is [string, string] => /^[ -~©]+$/.test(tag[1] ?? ''));
  return image.withExif({ IFD0: Object.fromEntries(inAscii) }).withXmp(xmpOf(rights));
}
