import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { recipe } from '../package/docs.js';

const root = path.resolve(import.meta.dirname, '../../..');
const peer = (name) => path.join(root, 'test/peers/node_modules', name);
const bundles = new Map();

/** No two files of scenes have the same name, so a test need not give the folder. */
function sceneFile(name) {
  const scenes = path.join(root, 'test/browser/scenes');
  return path.join(
    scenes,
    readdirSync(scenes, { recursive: true }).find((file) => path.basename(file) === `${name}.jsx`),
  );
}

/** Lets a scene import an example from the docs, as `recipe:name.tsx`. */
const recipes = {
  name: 'recipes',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^recipe:/ }, ({ path }) => ({ path, namespace: 'recipe' }));
    onLoad({ filter: /tsx$/, namespace: 'recipe' }, ({ path }) => ({
      contents: recipe(path.slice('recipe:'.length)),
      loader: 'tsx',
      resolveDir: root,
    }));
  },
};

const FORMATS = {
  server: { platform: 'node', format: 'cjs' },
  client: { format: 'iife' },
  chunks: { format: 'esm', splitting: true, outdir: 'chunks' },
};

function bundle(form, { file, react, production }) {
  const side = form === 'server' ? 'server' : 'client';
  const key = [form, file, react, production].join();
  if (!bundles.has(key)) {
    const options = {
      stdin: {
        contents: `import * as scenes from ${JSON.stringify(sceneFile(file))};
          import run from './test/support/site/${side}.jsx';
          export default run(scenes);`,
        resolveDir: root,
      },
      alias: {
        lazylens: path.join(root, 'src/index.ts'),
        'lazylens/core': path.join(root, 'src/core/index.ts'),
        'lazylens/static': path.join(root, 'src/static/index.ts'),
        'lazylens/lightbox': path.join(root, 'src/lightbox/index.ts'),
        'lazylens/rehype': path.join(root, 'src/rehype/index.ts'),
        'lazylens/remote': path.join(root, 'src/remote/index.ts'),
        'react-lazyload': peer('react-lazyload'),
        ...(react === 18 && { react: peer('react'), 'react-dom': peer('react-dom') }),
        ...(react === 'canary' && { react: peer('react-canary'), 'react-dom': peer('react-dom-canary') }),
      },
      define: { 'process.env.NODE_ENV': production ? '"production"' : '"development"' },
      // A page parses the bundle a third faster for this. Names stay, for stack traces.
      minifyWhitespace: true,
      plugins: [recipes],
      ...FORMATS[form],
    };
    const built = build({ ...options, bundle: true, write: false, jsx: 'automatic', logLevel: 'silent' });
    bundles.set(
      key,
      built.then(({ outputFiles }) => outputFiles),
    );
  }
  return bundles.get(key);
}

export const clientBundle = async (page) => (await bundle('client', page))[0].text;

/** The scene as an app's bundler gives it, with late code in files of its own. `stdin.js` starts it. */
export async function clientChunks(page) {
  const files = await bundle('chunks', page);
  return files.map((each) => ({ name: path.basename(each.path), body: Buffer.from(each.contents) }));
}

const renderers = new Map();
let currentlyPrinted;

function rendererFor(code) {
  if (!renderers.has(code)) {
    const module = { exports: {} };
    const record = (...parts) => currentlyPrinted.push(parts.join(' '));
    const load = new Function('module', 'exports', 'require', 'console', code);
    load(module, module.exports, createRequire(import.meta.url), { ...console, error: record, warn: record });
    renderers.set(code, module.exports.default);
  }
  return renderers.get(code);
}

/** Streams a scene to HTML. What React or lazylens print meanwhile goes to `printed`. */
export async function renderOnServer(page, printed) {
  const [{ text: code }] = await bundle('server', page);
  currentlyPrinted = printed;
  return rendererFor(code)(page.scene, page.props);
}
