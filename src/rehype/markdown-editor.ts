// Decides how to change each element of one Markdown file. Each processor's plugin walks the tree itself.
import type { ImageEntry, Manifest, VideoEntry } from '../manifest';
import { videoElement, imageElements } from './elements';
import { findEntry, isLocal, possibleKeys, type FileLocation, type Roots } from './keys';
import { readAttributes, setText, getTagName, type Node } from './nodes';

export interface MarkdownOptions extends Roots {
  manifest: Manifest;
  sizes?: string;
  priority?: number;
}

export interface MarkdownFile extends FileLocation {
  /** Astro keeps its list of images here. */
  data?: object;
  report(reason: string, node: Node): void;
  /** Tells the author what to do about an image that has no entry. */
  explainMissing(src: string): string;
}

/** Either new elements, or new values for some attributes of the old one. */
export interface Edit {
  replacement?: Node[];
  urls?: Record<string, string>;
}

interface FoundEntry {
  entry: ImageEntry & VideoEntry;
  isVideo: boolean;
}

/** The attributes that may lead to a file of the manifest. */
export const URL_ATTRIBUTES: Record<string, string[]> = {
  a: ['href'],
  img: ['src'],
  video: ['src', 'poster'],
  source: ['src', 'srcSet', 'srcset'],
};

export class MarkdownEditor {
  private imageCount = 0;

  constructor(
    private readonly options: MarkdownOptions,
    private readonly file: MarkdownFile,
  ) {}

  /** Inside a `<picture>` the author has chosen the files, so only the URLs change. */
  edit(node: Node, parentTag: string | undefined): Edit {
    const tag = getTagName(node) ?? '';
    if (!Object.hasOwn(URL_ATTRIBUTES, tag)) return {};
    if (tag === 'img' && parentTag !== 'picture') return { replacement: this.#replace(node, parentTag) };

    const { properties } = readAttributes(node);
    const urls: Record<string, string> = {};
    for (const name of URL_ATTRIBUTES[tag]!) {
      const found = this.#find(properties[name]);
      if (found) urls[name] = found.entry.src;
    }
    return { urls };
  }

  #replace(node: Node, parentTag = ''): Node[] | undefined {
    const given = readAttributes(node);
    const { src } = given.properties;
    if (typeof src !== 'string' || !isLocal(src)) return undefined;
    const { sizes, priority = 0 } = this.options;
    const found = this.#find(src);
    if (!found) {
      this.file.report(this.file.explainMissing(src), node);
      return undefined;
    }

    this.#keepFromAstro(src);
    if (found.isVideo) return [videoElement(found.entry, node, given)];
    return imageElements(found.entry, node, given, { sizes, priority: this.imageCount++ < priority }, parentTag);
  }

  /** Keeps the author's URL fragment, which may select a theme or a video's start time. */
  #find(url: unknown): FoundEntry | undefined {
    if (typeof url !== 'string' || !isLocal(url)) return undefined;
    // A file's own name may hold # or ?.
    return this.#findByPath(url, '') ?? this.#findByPath(url.replace(/[?#].*/, ''), url.replace(/^[^#]*/, ''));
  }

  #findByPath(path: string, fragment: string): FoundEntry | undefined {
    const { manifest } = this.options;
    const keys = possibleKeys(path, this.options, this.file);
    const image = findEntry(manifest.images, keys);
    const entry = image ?? findEntry(manifest.videos ?? {}, keys);
    return entry && { entry: { ...entry, src: entry.src + fragment }, isVideo: !image };
  }

  /** Astro would publish the original of each image that it has seen in the Markdown, with all its metadata. */
  #keepFromAstro(src: string): void {
    const { astro } = (this.file.data ?? {}) as { astro?: { localImagePaths?: string[] | Set<string> } };
    if (!astro?.localImagePaths) return;
    const others = [...astro.localImagePaths].filter((path) => path !== src && encodeURI(path) !== src);
    astro.localImagePaths = Array.isArray(astro.localImagePaths) ? others : new Set(others);
  }
}

/** Edits a tree of plain objects in place. `onRaw` gets the HTML that the processor has not parsed. */
export function editTree(parent: Node, editor: MarkdownEditor, onRaw?: (node: Node) => void): void {
  if (!parent.children) return;
  parent.children = parent.children.flatMap((child) => {
    if (child.type === 'raw') onRaw?.(child);
    const { replacement, urls = {} } = editor.edit(child, getTagName(parent));
    for (const [name, url] of Object.entries(urls)) setText(child, name, url);
    if (replacement) return replacement.map((node) => ({ ...node, position: child.position }));
    editTree(child, editor, onRaw);
    return child;
  });
}
