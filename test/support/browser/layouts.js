import fc from 'fast-check';

const PARENTS = {
  block: '',
  inline: 'display:inline',
  'inline-block': 'display:inline-block',
  centered: 'text-align:center;line-height:2',
  flex: 'display:flex;gap:8px',
  'flex-start': 'display:flex;align-items:flex-start',
  'flex-baseline': 'display:flex;align-items:baseline',
  'flex-scroll': 'display:flex;overflow-x:auto',
  'flex-wrap': 'display:flex;flex-wrap:wrap',
  'flex-column': 'display:flex;flex-direction:column;height:300px',
  grid: 'display:grid;grid-template-columns:1fr 1fr',
  'grid-auto': 'display:grid;grid-auto-flow:column',
  'grid-scroll': 'display:grid;height:200px;overflow:auto',
  'grid-centered': 'display:grid;place-items:center;height:250px',
  table: 'display:table',
  columns: 'columns:2',
  float: 'float:left',
  absolute: 'position:absolute',
  vertical: 'writing-mode:vertical-rl;height:300px',
  rtl: 'direction:rtl',
};

const RULES = {
  none: '',
  reset: 'max-width:100%;height:auto',
  preflight: 'display:block;vertical-align:middle;max-width:100%;height:auto',
  'w-full': 'width:100%;height:auto',
  'w-half': 'width:50%;height:auto',
  'size-full': 'width:100%;height:100%;object-fit:cover',
  'size-auto': 'width:auto;height:auto',
  'fit-inside': 'width:auto;height:auto;max-width:100%;max-height:120px',
  'h-8': 'height:32px;width:auto',
  'aspect-square': 'aspect-ratio:1;width:200px;height:auto',
  framed: 'box-sizing:border-box;width:200px;height:auto;padding:20px;border:5px solid',
  'float-right': 'float:right;margin:4px;max-width:50%;height:auto',
  'flex-1': 'flex:1;min-width:0;height:auto',
  'min-size': 'min-width:180px;min-height:60px;width:auto;height:auto',
};

export const SIZES = [
  [48, 48],
  [150, 100],
  [600, 400],
  [900, 200],
  [333, 1001],
  [1600, 1082],
];

/** A rule reaches its element through a class, or through the element's name. */
export const LAYOUT_CSS = [
  '.cell{position:relative;width:400px;height:420px;overflow:hidden;contain:strict;font:16px/20px sans-serif}',
  '.parent-table>*{display:table-cell}',
  ...Object.entries(PARENTS).map(([name, css]) => `.parent-${name}{${css}}`),
  ...Object.entries(RULES).map(([name, css]) => `.${name},.all-${name} :is(img,video){${css}}`),
].join('');

export function generateLayouts(seed, numRuns, kinds) {
  const layout = fc.record({
    parent: fc.constantFrom(...Object.keys(PARENTS)),
    rule: fc.constantFrom(...Object.keys(RULES)),
    byClass: fc.boolean(),
    wrapped: fc.boolean(),
    size: fc.constantFrom(...SIZES),
    kind: fc.constantFrom(...kinds),
  });
  return fc.sample(layout, { seed, numRuns, unbiased: true });
}

/** Runs in the page. The indices of the layouts where a box in the `side` cell is not where it is in the plain one. */
export function differingLayouts({ side, tolerance }) {
  const boxesIn = (cell) => {
    const origin = cell.getBoundingClientRect();
    const shown = [...cell.querySelectorAll('img,video,[role=group],b,i')].filter(
      (element) => getComputedStyle(element).visibility !== 'hidden',
    );
    return shown.flatMap((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return [x - origin.x, y - origin.y, width, height];
    });
  };
  return [...document.querySelectorAll('.layout')].flatMap((layout, index) => {
    const [plain, other] = ['plain', side].map((name) => boxesIn(layout.querySelector(`.${name}`)));
    const isSame =
      plain.length === other.length && plain.every((value, at) => Math.abs(value - other[at]) <= tolerance);
    return isSame ? [] : [{ index, plain: plain.map(Math.round).join(), other: other.map(Math.round).join() }];
  });
}
