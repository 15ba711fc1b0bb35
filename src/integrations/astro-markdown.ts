// Astro 7 turns Markdown into HTML with Sätteri, unless it is told to use unified, as earlier versions always do.
import { fileURLToPath } from 'node:url';
import { getTagName, type Node } from '../rehype/nodes';
import { editTree, MarkdownEditor, URL_ATTRIBUTES, type MarkdownOptions } from '../rehype/markdown-editor';
import { rawHtmlEditor } from './raw-html';

export interface MarkdownSetup {
  /**
   * Astro caches the HTML of content collections until the text or the config changes. This object is part of the
   * config, so a new `digest` makes Astro render them again.
   */
  version: { digest: string };
  options(): MarkdownOptions;
  warn(this: void, message: string): void;
  /** `post` is the path of the Markdown file. */
  explainMissing(this: void, src: string, post: string | undefined): string;
}

export interface Processor {
  name: string;
  options: { hastPlugins?: unknown[]; rehypePlugins?: unknown[] };
}

/** The part of Sätteri's context that we use. */
interface Context {
  fileURL?: URL;
  data: object;
  parent(node: Node): Node | undefined;
  insertBefore(node: Node, sibling: Node): void;
  setProperty(node: Node, name: string, value: string): void;
  setAttribute(node: Node, name: string, value: string): void;
}

interface Editors {
  post: MarkdownEditor;
  editRaw(this: void, raw: Node): string;
}

function createEditors(setup: MarkdownSetup, path: string | undefined, data: object): Editors {
  const report = (reason: string, { position }: Node): void => {
    setup.warn(`${path ?? 'Markdown'}${position ? `:${position.start.line}` : ''}: ${reason}`);
  };
  const explainMissing = (src: string): string => setup.explainMissing(src, path);
  const post = new MarkdownEditor(setup.options(), { cwd: process.cwd(), path, data, report, explainMissing });
  return { post, editRaw: rawHtmlEditor(post) };
}

function rehypePlugin(setup: MarkdownSetup): unknown {
  const transform = (tree: Node, file: { path?: string; data: object }): void => {
    const { post, editRaw } = createEditors(setup, file.path, file.data);
    editTree(tree, post, (raw) => {
      raw.value = editRaw(raw);
    });
  };
  return [() => transform, setup.version];
}

function satteriPlugin(setup: MarkdownSetup): unknown {
  // Each document has a `data` of its own.
  const editorsByFile = new WeakMap<object, Editors>();
  function getEditor({ data, fileURL }: Context): Editors {
    const editor = editorsByFile.get(data) ?? createEditors(setup, fileURL && fileURLToPath(fileURL), data);
    editorsByFile.set(data, editor);
    return editor;
  }

  function visit(node: Node, context: Context): Node | undefined {
    const parent = context.parent(node);
    const { replacement, urls = {} } = getEditor(context).post.edit(node, parent && getTagName(parent));
    for (const [name, url] of Object.entries(urls)) {
      if (node.type === 'element') context.setProperty(node, name, url);
      else context.setAttribute(node, name, url);
    }
    for (const sibling of replacement?.slice(0, -1) ?? []) context.insertBefore(node, sibling);
    return replacement?.at(-1);
  }

  const visitor = { filter: Object.keys(URL_ATTRIBUTES), visit };
  return {
    name: 'lazylens',
    version: setup.version,
    element: visitor,
    mdxJsxFlowElement: visitor,
    mdxJsxTextElement: visitor,
    raw(node: Node, context: Context): Node | undefined {
      const value = getEditor(context).editRaw(node);
      return value === node.value ? undefined : { type: 'raw', value };
    },
  };
}

/** Adds our plugin to the processor. Where Astro has none, it returns what to add to `markdown` in the config. */
export function wireMarkdown(processor: Processor | undefined, setup: MarkdownSetup): { rehypePlugins?: unknown[] } {
  if (!processor) return { rehypePlugins: [rehypePlugin(setup)] };
  if (processor.name === 'satteri') processor.options.hastPlugins?.push(satteriPlugin(setup));
  else if (processor.name === 'unified') processor.options.rehypePlugins?.push(rehypePlugin(setup));
  else setup.warn(`The Markdown processor "${processor.name}" is unknown, so pictures in Markdown are left to it.`);
  return {};
}
