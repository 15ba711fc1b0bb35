import type { ImageEntry, VideoEntry } from '../manifest';
import { playerAttributes } from '../markup/clip';
import { resolveProps, type AcceptedImageProps } from '../markup/image-props';
import { pixelsOf, type Dimensions } from '../markup/shape';
import { staticImageTags } from '../markup/static-image';

export type Properties = Record<string, unknown>;

/** As much of a node of hast or of MDX as is used. */
export interface Node {
  type: string;
  tagName?: string;
  properties?: Properties;
  children?: Node[];
  position?: unknown;
  name?: string | null;
  attributes?: { name?: string; value?: unknown }[];
}

function element(tagName: string, attributes: object, children: Node[] = []): Node {
  const properties = Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
  return { type: 'element', tagName, properties, children };
}

/** What the author gave a picture. Nothing for another node, or for an MDX tag that has expressions. */
export function authorsImage({ type, tagName, properties, name, attributes = [] }: Node): Properties | undefined {
  if (type === 'element') return tagName === 'img' ? properties : undefined;
  if (name !== 'img' || attributes.some(({ value }) => typeof value !== 'string')) return undefined;
  return Object.fromEntries(
    attributes.map((each) => [each.name === 'class' ? 'className' : String(each.name), each.value]),
  );
}

/** One side that the author gave scales the other. A width in percent leaves the height to the browser. */
function sizeOf(entry: ImageEntry, author: Dimensions): Pick<AcceptedImageProps, 'width' | 'height'> {
  const given = { width: author.width ?? undefined, height: author.height ?? undefined };
  if (given.width && !pixelsOf(given.width)) return given;
  const { width, height } = resolveProps({ ...given, src: entry, alt: '' });
  return { width, height };
}

function styleText(ours: object = {}, authors: unknown): string | undefined {
  const declarations = Object.entries(ours).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${String(value)}`,
  );
  return [...declarations, ...(typeof authors === 'string' ? [authors] : [])].join(';') || undefined;
}

export function imageElement(
  entry: ImageEntry,
  author: Properties,
  options: { sizes?: string; priority: boolean },
): Node {
  const { src, style, ...own } = author;
  const { image, sources } = staticImageTags({ alt: '', ...entry, ...options, ...own, ...sizeOf(entry, author) });
  // A preload is of no use here: it would stand right beside the image.
  const img = element('img', { ...image, style: styleText(image.style, style) });
  if (!sources) return img;
  return element('picture', { style: 'display:contents' }, [
    ...sources.map((source) => element('source', source)),
    img,
  ]);
}

export function clipElement(entry: VideoEntry, { src, alt, ...own }: Properties): Node {
  const { 'aria-label': ariaLabel, ...player } = playerAttributes(entry, alt as string | undefined);
  return element('video', { ...player, ariaLabel, ...own, ...sizeOf(entry, own) });
}
