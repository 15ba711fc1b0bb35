// Explains why an image in Astro's Markdown has no entry. The integration has just built, so "build again" is no help.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { resolveInputRoot } from '../pipeline/sources/glob';
import { relativePath, isInside } from '../pipeline/sources/names';
import { decodePath } from '../rehype/keys';
import type { SiteOptions } from './site-options';

/** Astro looks for `/a.jpg` in the public folder, and for any other path beside the post. */
function findFile(src: string, post: string | undefined, { site }: SiteOptions): string | undefined {
  const postFolder = post ? path.dirname(post) : site.root;
  const folder = src.startsWith('/') ? site.publicDir : postFolder;
  const spellings = [src, src.replace(/[?#].*/, '')].flatMap((spelling) => [decodePath(spelling), spelling]);
  return spellings.map((spelling) => path.join(folder, spelling)).find((file) => existsSync(file));
}

export function createMissingExplainer(options: SiteOptions): (src: string, post: string | undefined) => string {
  return (src, post) => {
    const file = findFile(src, post, options);
    if (!file) return `"${src}" is not in the manifest. Check the path, and that its folder is in inputs.`;
    if (options.inputs.some((input) => isInside(resolveInputRoot(input), file))) {
      return `"${src}" is not in the manifest. Either it could not be built, it is excluded, or no pattern in inputs matches it.`;
    }
    if (isInside(options.site.publicDir, file)) {
      return `"${src}" lies in the public folder, so it is published as it is. Move it into a folder of inputs.`;
    }
    const folder = relativePath(options.site.root, path.dirname(file));
    return `"${src}" is not in the manifest, as it lies outside inputs. Add its folder, "${folder}", to inputs.`;
  };
}
