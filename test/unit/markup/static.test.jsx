import { execFileSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { renderToPipeableStream, renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import * as main from '../../../src/index.ts';
import * as scriptless from '../../../src/static/index.ts';

test('the static entry imports as a server component, and pulls in no client code', () => {
  const script = `import { LazyImage } from 'lazylens/static'; console.log(typeof LazyImage({ src: '/a.jpg', alt: '' }))`;
  const args = ['--conditions', 'react-server', '--input-type=module', '-e', script];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toBe('object\n');
});

test('both entries write the same tags, but for the status and the placeholder', () => {
  const srcSet = '/a.webp 320w, /b.webp 640w';
  const photo = { src: '/b.webp', srcSet, width: 640, height: 480, alt: 'A "pier"' };
  const sources = [{ type: 'image/avif', srcSet }];
  for (const props of [photo, { ...photo, priority: true, sources }, { ...photo, fill: true, sizes: '50vw' }]) {
    const served = renderToStaticMarkup(<main.LazyImage {...props} />).replace(' data-status="loading"', '');
    expect(renderToStaticMarkup(<scriptless.LazyImage {...props} />)).toBe(served);
  }
});

test.for([main, scriptless])("an import's and an entry's own fields are no attributes", ({ LazyImage }) => {
  const astro = { format: 'jpg', orientation: 1, fsPath: '/home/a.jpg', propagation: 'none' };
  const metadata = { date: '2020-01-02', caption: 'Evening', credit: 'A studio', preview: '/p.webp' };
  const html = renderToStaticMarkup(<LazyImage src="/a.jpg" width={4} height={3} alt="" {...astro} {...metadata} />);
  expect(html).toContain('src="/a.jpg"');
  expect(html).not.toMatch(new RegExp(Object.keys({ ...astro, ...metadata }).join('|'), 'i'));
});

test.for([main, scriptless])(
  'previews stay out of the Link header, whose size proxies limit',
  async ({ LazyImage }) => {
    const photo = { src: '/a.jpg', preview: '/a preview.webp', width: 640, height: 480, alt: '', preloadPreview: true };
    const headers = [];
    const { pipe } = renderToPipeableStream(<LazyImage {...photo} />, { onHeaders: (given) => headers.push(given) });
    expect(await text(pipe(new PassThrough()))).toMatch(/^<link rel="preload"[^>]*"\/a%20preview.webp"/);
    expect(headers).toEqual([{}]);
  },
);
