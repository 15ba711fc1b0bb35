import * as main from 'lazylens';
import * as scriptless from 'lazylens/static';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';

const { album } = scriptless;
const manifestOf = (dates) => ({
  version: 1,
  images: Object.fromEntries(Object.entries(dates).map(([key, date]) => [key, { src: key, date }])),
  videos: {},
});
const sectionsOf = (...args) => album(...args).map(({ path, section }) => `${path} ${section}`);

test('a month is that of the date as written, and its photos stand together', () => {
  const manifest = manifestOf({
    a: '2024-05-31T23:30:00-07:00',
    b: undefined,
    c: '2024-06-01T01:00:00+02:00',
    d: '2024-05-02T10:00:00Z',
    e: '1965',
  });
  expect(sectionsOf(manifest, '', { sections: 'month', order: 'oldest' })).toEqual([
    'e 1965',
    'd May 2024',
    'a May 2024',
    'c June 2024',
    'b undefined',
  ]);
  expect(sectionsOf(manifest, '', { sections: 'year' }).slice(2, 4)).toEqual(['d 2024', 'e 1965']);
  expect(album(manifest, '', { sections: 'month', locale: 'fr' })[0].section).toBe('mai 2024');
  expect(() => album(manifest, '', { sections: 'day' })).toThrow('sections is "day", not month, year or folder');
});

test("a folder's own photos come before those of the folders below it", () => {
  const manifest = manifestOf({ 't/a/1': '', 't/a/m/1': '', 't/a/z': '', 't/b': '' });
  expect(sectionsOf(manifest, 't', { sections: 'folder' })).toEqual([
    't/b undefined',
    't/a/1 a',
    't/a/z a',
    't/a/m/1 a/m',
  ]);
});

test.each(Object.entries({ main, scriptless }))(
  '%s: each change of section gets a heading with an id of its own',
  (_, entry) => {
    const sections = [undefined, 'May 2024', 'May 2024', '<b>Über 東京</b>', 'May 2024', { id: 3 }, '???'];
    const images = sections.map((section, index) => ({ src: `${index}.jpg`, width: 3, height: 2, alt: '', section }));
    const html = renderToStaticMarkup(<entry.LazyGallery images={images} />);
    expect(
      html
        .match(/<h2.*?<\/h2>|<img/g)
        .join('')
        .replaceAll('<img', '.'),
    ).toBe(
      '.<h2 id="may-2024">May 2024</h2>..<h2 id="b-über-東京-b">&lt;b&gt;Über 東京&lt;/b&gt;</h2>.' +
        '<h2 id="may-2024--2">May 2024</h2>..<h2 id="section--3">???</h2>.',
    );
    expect(html).not.toContain('section="');
  },
);
