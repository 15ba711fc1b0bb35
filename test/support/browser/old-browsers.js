// Scripts that take features away from Chromium.
import { readFileSync } from 'node:fs';

export const NO_SCROLL_MARGIN = `delete IntersectionObserver.prototype.scrollMargin;
  IntersectionObserver = class extends IntersectionObserver { constructor(callback, { scrollMargin, ...options } = {}) { super(callback, options) } }`;
export const NO_OBSERVER = 'delete window.IntersectionObserver; delete window.IntersectionObserverEntry;';
export const POLYFILL =
  NO_OBSERVER +
  readFileSync('node_modules/intersection-observer/intersection-observer.js', 'utf8').replaceAll('</script', '');
