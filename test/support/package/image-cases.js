import fc from 'fast-check';
import sharp from 'sharp';
import { RED_THUMBNAIL } from '../browser/fixtures.js';
import { put } from './installed.js';

const oneOf = (...values) => fc.constantFrom(...values);
const SIZE = { width: 160, height: 120 };

const CASE = fc.record({
  source: oneOf('import', 'import', 'public', 'public', 'loader', 'unoptimized', 'svg', 'data'),
  size: oneOf({ fill: true }, SIZE, { width: 60, height: 100 }, { width: '300', height: '90' }, { width: 90 }, {}),
  urgency: oneOf({}, {}, {}, {}, {}, {}, { priority: true }, { preload: true }, { loading: 'eager' }),
  placeholder: oneOf({}, {}, { placeholder: 'blur', blurDataURL: RED_THUMBNAIL }, { placeholder: RED_THUMBNAIL }),
  sizes: oneOf(undefined, undefined, '100vw', '180px', '(max-width: 600px) 100vw, 30vw'),
  quality: oneOf(undefined, undefined, 50),
  className: oneOf(undefined, 'fluid', 'object-cover', 'padded'),
  style: oneOf(undefined, undefined, { objectFit: 'contain' }, { borderRadius: 20 }),
});

/** Each case has a file of its own, as a browser would prefer a file that it has in its cache. */
async function writeSource(app, source, index) {
  const background = { r: 0, g: 6 * index, b: 255 };
  const jpeg = await sharp({ create: { width: 600, height: 400, channels: 3, background } })
    .jpeg()
    .toBuffer();
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 2"><circle r="2"/></svg>';
  const name = `${index}.${source === 'svg' ? 'svg' : 'jpg'}`;
  put(app, `public/${name}`, source === 'svg' ? svg : jpeg);
  return source === 'data' ? `data:image/jpeg;base64,${jpeg.toString('base64')}` : `/shop/${name}`;
}

/** Writes `cases.js`, a list of props that next/image accepts, and their files. */
export async function writeCases(app, { count, knowsPreload }) {
  const imports = [];
  const cases = [];
  for (const [index, sample] of fc.sample(CASE, { seed: 55, unbiased: true, numRuns: count }).entries()) {
    const { source, size, urgency, placeholder, ...rest } = sample;
    const isImport = source === 'import';
    const props = {
      src: await writeSource(app, source, index),
      alt: `Case ${index}`,
      ...(isImport || size.fill || size.height ? size : SIZE),
      ...(urgency.preload && !knowsPreload ? { priority: true } : urgency),
      ...(isImport && placeholder.blurDataURL ? { placeholder: 'blur' } : placeholder),
      ...rest,
      unoptimized: source === 'unoptimized',
      hasLoader: source === 'loader',
    };
    if (isImport) imports.push(`import photo${index} from './public/${index}.jpg';`);
    cases.push(isImport ? `{ ...${JSON.stringify(props)}, src: photo${index} }` : JSON.stringify(props));
  }
  put(app, 'cases.js', `${imports.join('\n')}\nexport const cases = [${cases.join(',\n')}];`);
}
