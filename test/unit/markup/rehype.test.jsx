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
import { rawHtmlEditor } from '../../../src/integrations/raw-html.ts';
import plugin from '../../../src/rehype/index.ts';
import { MarkdownEditor } from '../../../src/rehype/markdown-editor.ts';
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
const viaMdx = (value, options) =>
  renderToStaticMarkup(
    evaluateSync(
      { value, path: `${FILE}x` },
      { ...runtime, rehypePlugins: [[plugin, { ...OPTIONS, ...options }]] },
    ).default(),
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
  'pier.jpg?v=2',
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

test('a fragment stays on a picture and on a clip', () => {
  const html = run('![](pier.jpg?raw=true#gh-dark-mode-only) ![](waves.mp4#t=5)');
  expect(elementsOf(html, 'img, video').map(({ src }) => src)).toEqual([
    `${pier.src}#gh-dark-mode-only`,
    `${waves.src}#t=5`,
  ]);
});

test.for([run, viaMdx])('a link to a file of the manifest leads to its src, and other links stay', (render) => {
  const html = render('[![a](./pier.jpg)](./pier.jpg) [b](waves.mp4#t=2) [c](../next.md) [d](#top) [e](gone.jpg)');
  expect(elementsOf(html, 'a').map(({ href }) => href)).toEqual([
    pier.src,
    `${waves.src}#t=2`,
    '../next.md',
    '#top',
    'gone.jpg',
  ]);
  expect(html.messages ?? []).toEqual([]);
});

test.for([
  ['width={400}', { width: '400', height: '271' }],
  ['height={"271"} hidden', { width: '401', height: '271', hidden: '' }],
  ['width={100 * 4}', { width: '400' }],
  ['style={{ float: "left" }} alt={"a" + "b"}', { style: 'float:left', alt: 'ab', width: '1600' }],
  ['{...{ title: "Spread" }}', { title: 'Spread' }],
])('an MDX tag with %s gets its files and keeps its attributes', ([attributes, wanted]) => {
  const [image] = elementsOf(viaMdx(`<img src={'./pier.jpg'} ${attributes} />`), 'img');
  expect(image).toMatchObject({ src: pier.src, srcset: pier.srcSet, loading: 'lazy', ...wanted });
});

test("in an author's own picture or video, only the URLs change", () => {
  const picture = '<picture><source media="print" srcSet="../top.jpg" /><img src="pier.jpg" alt="" /></picture>';
  const html = viaMdx(`${picture}\n\n<video poster="pier.jpg" loop><source src="waves.mp4" /></video>`);
  expect(elementsOf(html, 'source, img, video')).toEqual([
    { media: 'print', srcset: pier.src },
    { src: pier.src, alt: '' },
    { poster: pier.src, loop: '' },
    { src: waves.src },
  ]);
});

test('HTML that Astro has not parsed is edited tag by tag, and stays text', () => {
  const edit = rawHtmlEditor(new MarkdownEditor({ manifest, roots: ['other', 'posts'] }, { path: FILE, report() {} }));
  const untouched = '<!-- <img src="pier.jpg"> --><script>"<img src=pier.jpg>"</script><A HREF=next.md>';
  expect(edit({ value: untouched })).toBe(untouched);
  const html = edit({ value: `<p><IMG src=pier.jpg alt='"&gt;<b>' width=400></p>` });
  expect(elementsOf(html, 'img, b')).toMatchObject([{ src: pier.src, alt: '"><b>', height: '271' }]);
  expect(['<picture>', '<img src="pier.jpg">', '</picture>'].map((value) => edit({ value })).join('')).toBe(
    `<picture><img src="${pier.src}"></picture>`,
  );
});

test("a priority picture's preview is preloaded before it and drawn, in Markdown, raw HTML and MDX", () => {
  const options = { manifest: { images: { 'top.jpg': { ...pier, preview: '/img/p.webp' } } }, priority: 1 };
  const editRaw = rawHtmlEditor(new MarkdownEditor({ ...options, roots: ['posts'] }, { report() {} }));
  const twice = '![](/top.jpg) ![](/top.jpg)';
  const raw = editRaw({ value: '<img src="/top.jpg"><img src="/top.jpg">' });
  for (const html of [run(twice, options), raw, viaMdx(twice, options)]) {
    const [link, first, second] = elementsOf(html, 'link, img');
    expect(link).toEqual({ rel: 'preload', as: 'image', href: '/img/p.webp', fetchpriority: 'high' });
    expect([first, second].map(({ style }) => style.includes('url("/img/p.webp"),url('))).toEqual([true, false]);
  }
  expect(viaMdx('<img src="/top.jpg" preloadPreview={false} />', options)).not.toMatch(/p\.webp|preloadPreview/i);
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

test.for([
  ['./top.jpg', 'posts/trip/index.md'],
  ['.\\top.jpg', 'about/index.md'],
  ['../posts/top.jpg', 'about/us/index.md'],
])('%s in %s is not the file of that name in the root', ([src, file]) => {
  const result = run(`![](${src})`, {}, file);
  expect([elementsOf(result).filter((image) => image.loading), result.messages.length]).toEqual([[], 1]);
});

test('wrong options are named', () => {
  expect(() => plugin({ manifest: 'lazylens.json', root: 'posts' })).toThrow('manifest must be');
  expect(() => plugin({ manifest })).toThrow('root must be');
});
