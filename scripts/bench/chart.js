const LIBRARIES = ['native', 'react-lazyload', 'vanilla-lazyload', 'lazylens'];
const PANELS = [
  ['Opening the page: seconds to a sharp screen', 'slow fling', ({ openMs }) => openMs / 1000],
  ['After a fling: seconds to a sharp screen', 'slow fling', ({ stopMs }) => stopMs / 1000],
  ['That fling: bytes fetched ÷ bytes on screen', 'slow fling', ({ bytes }) => bytes],
  ['10,000 images: main-thread ms per frame', 'long page', ({ frameMs }) => frameMs],
];
const [PANEL_WIDTH, PANEL_HEIGHT, ROW, LABEL, LONGEST_BAR] = [400, 150, 25, 120, 205];

function panel(results, [title, name, valueOf], index) {
  const values = LIBRARIES.map((library) => valueOf(results[name][library]));
  const bars = LIBRARIES.map((library, row) => {
    const [y, length] = [38 + row * ROW, Math.round((values[row] / Math.max(...values)) * LONGEST_BAR)];
    return `<text y="${y + 14}">${library}</text>
<rect x="${LABEL}" y="${y}" width="${length}" height="18" rx="3" fill="${library === 'lazylens' ? '#0f766e' : '#a1a1aa'}"/>
<text x="${LABEL + length + 6}" y="${y + 14}">${values[row].toFixed(1)}</text>`;
  });
  return `<g transform="translate(${24 + (index % 2) * PANEL_WIDTH} ${12 + (index >> 1) * PANEL_HEIGHT})">
<text y="24" font-weight="700" font-size="15">${title}</text>
${bars.join('\n')}
</g>`;
}

/** It has its own background, so that it reads on light and dark pages. */
export const chartOf = (results) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="810" height="346" font-family="system-ui,sans-serif" font-size="13" fill="#18181b">
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${PANELS.map((each, index) => panel(results, each, index)).join('\n')}
<text x="24" y="330" fill="#52525b">Shorter is better. The first three are on a link of 3 Mbit/s and 150 ms, over HTTP/2.</text>
</svg>
`;
