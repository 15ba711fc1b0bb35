import type { Manifest } from '../manifest';
import { authorsImage, clipElement, imageElement, type Node } from './elements';
import { findEntry, isLocal, possibleKeys } from './keys';

export interface RehypeOptions {
  /** What `lazylens build` wrote, parsed. */
  manifest: Manifest;
  /** The folder that the manifest was built from. */
  root: string | URL;
  /** How wide pictures are drawn. Without it, the laid-out width chooses. */
  sizes?: string;
  /** How many of a file's first pictures load at once, at high priority. */
  priority?: number;
}

/** As much of a vfile as is used. */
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

/** Astro would publish the original of each picture that it has seen in the Markdown, with all its metadata. */
function keepFromAstro({ data }: File, src: string): void {
  const { astro } = (data ?? {}) as { astro?: { localImagePaths?: string[] } };
  if (astro?.localImagePaths) {
    astro.localImagePaths = astro.localImagePaths.filter((path) => path !== src && encodeURI(path) !== src);
  }
}

/** Gives each local picture and clip of a Markdown file its entry, as plain elements. */
export default function rehypeLazylens(options: RehypeOptions): (tree: { type: string }, file: File) => void {
  check(options);
  const { manifest, root, sizes, priority = 0 } = options;
  return (tree, file) => {
    let pictures = 0;

    function replacementFor(node: Node): Node | undefined {
      const author = authorsImage(node);
      const src = author?.src;
      if (!author || typeof src !== 'string' || !isLocal(src)) return undefined;
      const keys = possibleKeys(src, String(root), file);
      const image = findEntry(manifest.images, keys);
      const clip = image ? undefined : findEntry(manifest.videos ?? {}, keys);
      if (image || clip) keepFromAstro(file, src);
      if (image) return imageElement(image, author, { sizes, priority: pictures++ < priority });
      if (clip) return clipElement(clip, author);
      const reason = `"${src}" is not in the manifest of ${String(root)}. Check the path, or run lazylens build again.`;
      file.message(reason, node.position as never, 'lazylens:missing-picture');
      return undefined;
    }

    function visit({ tagName, name, children = [] }: Node): void {
      // Whoever writes a <picture> has chosen its files.
      if ((tagName ?? name) === 'picture') return;
      for (const [index, child] of children.entries()) {
        const replacement = replacementFor(child);
        if (replacement) children[index] = { ...replacement, position: child.position };
        else visit(child);
      }
    }
    visit(tree);
  };
}
