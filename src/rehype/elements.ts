import type { ImageEntry, VideoEntry } from '../manifest';
import { playerAttributes } from '../markup/video';
import { resolveProps, type LazyImageProps } from '../markup/image/image-props';
import { parsePixels, type Dimensions } from '../markup/natural-size';
import { pickMarginClasses, PICTURE_DISPLAY, PROSE_RULE } from '../markup/image/picture';
import { staticImageTags } from '../markup/image/static-image';
import { element, withExpressions, type AuthorAttributes, type Node } from './nodes';

/** One side that the author gave scales the other. A width in percent leaves the height to the browser. */
function resolveSize(entry: ImageEntry, author: Dimensions): Pick<LazyImageProps, 'width' | 'height'> {
  const given = { width: author.width ?? undefined, height: author.height ?? undefined };
  if (given.width && !parsePixels(given.width)) return given;
  const { width, height } = resolveProps({ ...given, src: entry, alt: '' });
  return { width, height };
}

function styleText(ours: object = {}, authors: unknown): string | undefined {
  const declarations = Object.entries(ours).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${String(value)}`,
  );
  return [...declarations, ...(typeof authors === 'string' ? [authors] : [])].join(';') || undefined;
}

/** If one side is an MDX expression, the other is left to the browser. */
function resolveStaticSize(
  entry: ImageEntry,
  { properties, expressions }: AuthorAttributes,
): ReturnType<typeof resolveSize> {
  if (!expressions.some(({ name }) => name === 'width' || name === 'height')) return resolveSize(entry, properties);
  const { width, height } = properties as ReturnType<typeof resolveSize>;
  return { width, height };
}

/** The image, after the preload of its preview if it has one. */
export function imageElements(
  entry: ImageEntry,
  node: Node,
  given: AuthorAttributes,
  options: { sizes?: string; priority: boolean },
  parentTag: string,
): Node[] {
  const { src, style, ...own } = given.properties;
  const { image, sources, previews } = staticImageTags({
    alt: '',
    ...entry,
    ...options,
    ...own,
    ...resolveStaticSize(entry, given),
  });
  // Only the preview needs a preload. The browser finds an <img> while parsing, but a background only after layout.
  const links = previews.map((preload) => element('link', preload));
  const img = withExpressions(
    element('img', { ...image, style: styleText(image.style, style) }),
    given.expressions,
    node,
  );
  if (!sources) return [...links, img];
  const children = [...sources.map((source) => element('source', source)), img];
  // A heading's id is made from all the text inside it.
  if (!/^h\d$/.test(parentTag)) children.push(element('style', {}, [{ type: 'text', value: PROSE_RULE }]));
  const className = pickMarginClasses(image.className);
  return [...links, element('picture', { className, style: `display:${PICTURE_DISPLAY}` }, children)];
}

export function videoElement(entry: VideoEntry, node: Node, given: AuthorAttributes): Node {
  const { src, alt, ...own } = given.properties;
  const player = playerAttributes(entry, alt as string | undefined);
  return withExpressions(
    element('video', { ...player, ...own, ...resolveStaticSize(entry, given) }),
    given.expressions,
    node,
  );
}
