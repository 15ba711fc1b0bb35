import { test } from '@playwright/test';
import { expect, range } from '../support/browser/fixtures.js';
import { expectStartOnPicture, framings } from '../support/browser/flight.js';
import { inOtherEngines } from '../support/browser/in-engines.js';
import { photo } from '../support/browser/lightbox.js';

inOtherEngines((visit) => {
  const press = (selector) => visit.tab.evaluate((selector) => document.querySelector(selector).click(), selector);
  const go = (steps) => visit.tab.evaluate((steps) => history.go(steps), steps);
  const state = () =>
    expect.poll(() =>
      visit.tab.evaluate(() => [location.hash, document.querySelector('.yarl__slide_current img')?.alt ?? 'closed']),
    );

  test('a photo starts to grow from its very pixels on the page', async () => {
    for (const framing of framings(5)) await expectStartOnPicture(visit, framing);
  });

  test('a shareable lightbox follows its links, Back and Forward', async () => {
    await visit.open('lightbox/Album', { images: range(0, 3).map(photo), shareable: true });
    await press('#gallery a');
    await state().toEqual(['#photo=trip/0.jpg', 'Photo 0']);
    await press('[aria-label=Next]');
    await state().toEqual(['#photo=trip/1.jpg', 'Photo 1']);
    await go(-1);
    await state().toEqual(['', 'closed']);
    await go(1);
    await state().toEqual(['#photo=trip/1.jpg', 'Photo 1']);
    await press('[aria-label=Close]');
    await state().toEqual(['', 'closed']);
    await visit.tab.evaluate(() => void (location.hash = '#photo=trip/3.jpg'));
    await state().toEqual(['#photo=trip/3.jpg', 'Photo 3']);
  });
});
