import path from 'node:path';
import { evaluateSync } from '@mdx-js/mdx';
import { JSDOM } from 'jsdom';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import * as runtime from 'react/jsx-runtime';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { describeImage } from '../../../src/pipeline/index.ts';
import plugin from '../../../src/rehype/index.ts';
import { LazyImage } from '../../../src/static/index.ts';

const pier = {
  ...(await describeImage('fixtures/photos/fig.jpg', { base: '/img/' })),
  srcSet: '/img/a.webp 320w, /img/b.webp 640w',
  sources: [{ type: 'image/avif', srcSet: '/img/a.avif 320w' }],
  caption: 'Not an attribute',
};
const waves = { src: '/img/waves.mp4', poster: '/img/waves.webp', width: 640, height: 360, duration: 3 };
const manifest = {
  images: { 'trip/pier.jpg': pier, 'trip/café 100%.jpg': pier, 'top.jpg': pier },
  videos: { 'trip/waves.mp4': waves },
};
const OPTIONS = { manifest, root: 'posts' };
const FILE = 'posts/trip/index.md';

const run = (value, options, file = FILE) =>
  unified()
    .use(remarkParse)
    .use(remarkRehype)
    .use(plugin, { ...OPTIONS, ...options })
    .use(rehypeStringify)
    .processSync({ value, path: file });
const viaMdx = (value) =>
  renderToStaticMarkup(
    evaluateSync({ value, path: `${FILE}x` }, { ...runtime, rehypePlugins: [[plugin, OPTIONS]] }).default(),
  );
const elementsOf = (html, selector = 'picture, source, img') =>
  [...JSDOM.fragment(String(html)).querySelectorAll(selector)].map((each) =>
    Object.fromEntries([...each.attributes].map(({ name, value }) => [name, value])),
  );

test.for([
  './pier.jpg',
  'pier.jpg',
  '../trip/./pier.jpg',
  '.\\pier.jpg',
  'Pier.JPG',
  'pier.jpg?v=2#dark',
  '/trip/pier.jpg',
  'trip/pier.jpg',
  '../top.jpg',
  '<café 100%.jpg>',
  '<cafe\u0301 100%.jpg>',
  'caf%C3%A9%20100%25.jpg',
])('%s finds its entry', (src) => {
  for (const file of [FILE, path.resolve(FILE)]) {
    const result = run(`![The pier](${src})`, {}, file);
    expect([elementsOf(result, 'img')[0].src, result.messages]).toEqual([pier.src, []]);
  }
});

test.for(
  Object.entries({
    unified: run,
    MDX: viaMdx,
    'react-markdown': (text) => renderToStaticMarkup(<Markdown rehypePlugins={[[plugin, OPTIONS]]}>{text}</Markdown>),
  }),
)('%s gets the markup of the static image', ([, render]) => {
  const alt = 'A "pier" & more';
  expect(elementsOf(render(`![${alt}](trip/pier.jpg "Dusk")`))).toEqual(
    elementsOf(renderToStaticMarkup(<LazyImage {...pier} alt={alt} title="Dusk" />)),
  );
});

test("an author's width and class stay, and the height follows", () => {
  const [image] = elementsOf(viaMdx('<img src="./pier.jpg" alt="" width="400" className="wide" />'), 'img');
  expect(image).toMatchObject({ src: pier.src, width: '400', height: '271', class: 'wide' });
});

test('the first pictures have priority, and sizes is passed on', () => {
  const images = elementsOf(run('![](pier.jpg) ![](pier.jpg)', { priority: 1, sizes: '40rem' }), 'img');
  expect(images.map(({ loading, fetchpriority, sizes }) => [loading, fetchpriority, sizes])).toEqual([
    ['eager', 'high', '40rem'],
    ['lazy', undefined, '40rem'],
  ]);
});

test('a clip becomes a video with its poster', () => {
  expect(elementsOf(run('![Waves](waves.mp4)'), 'video, img')).toMatchObject([
    { src: waves.src, poster: waves.poster, preload: 'none', controls: '', 'aria-label': 'Waves', width: '640' },
  ]);
});

test('remote pictures are left alone, and a missing one gets a message with its line', () => {
  const result = run(
    '![](https://example.com/pier.jpg) ![](//example.com/a.jpg)\n\n![](gone.jpg) ![](../../top.jpg) ![](constructor)',
  );
  expect(elementsOf(result).filter((image) => image.loading)).toEqual([]);
  expect(result.messages.map(({ line, reason }) => [line, reason.split(' ')[0]])).toEqual([
    [3, '"gone.jpg"'],
    [3, '"../../top.jpg"'],
    [3, '"constructor"'],
  ]);
});

test('wrong options are named', () => {
  expect(() => plugin({ manifest: 'lazylens.json', root: 'posts' })).toThrow('manifest must be');
  expect(() => plugin({ manifest })).toThrow('root must be');
});
