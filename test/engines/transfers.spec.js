// What the connection's estimate learns of a download, in each engine.
import { test } from '@playwright/test';
import { expect } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';

inEachEngine((visit) => {
  /** Runs in the page. */
  async function bytesOf({ src, crossOrigin }) {
    const image = Object.assign(new Image(), { crossOrigin, src });
    await new Promise((resolve) => (image.onload = resolve));
    const transfer = window.transfers.takeTransfer(image.currentSrc);
    return transfer ? String(transfer.bytes) : 'none';
  }

  test("a download is measured once, also when Resource Timing's buffer is full", async () => {
    await visit.open('transfers/Observing', {}, { before: 'performance.setResourceTimingBufferSize(0)' });
    const file = { src: '/media/a.png?noise', crossOrigin: null };
    expect(Number(await visit.run(bytesOf, file))).toBeGreaterThan(10_000);
    expect(['none', '0']).toContain(await visit.run(bytesOf, file));
  });

  test('a CORS image with no Timing-Allow-Origin does not count as cached', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="3"/>';
    const headers = { 'content-type': 'image/svg+xml', 'access-control-allow-origin': '*' };
    visit.site.route('open', (_, response) => response.writeHead(200, headers).end(svg));
    await visit.open('transfers/Observing');
    const src = `${visit.site.origin.replace('127.0.0.1', 'localhost')}/open/a.svg`;
    expect(await visit.run(bytesOf, { src, crossOrigin: 'anonymous' })).toBe('undefined');
  });
});
