// The scrubber's CSS. Every rule has zero specificity, so any rule of the page overrides it.

const ACCENT = 'var(--scrubber-accent,currentColor)';
const BACKGROUND = 'var(--scrubber-background,var(--scrubber-paper))';
const SHADOW = '0 0 0 1px #8884,0 2px 8px #0004';

const part = (name: string): string => `[data-scrubber=${name}]`;
const rule = (selector: string, declarations: string[]): string => `:where(${selector}){${declarations.join(';')}}`;

const [RAIL, MARK, DOT, THUMB, LABEL] = [part('rail'), part('mark'), part('dot'), part('thumb'), part('label')];
const IN_USE = `${RAIL}:is([data-dragging],:focus-visible)`;
const ACTIVE = `${RAIL}:is([data-moving],[data-pointing],[data-dragging],:focus-visible)`;
const ON_THE_RAIL = ['position:absolute', 'translate:0 -50%', 'box-sizing:border-box', 'pointer-events:none'];

const EVERYWHERE = [
  rule(part('root'), ['position:fixed', 'top:0', 'left:0', 'z-index:2', '--scrubber-paper:Canvas']),
  // A dark page may not set `color-scheme`, so the background is derived from the text colour.
  '@supports(color:lch(from currentColor l c h)){',
  rule(part('root'), ['--scrubber-paper:lch(from currentColor clamp(16,(55 - l)*999,100) 0 0)']),
  '}',
  rule(RAIL, [
    'position:absolute',
    'width:72px',
    'border-radius:8px',
    'outline:none',
    'font-size:11px',
    'line-height:13px',
    'font-variant-numeric:tabular-nums',
    'cursor:row-resize',
    'touch-action:none',
    '-webkit-user-select:none',
    'user-select:none',
    '-webkit-tap-highlight-color:transparent',
  ]),
  rule(MARK, [
    ...ON_THE_RAIL,
    'inset-inline-end:14px',
    'max-width:56px',
    'display:-webkit-box',
    '-webkit-box-orient:vertical',
    '-webkit-line-clamp:2',
    'overflow:hidden',
    'text-overflow:ellipsis',
    'text-align:end',
    'opacity:.75',
  ]),
  rule(DOT, [...ON_THE_RAIL, 'inset-inline-end:6px', 'border:2px solid', 'border-radius:2px', 'opacity:.3']),
  rule(THUMB, [
    ...ON_THE_RAIL,
    'inset-inline-end:0',
    'width:13px',
    'height:4px',
    'border-radius:2px',
    `background:${ACCENT}`,
  ]),
  rule(`${THUMB} svg`, ['display:none', 'pointer-events:none']),
  rule(`${RAIL}:focus-visible ${THUMB}`, [`outline:2px solid ${ACCENT}`, 'outline-offset:2px']),
  rule(LABEL, [
    ...ON_THE_RAIL,
    'inset-inline-end:100%',
    'width:max-content',
    'max-width:60vw',
    'padding:7px 14px',
    'border-radius:16px',
    'overflow:hidden',
    'text-overflow:ellipsis',
    'white-space:nowrap',
    'font-size:14px',
    'line-height:18px',
    'font-weight:600',
    `background:${BACKGROUND}`,
    `box-shadow:${SHADOW}`,
    'opacity:0',
    'transition:opacity .2s',
  ]),
  rule(`${ACTIVE} ${LABEL}`, ['opacity:1']),
];

/** A phone has no room for the rail. The thumb shows while the page scrolls, and the marks while it is dragged. */
const ON_A_PHONE = [
  rule(RAIL, ['pointer-events:none']),
  rule(DOT, ['display:none']),
  rule(MARK, [
    'display:block',
    'inset-inline-end:44px',
    'width:max-content',
    'max-width:40vw',
    'padding:2px 8px',
    'border-radius:9px',
    'white-space:nowrap',
    `background:${BACKGROUND}`,
    'box-shadow:0 0 0 1px #8884',
    'opacity:0',
    'transition:opacity .2s',
  ]),
  rule(`${IN_USE} ${MARK}`, ['opacity:1']),
  rule(THUMB, [
    'display:grid',
    'place-items:center',
    'width:40px',
    'height:48px',
    'border-radius:0',
    'border-start-start-radius:24px',
    'border-end-start-radius:24px',
    'padding-inline-start:4px',
    `color:${ACCENT}`,
    `background:${BACKGROUND}`,
    `box-shadow:${SHADOW}`,
    'touch-action:none',
    'opacity:0',
    'transition:opacity .2s',
  ]),
  rule(`${THUMB} svg`, ['display:block']),
  rule(`${ACTIVE} ${THUMB}`, ['opacity:1', 'pointer-events:auto']),
  rule(LABEL, ['inset-inline-end:48px']),
  // Moves the label out from under the finger.
  rule(`${IN_USE} ${LABEL}`, ['inset-inline-end:100px']),
];

export const SCRUBBER_CSS = [
  ...EVERYWHERE,
  `@media(max-width:600px){${ON_A_PHONE.join('')}}`,
  `@media(forced-colors:active){${rule(`${THUMB},${LABEL}`, ['border:2px solid'])}}`,
  `@media print{${rule(part('root'), ['display:none'])}}`,
].join('');
