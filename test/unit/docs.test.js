import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { typeErrors } from '../support/type-errors.js';

const ROOT = path.resolve(import.meta.dirname, '../..');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const read = (page) => readFileSync(path.resolve(ROOT, page), 'utf8');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

test('every example type-checks against the built package', () => {
  const examples = PAGES.flatMap((page) =>
    blocksOf(page, '[jt]sx?').map((code, index) => [`${path.basename(page)}-${index + 1}.tsx`, code]),
  );
  expect(examples.length).toBeGreaterThan(20);
  const errors = typeErrors({
    ...Object.fromEntries(examples),
    'lazylens.json': blocksOf('docs/manifest.md', 'json')[0],
    // A types reference does not resolve to its own package, as an import does.
    'node_modules/lazylens/vite/client.d.ts': read('vite-client.d.ts'),
    'chart.tsx': 'export default ({ year }: { year: number }) => <p>{year}</p>;',
    'wrong.tsx': `import { lazyComponent, LazyIframe, LazyImage } from 'lazylens';
      const Chart = lazyComponent(() => import('./chart'));
      // @ts-expect-error
      <LazyImage src="" />;
      // @ts-expect-error
      <LazyIframe src="" />;
      // @ts-expect-error
      <Chart year="now" />;`,
  });
  expect(errors).toBe('');
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link between pages leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.resolve(ROOT, path.dirname(page), file) : path.resolve(ROOT, page);
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
