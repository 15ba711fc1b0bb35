import { test } from '@playwright/test';
import { visibleTiles } from '../support/browser/album.js';
import { expect } from '../support/browser/fixtures.js';
import { inOtherEngines } from '../support/browser/in-engines.js';

const props = { virtual: true, lightbox: true, layout: 'grid', scrubber: true, items: { sectionLength: 200 } };

inOtherEngines((visit) => {
  const { run } = visit;
  const focused = () => run(() => document.querySelector(':focus img')?.alt);
  const isOpen = () => expect.poll(() => run(() => Boolean(document.querySelector('.yarl__portal_open'))));

  async function openInTheMiddle() {
    await visit.open('album/Album', props);
    await expect.poll(() => run(() => Boolean(document.querySelector('[role=slider]')))).toBe(true);
    await run(() => scrollTo(0, 100_000));
    await expect.poll(async () => (await run(visibleTiles))[0]).toBeGreaterThan(500);
    return (await run(visibleTiles))[0];
  }

  test('Tab enters a virtual gallery at a tile on the screen', async () => {
    const photo = await openInTheMiddle();
    await visit.tab.pressTab();
    await visit.settled();
    expect([await focused(), await run(() => scrollY)]).toEqual([`Photo ${photo}`, 100_000]);
  });

  test('Back from the lightbox leaves the page where it is, though photos have come meanwhile', async () => {
    const photo = await openInTheMiddle();
    await run((alt) => document.querySelector(`[alt="${alt}"]`).click(), `Photo ${photo}`);
    await isOpen().toBe(true);
    await run(() => window.update({ from: -400 }));
    const top = await run(() => scrollY);
    expect(top).toBeGreaterThan(110_000);
    await run(() => history.back());
    await expect.poll(() => run(() => !document.querySelector('.yarl__portal'))).toBe(true);
    expect([await focused(), await run(() => scrollY)]).toEqual([`Photo ${photo}`, top]);
  });

  test("the scrubber's keys lead to a heading", async () => {
    await openInTheMiddle();
    const [text, top] = await run(async () => {
      const slider = document.querySelector('[role=slider]');
      slider.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown', bubbles: true }));
      await window.afterReactions();
      const id = `day-${slider.getAttribute('aria-valuenow') - 1}`;
      const heading = document.getElementById(id);
      return [heading.textContent === slider.getAttribute('aria-valuetext'), heading.getBoundingClientRect().top];
    });
    expect([text, Math.abs(top) <= 1]).toEqual([true, true]);
  });
});
