// Our build inlines the lightbox library's stylesheets as text. No CSS import works in every app: Astro drops a dynamic
// one, and Next's Pages Router rejects any from a package.
import captions from 'yet-another-react-lightbox/plugins/captions.css' with { type: 'text' };
import base from 'yet-another-react-lightbox/styles.css' with { type: 'text' };
import { addStylesheet } from '../../core/dom/stylesheet';

/** Each stylesheet, keyed by a class that it gives a `position`. That shows whether it is already loaded. */
const STYLESHEETS = { yarl__portal: base, yarl__slide_captions_container: captions };

function hasRulesFor(className: string): boolean {
  const probe = document.body.appendChild(Object.assign(document.createElement('div'), { className }));
  const isPositioned = /fixed|absolute/.test(getComputedStyle(probe).position);
  probe.remove();
  return isPositioned;
}

/** Skips a stylesheet that the app has imported itself, because that one matches the installed version. */
export function addStylesheets(): void {
  for (const [className, css] of Object.entries(STYLESHEETS)) {
    if (!hasRulesFor(className)) addStylesheet(css);
  }
}
