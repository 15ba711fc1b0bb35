import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, PAGES, read } from '../../support/package/docs.js';
import { typeErrors } from '../../support/package/type-errors.js';

const ROOT = path.resolve(import.meta.dirname, '../../..');

test('every example type-checks against the built package', () => {
  const examples = PAGES.flatMap((page) =>
    blocksOf(page, '[jt]sx?')
      // These are type-checked in their own apps, in test/package.
      .filter((code) => !code.startsWith('// app/'))
      .map((code, index) => [`${path.basename(page)}-${index + 1}.tsx`, code]),
  );
  expect(examples.length).toBeGreaterThan(20);
  const errors = typeErrors({
    ...Object.fromEntries(examples),
    'lazylens.json': blocksOf('docs/manifest.md', 'json')[0],
    'squares.json': blocksOf('docs/manifest.md', 'json')[0],
    '../public/albums/trip/index.json': blocksOf('docs/large-albums.md', 'json')[0],
    'astro.d.ts': "declare module '@astrojs/*'; declare module 'astro/config';",
    // A types reference does not resolve to its own package, as an import does.
    'node_modules/lazylens/vite/client.d.ts': read('vite-client.d.ts'),
    'chart.tsx': 'export default ({ year }: { year: number }) => <p>{year}</p>;',
    'wrong.tsx': `import LazyLoad, { lazyComponent, LazyGallery, LazyIframe, LazyImage } from 'lazylens';
      import type { LazyImageProps } from 'lazylens';
      import { useRef } from 'react';
      <LazyLoad ref={useRef<LazyLoad>(null)} ssr="near" />;
      <LazyGallery images={[{ src: { src: '', width: 1, height: 1 }, alt: '', caption: '', href: '' }]} />;
      const imported: LazyImageProps = { src: { src: '', width: 1, height: 1 }, alt: '' };
      const Chart = lazyComponent(() => import('./chart'));
      // @ts-expect-error
      <LazyGallery />;
      // @ts-expect-error
      <LazyImage src="" />;
      // @ts-expect-error
      <LazyIframe src="" />;
      // @ts-expect-error
      <Chart year="now" />;`,
    'scriptless.tsx': `import { LazyGallery, LazyImage } from 'lazylens/static';
      <LazyImage src="" alt="" priority fill />;
      // @ts-expect-error
      <LazyImage src="" alt="" onLoad={() => {}} />;
      // @ts-expect-error
      <LazyImage src="" alt="" {...{ retries: 1 }} />;
      // @ts-expect-error
      <LazyGallery images={[]} onSelect={() => {}} />;`,
  });
  expect(errors).toBe('');
});

test("every example in a framework's guide is run in a real app", () => {
  const specs = readdirSync(path.join(ROOT, 'test/package')).filter((name) => name.endsWith('.spec.js'));
  const tests = specs.map((name) => read(`test/package/${name}`)).join();
  const examples = ['next', 'astro', 'vite', 'uploads'].flatMap((guide) =>
    blocksOf(`docs/${guide}.md`, '(?:[jt]sx?|astro)'),
  );
  expect(examples.length).toBeGreaterThan(8);
  expect(examples.filter((code) => !tests.includes(`'${/^\/\/ (\S+)$/m.exec(code)?.[1]}'`))).toEqual([]);
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const withoutCode = (page) => read(page).replace(/```[^]*?```|`.*?`/g, '');

test('every link between pages leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    [...withoutCode(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.resolve(ROOT, path.dirname(page), file) : path.resolve(ROOT, page);
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
