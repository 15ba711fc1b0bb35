// XMP, in a picture or beside it. The root element and the prefixes differ between programs, so only namespaces count.
import { guessText, xmlAsUtf8 } from '../../text';

const NAMESPACES: Record<string, string> = {
  'www.w3.org/1999/02/22-rdf-syntax-ns#': 'rdf',
  'purl.org/dc/elements/1.1/': 'dc',
  'ns.adobe.com/xap/1.0/': 'xmp',
  'ns.adobe.com/exif/1.0/': 'exif',
  'ns.adobe.com/exif/1.0/aux/': 'aux',
  'cipa.jp/exif/1.0/': 'exifEX',
  'ns.adobe.com/tiff/1.0/': 'tiff',
  'ns.adobe.com/photoshop/1.0/': 'photoshop',
  'iptc.org/std/Iptc4xmpCore/1.0/xmlns/': 'Iptc4xmpCore',
};

/** The text of each property, by a name such as `dc:title`. */
export type Xmp = Record<string, string | undefined>;

interface Node {
  name?: string;
  data?: string;
  type: string;
  attribs?: Record<string, string>;
  children?: Node[];
}

/** With the usual prefixes, whatever the file calls them. */
interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

function textOf({ type, data = '', children = [] }: Node): string {
  return type === 'text' ? data : children.map(textOf).join('');
}

function resolved(node: Node, outerPrefixes: Record<string, string>): Element {
  const prefixes = { ...outerPrefixes };
  const given = Object.entries(node.attribs ?? {});
  for (const [name, url] of given.filter(([each]) => /^xmlns(:|$)/.test(each))) {
    prefixes[name.slice('xmlns:'.length)] = NAMESPACES[url.replace(/^https?:\/\//, '')] ?? 'other';
  }
  function nameOf(name = ''): string {
    const [local, prefix = ''] = name.split(':').reverse();
    return `${prefixes[prefix] ?? prefix}:${local}`;
  }
  return {
    name: nameOf(node.name),
    attributes: Object.fromEntries(given.map(([name, value]) => [nameOf(name), value])),
    children: (node.children ?? []).filter(({ type }) => type === 'tag').map((child) => resolved(child, prefixes)),
    get text() {
      return textOf(node);
    },
  };
}

/** A value is a text, a list of names, or one text in several languages. */
function valueOf(property: Element): string {
  const [list] = property.children;
  if (!list || !/^rdf:(Alt|Seq|Bag)$/.test(list.name)) return property.text;
  const items = list.children.filter(({ text }) => text.trim() !== '');
  if (list.name !== 'rdf:Alt') return items.map(({ text }) => text.trim()).join(', ');
  return (items.find(({ attributes }) => attributes['xml:lang'] === 'x-default') ?? items[0])?.text ?? '';
}

function graphsIn(element: Element): Element[] {
  return element.name === 'rdf:RDF' ? [element] : element.children.flatMap(graphsIn);
}

/** Nothing if it is damaged. */
export async function parseXmp(bytes: Buffer): Promise<Xmp | undefined> {
  const { parseDocument } = await import('htmlparser2');
  let text: string;
  try {
    text = guessText(xmlAsUtf8(bytes));
  } catch {
    // It declares an encoding that does not exist.
    return undefined;
  }
  // The parser forgives everything, also a text that stops in the middle of a caption.
  if (!/RDF\s*>|RDF\s[^>]*\/>/.test(text.slice(text.search(/RDF[\s>]/) + 3))) return undefined;
  const graphs = graphsIn(resolved(parseDocument(text, { xmlMode: true }), {}));
  const xmp: Xmp = {};
  for (const { attributes, children } of graphs.flatMap((graph) => graph.children)) {
    Object.assign(xmp, attributes);
    for (const property of children) xmp[property.name] = valueOf(property);
  }
  return graphs.length > 0 ? xmp : undefined;
}
