import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, PAGES, read } from '../../support/package/docs.js';
import { typeErrors } from '../../support/package/type-errors.js';

const ROOT = path.resolve(import.meta.dirname, '../../..');

test('every example type-checks against the built package', () => {
  const examples = PAGES.flatMap((page) =>
    blocksOf(page, '[jt]sx?').map((code, index) => [`${path.basename(page)}-${index + 1}.tsx`, code]),
  );
  expect(examples.length).toBeGreaterThan(20);
  const errors = typeErrors({
    ...Object.fromEntries(examples),
    'lazylens.json': blocksOf('docs/manifest.md', 'json')[0],
    'squares.json': blocksOf('docs/manifest.md', 'json')[0],
    'astro.d.ts': "declare module '@astrojs/*';",
    // A types reference does not resolve to its own package, as an import does.
    'node_modules/lazylens/vite/client.d.ts': read('vite-client.d.ts'),
    // test/package checks the example that imports this against the real one.
    'next.d.ts': `declare module 'next/image' {
      export interface StaticImageData { src: string; width: number; height: number }
      export function getImageProps(props: object): { props: { src: string; srcSet?: string } };
    }`,
    'chart.tsx': 'export default ({ year }: { year: number }) => <p>{year}</p>;',
    'wrong.tsx': `import LazyLoad, { lazyComponent, LazyGallery, LazyIframe, LazyImage } from 'lazylens';
      import { useRef } from 'react';
      <LazyLoad ref={useRef<LazyLoad>(null)} ssr="near" />;
      <LazyGallery images={[{ src: { src: '', width: 1, height: 1 }, alt: '', caption: '', href: '' }]} />;
      const Chart = lazyComponent(() => import('./chart'));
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
