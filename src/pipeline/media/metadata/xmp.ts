// XMP, in an image or beside it. The root element and the prefixes differ between programs, so only namespaces count.
// It is read as a stream, as an editor's masks and history may fill many megabytes.
import { MAX_TEXT_LENGTH } from '../../metadata-limits';
import { decodeText, xmlAsUtf8 } from '../../text';

const NAMESPACES = new Map([
  ['www.w3.org/1999/02/22-rdf-syntax-ns#', 'rdf'],
  ['purl.org/dc/elements/1.1/', 'dc'],
  ['ns.adobe.com/xap/1.0/', 'xmp'],
  ['ns.adobe.com/exif/1.0/', 'exif'],
  ['ns.adobe.com/exif/1.0/aux/', 'aux'],
  ['cipa.jp/exif/1.0/', 'exifEX'],
  ['ns.adobe.com/tiff/1.0/', 'tiff'],
  ['ns.adobe.com/photoshop/1.0/', 'photoshop'],
  ['iptc.org/std/Iptc4xmpCore/1.0/xmlns/', 'Iptc4xmpCore'],
]);
/** Long enough for a text in many languages, and to detect one that is over the limit. */
const MAX_KEPT_LENGTH = 10 * MAX_TEXT_LENGTH;
/** No real program writes XMP beyond these limits. */
const MAX_DEPTH = 100;
const MAX_NAMES = 10_000;
/** How far below `rdf:RDF` each part lies. */
const LEVEL = { description: 1, property: 2, list: 3, item: 4 };

/** The text of each property, by a name such as `dc:title`. */
export type Xmp = Map<string, string>;

/** A value is a text, a list of names, or one text in several languages. */
interface Property {
  name: string;
  /** The name of its first child. */
  list?: string;
  text: string;
  items: { text: string; language?: string }[];
}

function getValue({ list = '', text, items }: Property): string {
  if (!/^rdf:(Alt|Seq|Bag)$/.test(list)) return text;
  const filled = items.filter((item) => item.text.trim() !== '');
  if (list !== 'rdf:Alt') return filled.map((item) => item.text.trim()).join(', ');
  return (filled.find(({ language }) => language === 'x-default') ?? filled[0])?.text ?? '';
}

/** Takes the events of htmlparser2. */
class XmpHandler {
  readonly xmp: Xmp = new Map();
  /** True once `rdf:RDF`, or an empty root element, has been closed. */
  isComplete = false;
  /** For each open element, the prefixes that it declares. */
  private readonly scopes: (Map<string, string> | undefined)[] = [];
  private opening?: { name: string; attributes: [name: string, value: string][] };
  private graphDepth = Infinity;
  private property?: Property;
  private elements = 0;

  onopentagname(name: string): void {
    this.finishOpening();
    this.opening = { name, attributes: [] };
  }

  onattribute(name: string, value: string): void {
    if (this.opening!.attributes.push([name, value]) > MAX_NAMES) throw new Error('too many attributes');
  }

  ontext(text: string): void {
    this.finishOpening();
    const { property } = this;
    if (!property || property.text.length > MAX_KEPT_LENGTH) return;
    property.text += text;
    if (this.level >= LEVEL.item) property.items.at(-1)!.text += text;
  }

  onclosetag(name: string): void {
    this.finishOpening();
    if (this.level === LEVEL.property) {
      this.keep(this.property!.name, getValue(this.property!));
      this.property = undefined;
    }
    const isEmptyRoot = this.elements === 1 && /x[ma]pmeta$/.test(name);
    if (this.level === 0 || isEmptyRoot) {
      this.isComplete = true;
      this.graphDepth = Infinity;
    }
    this.scopes.pop();
  }

  private get level(): number {
    return this.scopes.length - this.graphDepth;
  }

  /** The name with its usual prefix, whichever prefix the file declares. */
  private resolved(name: string): string {
    const [local, prefix = ''] = name.split(':').reverse();
    return `${this.scopes.findLast((scope) => scope?.has(prefix))?.get(prefix) ?? prefix}:${local}`;
  }

  private keep(name: string, value: string): void {
    if (name.startsWith('other:')) return;
    // Cloned, because in V8 a substring keeps the whole file's string in memory.
    this.xmp.set(name, structuredClone(value.slice(0, MAX_KEPT_LENGTH)));
    if (this.xmp.size > MAX_NAMES) throw new Error('too many properties');
  }

  /** An element's name can be resolved only after its attributes, which may declare its prefix. */
  private finishOpening(): void {
    if (!this.opening) return;
    const { name, attributes } = this.opening;
    this.opening = undefined;
    this.elements++;
    if (this.scopes.push(readPrefixes(attributes)) > MAX_DEPTH) throw new Error('too deep');

    const { level, property } = this;
    if (level < 0 && this.resolved(name) === 'rdf:RDF') {
      this.graphDepth = this.scopes.length;
    } else if (level === LEVEL.description) {
      for (const [attribute, value] of attributes) this.keep(this.resolved(attribute), value);
    } else if (level === LEVEL.property) {
      this.property = { name: this.resolved(name), text: '', items: [] };
    } else if (level === LEVEL.list) {
      property!.list ??= this.resolved(name);
    } else if (level === LEVEL.item && property!.items.length <= MAX_KEPT_LENGTH) {
      property!.items.push({ text: '', language: attributes.find(([each]) => each === 'xml:lang')?.[1] });
    }
  }
}

function readPrefixes(attributes: [string, string][]): Map<string, string> | undefined {
  const declarations = attributes.filter(([name]) => /^xmlns(:|$)/.test(name));
  if (declarations.length === 0) return undefined;
  const getUsualPrefix = (url: string): string => NAMESPACES.get(url.replace(/^https?:\/\//, '')) ?? 'other';
  return new Map(declarations.map(([name, url]) => [name.slice('xmlns:'.length), getUsualPrefix(url)]));
}

/** XMP puts no byte-order mark in front of a packet in UTF-16. The bytes of its first `<` give the order. */
const ENCODING_BY_START: Record<string, string> = { '\0<': 'utf-16be', '<\0': 'utf-16le' };

/** Undefined if it is damaged. */
export async function parseXmp(bytes: Buffer): Promise<Xmp | undefined> {
  const { Parser } = await import('htmlparser2');
  const handler = new XmpHandler();
  try {
    const text = decodeText(xmlAsUtf8(bytes), ENCODING_BY_START[bytes.toString('latin1', 0, 2)]);
    // `end()` is never called, because it would close the open tags of a truncated file and hide the damage.
    new Parser(handler, { xmlMode: true }).write(text);
  } catch {
    // It declares an encoding that does not exist, or goes past the limits.
    return undefined;
  }
  return handler.isComplete ? handler.xmp : undefined;
}
