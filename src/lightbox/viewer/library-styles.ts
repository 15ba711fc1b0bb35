// Our build copies the library's stylesheets in as text. No import of CSS works in every app: Astro drops a dynamic one,
// and Next's Pages Router refuses any that a package makes.
import captions from 'yet-another-react-lightbox/plugins/captions.css' with { type: 'text' };
import base from 'yet-another-react-lightbox/styles.css' with { type: 'text' };
import { addStylesheet } from '../../core/dom/stylesheet';

/** Each stylesheet, by a class to which it gives a `position`. */
const STYLESHEETS = { yarl__portal: base, yarl__slide_captions_container: captions };

function hasRulesFor(className: string): boolean {
  const probe = document.body.appendChild(Object.assign(document.createElement('div'), { className }));
  const isPositioned = /fixed|absolute/.test(getComputedStyle(probe).position);
  probe.remove();
  return isPositioned;
}

/** A stylesheet that the app has imported itself is of the installed version, so ours stays out. */
export function addStylesheets(): void {
  for (const [className, css] of Object.entries(STYLESHEETS)) {
    if (!hasRulesFor(className)) addStylesheet(css);
  }
}
