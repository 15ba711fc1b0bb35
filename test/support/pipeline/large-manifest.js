const SIZES = [
  [1500, 1000],
  [1000, 1500],
  [1600, 900],
  [1200, 1200],
  [1333, 1000],
];
const PLACEHOLDERS = { color: '#888888', blurhash: '00TI:j', thumbnail: '' };

/** The entry of photo `number`, which was taken that many hours into 2020. */
export function entryOf(number) {
  const [width, height] = SIZES[((number * number) % 7) % SIZES.length];
  const date = new Date(Date.UTC(2020, 0, 1, number)).toISOString();
  return { src: `/media/${number}.png`, width, height, ...PLACEHOLDERS, alt: `Photo ${number}`, date };
}

export function largeManifest(count) {
  const entries = Array.from({ length: count }, (_, number) => [`trip/${number}.jpg`, entryOf(number)]);
  return { version: 1, images: Object.fromEntries(entries), videos: {} };
}
