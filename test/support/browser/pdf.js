import { inflateSync } from 'node:zlib';

const A4_HEIGHT_POINTS = 843;

function streamsOf(pdf) {
  const streams = pdf
    .toString('latin1')
    .matchAll(/<<\/Filter \/FlateDecode\n\/Length \d+>> stream\n([^]*?)\nendstream/g);
  return [...streams].map(([, bytes]) => inflateSync(Buffer.from(bytes, 'latin1')).toString('latin1'));
}

/** Each drawing of a picture in a PDF of Chromium's, which only scales and moves. */
export function picturesOnPaper(pdf) {
  const pictures = [];
  for (const stream of streamsOf(pdf)) {
    const stack = [{ scale: 1, shift: 0 }];
    for (const line of stream.split('\n')) {
      const { scale, shift } = stack.at(-1);
      if (line === 'q') stack.push({ scale, shift });
      if (line === 'Q') stack.pop();
      if (line.endsWith(' cm')) {
        const [, , , down, , top] = line.split(' ').map(Number);
        stack[stack.length - 1] = { scale: scale * down, shift: shift + scale * top };
      }
      if (line.endsWith(' Do')) {
        pictures.push({ isWhole: [shift, shift + scale].every((edge) => edge > -1 && edge < A4_HEIGHT_POINTS + 1) });
      }
    }
  }
  return pictures;
}
