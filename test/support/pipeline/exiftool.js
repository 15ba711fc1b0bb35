import { execFileSync } from 'node:child_process';

export const exiftool = (...args) => execFileSync('exiftool', args, { encoding: 'utf8', stdio: 'pipe' });
export const writeTags = (file, ...tags) => exiftool('-m', '-overwrite_original', ...tags, file);
export const readTags = (file, ...args) => JSON.parse(exiftool('-json', ...args, file))[0];
export const fieldsOf = ({ date, caption, alt, credit }) => JSON.parse(JSON.stringify({ date, caption, alt, credit }));

/** Each text value holds the word "secret". */
export const PRIVATE_TAGS = [
  '-GPSLatitude=48.85',
  '-EXIF:SerialNumber=secret',
  '-OwnerName=secret',
  '-XMP:City=secret',
];

export const xmpOf = (caption, root = 'x:xmpmeta') =>
  `<${root} xmlns:${root.split(':')[0]}="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:description><rdf:Alt><rdf:li xml:lang="x-default">${caption}</rdf:li></rdf:Alt></dc:description>
</rdf:Description></rdf:RDF></${root}>`;
