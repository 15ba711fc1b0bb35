import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const ROOT = path.resolve(import.meta.dirname, '../../..');

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
export const read = (page) => readFileSync(path.resolve(ROOT, page), 'utf8');
export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

/** The example that names itself in a comment, so that tests run the very code that readers copy. */
export function recipe(name) {
  const code = PAGES.flatMap((page) => blocksOf(page, '\\w+')).find((block) =>
    block.split(/\r?\n/).includes(`// ${name}`),
  );
  if (!code) throw new Error(`No example in the docs is named ${name}.`);
  return code;
}
