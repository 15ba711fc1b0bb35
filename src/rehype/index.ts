import type { Manifest } from '../manifest';
import type { Node } from './nodes';
import { editTree, MarkdownEditor } from './markdown-editor';

export interface RehypeOptions {
  /** What `lazylens build` wrote, parsed. */
  manifest: Manifest;
  /** The folder that the manifest was built from. */
  root: string | URL;
  /** The `sizes` attribute. Without it, each image's width on the page chooses its file. */
  sizes?: string;
  /** How many of a file's first images load at once, at high priority. */
  priority?: number;
}

/** The part of a vfile that we use. */
interface File {
  cwd?: string;
  path?: string;
  data?: object;
  message(reason: string, place?: never, origin?: string): unknown;
}

function check(options: Partial<RehypeOptions> | undefined): void {
  if (typeof options?.manifest?.images !== 'object') {
    throw new TypeError(
      "lazylens/rehype: manifest must be the parsed manifest, as from import manifest from './lazylens.json'.",
    );
  }
  if (!options.root) {
    throw new TypeError("lazylens/rehype: root must be the folder that the manifest was built from, such as 'posts'.");
  }
}

/** Gives each local image and video of a Markdown file its entry, as plain elements. */
export default function rehypeLazylens(options: RehypeOptions): (tree: { type: string }, file: File) => void {
  check(options);
  const markdownOptions = { ...options, roots: [String(options.root)] };
  const explainMissing = (src: string): string =>
    `"${src}" is not in the manifest of ${String(options.root)}. Check the path, or run lazylens build again.`;

  return (tree, file) => {
    const { cwd, path, data } = file;
    const report = (reason: string, node: Node): void => {
      file.message(reason, node.position as never, 'lazylens:missing-picture');
    };
    editTree(tree, new MarkdownEditor(markdownOptions, { cwd, path, data, report, explainMissing }));
  };
}
