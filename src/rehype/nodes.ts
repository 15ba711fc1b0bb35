// Reads and writes the two kinds of element in a Markdown tree: those of hast, and the tags of MDX.

export type Properties = Record<string, unknown>;

interface MdxAttribute {
  type: string;
  /** Undefined for a spread. */
  name?: string;
  /** A string, `null` for an attribute with no value, or an expression with its source in `value`. */
  value?: unknown;
}

/** The part of a hast or MDX node that we use. */
export interface Node {
  type: string;
  tagName?: string;
  properties?: Properties;
  children?: Node[];
  position?: { start: { line: number } };
  name?: string | null;
  attributes?: MdxAttribute[];
  /** The HTML of a `raw` node. */
  value?: string;
}

/** What an author gave an element. */
export interface AuthorAttributes {
  properties: Properties;
  /** MDX attributes whose values are known only when the page runs. */
  expressions: MdxAttribute[];
}

export function getTagName({ tagName, name }: Node): string | undefined {
  return tagName ?? name ?? undefined;
}

export function element(tagName: string, attributes: object, children: Node[] = []): Node {
  const properties = Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
  return { type: 'element', tagName, properties, children };
}

/** Undefined for an expression that is not a plain number, string or boolean. */
function parseLiteral({ name, value }: MdxAttribute): unknown {
  if (!name) return undefined;
  if (typeof value !== 'object' || value === null) return value ?? true;
  const source = String((value as { value?: unknown }).value).trim();
  if (/^(\d+(\.\d+)?|true|false)$/.test(source)) return JSON.parse(source);
  return /^(["'`])([^"'`\\$]*)\1$/.exec(source)?.[2];
}

export function readAttributes({ properties, attributes = [] }: Node): AuthorAttributes {
  const given: AuthorAttributes = { properties: { ...properties }, expressions: [] };
  for (const attribute of attributes) {
    const value = parseLiteral(attribute);
    if (value === undefined) given.expressions.push(attribute);
    else given.properties[attribute.name === 'class' ? 'className' : String(attribute.name)] = value;
  }
  return given;
}

function mdxAttribute([name, value]: [string, unknown]): MdxAttribute {
  return { type: 'mdxJsxAttribute', name, value: value === true ? null : String(value) };
}

/** A hast element cannot hold expressions, so with any it becomes an MDX tag like the author's. */
export function withExpressions(made: Node, expressions: MdxAttribute[], { type }: Node): Node {
  if (expressions.length === 0) return made;
  // `style` is dropped, because React takes it only as an object, which would need an expression.
  const isKept = ([name, value]: [string, unknown]): boolean =>
    name !== 'style' && value !== false && !expressions.some((each) => each.name === name);
  const attributes = Object.entries(made.properties ?? {}).filter(isKept);
  return { type, name: made.tagName, attributes: [...attributes.map(mdxAttribute), ...expressions], children: [] };
}

export function setText(node: Node, name: string, value: string): void {
  if (node.properties) node.properties[name] = value;
  const attribute = node.attributes?.find((each) => each.name === name);
  if (attribute) attribute.value = value;
}
