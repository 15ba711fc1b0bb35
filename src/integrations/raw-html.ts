// Astro gives plugins a Markdown file's raw HTML as pieces of text, and a tag's content may be in the next piece.
import { Parser } from 'htmlparser2';
import { escapeMarkup } from '../placeholder/ratio';
import { element, type Node } from '../rehype/nodes';
import type { MarkdownEditor } from '../rehype/markdown-editor';

const VOID_ELEMENTS = ['img', 'link', 'source'];

function toStartTag({ tagName, properties = {} }: Node): string {
  const attributes = Object.entries(properties)
    .filter(([, value]) => value !== false)
    .map(([name, value]) => ` ${name.toLowerCase()}="${value === true ? '' : escapeMarkup(String(value))}"`);
  return `<${tagName}${attributes.join('')}>`;
}

function toHtml(node: Node): string {
  // The only text is that of our own <style>.
  if (node.type === 'text') return node.value!;
  if (VOID_ELEMENTS.includes(node.tagName ?? '')) return toStartTag(node);
  return `${toStartTag(node)}${(node.children ?? []).map(toHtml).join('')}</${node.tagName}>`;
}

/** Returns a function to call with each piece of one file's HTML, in order. Other tags stay exactly as written. */
export function rawHtmlEditor(post: MarkdownEditor): (raw: Node) => string {
  let isInPicture = false;

  return ({ value: html = '', position }) => {
    let edited = '';
    let copiedUpTo = 0;
    const parser = new Parser({
      onopentag(name, attributes) {
        if (name === 'picture') isInPicture = true;
        const { replacement, urls = {} } = post.edit(
          { ...element(name, attributes), position },
          isInPicture ? 'picture' : undefined,
        );
        if (name === 'img') isInPicture = false;
        if (!replacement && Object.keys(urls).length === 0) return;
        edited += html.slice(copiedUpTo, parser.startIndex);
        edited += replacement
          ? replacement.map(toHtml).join('')
          : toStartTag(element(name, { ...attributes, ...urls }));
        copiedUpTo = parser.endIndex + 1;
      },
    });
    parser.end(html);
    return edited + html.slice(copiedUpTo);
  };
}
