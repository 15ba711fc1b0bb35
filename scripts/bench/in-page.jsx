/* global PAGE */
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { Page } from './pages.jsx';

const container = document.getElementById('root');
const frame = () => new Promise(requestAnimationFrame);
const PITCH = PAGE.carousel ? 424 : 320;
let root;
let position = 0;

/** By arithmetic, so that the benchmark forces no layout. */
function visibleTiles() {
  if (PAGE.layout) return [0, 1, 2];
  const perLine = PAGE.carousel ? 1 : (PAGE.columns ?? 3);
  const first = Math.floor((position + 8) / PITCH) * perLine;
  const end = Math.ceil((position + (PAGE.carousel ? innerWidth : innerHeight)) / PITCH) * perLine;
  return Array.from({ length: end - first }, (_, index) => first + index);
}

function isSharp(index) {
  const tile = container.firstElementChild?.children[index];
  const image = tile?.tagName === 'IMG' ? tile : tile?.querySelector('img');
  return image?.complete && image.naturalWidth > 1 && (image.dataset.status ?? 'loaded') === 'loaded';
}

function moveTo(next) {
  position = Math.round(next);
  if (PAGE.carousel) container.firstElementChild.scrollLeft = position;
  else scrollTo(0, position);
}

async function untilSharp(since, mountedAt = since) {
  while (!visibleTiles().every(isSharp)) await frame();
  return { since, mountedAt, sharpAt: Date.now(), tiles: visibleTiles() };
}

const CURVES = { steady: (share) => share, slowing: (share) => 1 - (1 - share) ** 2 };

window.bench = {
  mount() {
    if (PAGE.hydrated) {
      hydrateRoot(container, <Page {...PAGE} />);
      return untilSharp(window.openedAt);
    }
    const since = Date.now();
    flushSync(() => (root = createRoot(container)).render(<Page {...PAGE} />));
    return untilSharp(since, Date.now());
  },
  unmount: () => root.unmount(),

  /** Each leg is [pixels, milliseconds, curve]. */
  async travel(legs) {
    const startedAt = Date.now();
    let [seen, blurred] = [0, 0];
    for (const [pixels, duration, curve = 'steady'] of legs) {
      const [from, began] = [position, await frame()];
      for (let share = 0; share < 1;) {
        share = Math.min(1, ((await frame()) - began) / duration);
        moveTo(from + pixels * CURVES[curve](share));
        seen += visibleTiles().length;
        blurred += visibleTiles().filter((index) => !isSharp(index)).length;
      }
    }
    return { ...(await untilSharp(Date.now())), startedAt, blurred: blurred / seen };
  },

  async scrollFrames(count, pixels) {
    for (let step = 0; step < count; step++) await frame().then(() => moveTo(position + pixels));
  },
};
if (PAGE.hydrated) window.opened = window.bench.mount();
