// Holds imports to the one direction that "Layout" in docs/architecture.md describes.

const UI = 'react/shared core static layout markup placeholder';
const PIPELINE_BASICS = 'pipeline/(abort|errors|options|entry|text|url|capacity|metadata-limits) manifest';

/** What each folder of src may import, besides itself. */
const MAY_IMPORT = {
  placeholder: '',
  album: 'manifest',
  markup: 'placeholder manifest',
  layout: 'album markup manifest',
  static: 'album layout markup manifest',
  rehype: 'markup manifest',
  remote: 'markup/natural-size widths',
  'next-image': 'react/image static markup widths',
  'core/dom': 'markup',
  'core/visibility': 'core/dom markup',
  'core/loading': 'core/dom markup',
  'core/scheduler': 'core/(dom|visibility|loading) markup',
  ...each(
    ['core/image', 'core/video', 'core/iframe', 'core/background'],
    'core/(dom|visibility|loading|scheduler) markup placeholder',
  ),
  ...each(['react/shared', 'react/hooks', 'react/image', 'react/video', 'react/iframe'], UI),
  ...each(['react/lazy-load', 'react/infinite-scroll'], UI),
  'react/gallery': `react/image album ${UI}`,
  lightbox: 'react core layout album markup manifest',
  pipeline: 'album placeholder manifest widths',
  'pipeline/sources': `pipeline/store/hash album/binary-search ${PIPELINE_BASICS}`,
  'pipeline/store': `pipeline/sources/names ${PIPELINE_BASICS}`,
  'pipeline/media': `pipeline/crop-options placeholder widths ${PIPELINE_BASICS}`,
  'pipeline/remote': `pipeline/(describe-image|with-preview|with-metadata|sources|store) ${PIPELINE_BASICS}`,
  cli: 'pipeline album placeholder manifest',
  integrations: 'pipeline rehype placeholder manifest',
};

/** The packages that a folder may import. Those that run in Node may import any but React. */
const PACKAGES = {
  '(album|rehype|remote)': '',
  '(placeholder|markup|layout|core)': 'blurhash',
  static: 'react react-dom',
  react: 'react react-dom',
  lightbox: 'react react-dom yet-another-react-lightbox',
  'next-image': 'next react',
};

function each(folders, allowed) {
  return Object.fromEntries(folders.map((folder) => [folder, allowed]));
}

const anyOf = (names) => `(${names.trim().replaceAll(' ', '|')})([/.]|$)`;
const rule = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

export default {
  forbidden: [
    rule('lightbox-needs-no-gallery', '^src/lightbox/lightbox\\.tsx$', {
      path: '^src/react/gallery/',
      reachable: true,
    }),
    rule('images-fetch-the-scheduler-late', '^src/(core|react)/image/', {
      path: '^src/core/scheduler/',
      dependencyTypesNot: ['dynamic-import', 'type-only'],
    }),
    rule('no-circles', '', { circular: true }),
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
      rule('imports-point-one-way', `^src/${folder}/`, {
        path: '^src/',
        pathNot: `^src/${anyOf(`${folder} ${allowed}`)}`,
      }),
    ),
    ...Object.entries(PACKAGES).map(([folder, allowed]) =>
      rule('few-packages-in-the-browser', `^src/${folder}/`, {
        pathNot: ['^src/', ...(allowed ? [`^(node_modules/|)${anyOf(allowed)}`] : [])],
        dependencyTypesNot: ['type-only'],
      }),
    ),
    rule('no-react-in-node', '^src/(pipeline|cli|integrations)/', { path: 'node_modules/react' }),
    rule('demo-uses-the-public-api', '^demo/', { path: '^src/', pathNot: '/index\\.ts$' }),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^demo/\\.generated' },
  },
};
