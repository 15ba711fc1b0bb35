import { expect, test as base } from '../../../support/browser/fixtures.js';

const test = base.extend({
  other: [
    async ({ browser }, use) => {
      const page = await browser.newPage();
      await use(page);
      await page.close();
    },
    { scope: 'worker' },
  ],
});

const scroll = (top) => `(list.style.overflow ? list : window).scrollTo(0, ${top})`;
const TOUR = [
  scroll(0),
  scroll(399),
  scroll(400),
  scroll(3050),
  `update({ text: 'second' })`,
  scroll(2500),
  scroll(130),
  scroll(11400),
];

for (const [name, props, steps = TOUR] of [
  ['defaults', {}],
  ['once', { once: true }],
  ['an offset', { offset: 250 }],
  ['an offset pair', { offset: [450, 50] }],
  ['a negative offset', { offset: -150 }],
  ['a mixed offset pair', { offset: [-220, 250] }],
  ['class names and style', { className: 'card', classNamePrefix: 'lazy', style: { color: 'red' } }],
  ['a custom placeholder', { custom: true }],
  ['the decorator', { decorate: true }],
  ['overflow', { scroller: true, overflow: true, offset: 100 }],
  ['overflow with a negative offset', { scroller: true, overflow: true, offset: -60 }],
  ['unmountIfInvisible', { unmountIfInvisible: true }],
  ['scroll off and forceCheck', { scroll: false }, [scroll(3050), 'forceCheck()', scroll(5000)]],
  ['scroll off and resize', { scroll: false, resize: true }, [scroll(3050), `dispatchEvent(new Event('resize'))`]],
  ['forceVisible', {}, ['forceVisible()']],
  ['debounce', { debounce: 30 }, [scroll(3050), scroll(6050)]],
  ['throttle', { throttle: 30 }, [scroll(3050), scroll(6050)]],
]) {
  test(`mounts what react-lazyload mounts: ${name}`, async ({ other, page, site, reader }) => {
    await other.setViewportSize(page.viewportSize());
    await other.goto(site.url('compat/Page', { ...props, library: 'original' }, { react: 18, strict: false }));
    await reader.open('compat/Page', { ...props, library: 'ours' });
    // Ours keeps the space of unmounted children in the wrapper's style; theirs marks the scroller.
    const htmlOf = (tab) =>
      tab
        .locator('#list')
        .innerHTML()
        .then((html) =>
          (props.unmountIfInvisible ? html.replace(/(wrapper ") style="[^"]*"/g, '$1') : html).replaceAll(
            '<div class',
            '\n<div class',
          ),
        );
    for (const step of ['0', ...steps]) {
      await Promise.all([other, page].map((tab) => tab.evaluate(`${step}; afterReactions()`)));
      await expect(async () => expect(await htmlOf(page), step).toBe(await htmlOf(other))).toPass({
        timeout: 10_000,
        intervals: [20],
      });
    }
    expect(await htmlOf(page)).toContain('data-card');
    await other.goto('about:blank');
  });
}
