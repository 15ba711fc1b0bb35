import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Lets the files import only what matches `allowed`, so that imports keep pointing one way. */
const importsOnly = (files, ...allowed) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(?!(${allowed.join('|')}))`, message: 'See "Layout" in docs/architecture.md.' }] },
    ],
  },
});

const SAME_FOLDER = String.raw`\./`;
const NOT_REACT = String.raw`(?!react)[\w@]`;
const REACT = 'react(-dom)?$';
/** Folders or modules this many levels up. */
const up = (levels, ...names) => String.raw`(\.\./){${levels}}(${names.join('|')})(/|$)`;
const inCore = (folder, ...lower) =>
  importsOnly(`src/core/${folder}/**`, SAME_FOLDER, up(1, ...lower), up(2, 'markup'));
const inReact = (folder, ...lower) =>
  importsOnly(
    `src/react/${folder}/**`,
    SAME_FOLDER,
    REACT,
    up(1, 'shared', ...lower),
    up(2, 'core', 'static', 'layout', 'markup', 'placeholder'),
  );
const typesOnlyFromReact = (files, ...allowed) => {
  const config = importsOnly(files, 'react$', ...allowed);
  config.rules['no-restricted-imports'][1].paths = [{ name: 'react', allowTypeImports: true }];
  return config;
};
const PIPELINE_BASICS = ['errors', 'options', 'entry', 'text', 'capacity'];

const PLAIN_STATEMENTS = {
  eqeqeq: 'error',
  curly: ['error', 'multi-line'],
  'no-implicit-coercion': 'error',
  'no-multi-assign': 'error',
  'no-nested-ternary': 'error',
  'no-sequences': ['error', { allowInParentheses: false }],
  'no-warning-comments': ['error', { terms: ['prettier-ignore'], location: 'anywhere' }],
  'no-restricted-syntax': [
    'error',
    {
      selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
      message: 'Assign in a statement of its own.',
    },
    { selector: ':matches(SpreadElement, JSXSpreadAttribute) > ObjectExpression', message: 'List the properties.' },
    { selector: 'AssignmentExpression > UnaryExpression[operator="void"]', message: 'Call, and then assign.' },
    { selector: 'AssignmentExpression[operator="&&="]', message: 'Write an if.' },
  ],
};

export default typescript.config(
  { ignores: ['dist', 'test-results', 'demo/.generated', 'scripts/bench/.work'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs,jsx,ts,cts,tsx}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['{src,demo,scripts}/**/*.{ts,cts,tsx}'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['{src,demo,scripts}/**/*.{js,ts,cts,tsx}'], rules: PLAIN_STATEMENTS },
  {
    files: ['src/**'],
    rules: { 'max-lines-per-function': ['error', { max: 55, skipBlankLines: true, skipComments: true }] },
  },
  {
    files: ['src/{react,lightbox}/**', 'demo/**/*.tsx', '**/*.jsx'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  importsOnly('src/placeholder/**', SAME_FOLDER, 'blurhash$'),
  typesOnlyFromReact('src/markup/**', SAME_FOLDER, up(1, 'placeholder', 'manifest')),
  importsOnly('src/album/**', SAME_FOLDER, up(1, 'manifest')),
  typesOnlyFromReact('src/layout/**', SAME_FOLDER, up(1, 'album', 'markup', 'manifest')),
  importsOnly('src/static/**', SAME_FOLDER, 'react$', up(1, 'album', 'layout', 'markup', 'manifest')),
  importsOnly(
    'src/lightbox/**',
    SAME_FOLDER,
    'react$',
    'yet-another-react-lightbox',
    String.raw`\.\./[\w-]+$`,
    up('1,2', 'react', 'core', 'layout', 'album', 'markup'),
  ),
  importsOnly('src/rehype/**', SAME_FOLDER, up(1, 'markup', 'manifest')),
  importsOnly('src/remote/**', up(1, 'widths')),
  importsOnly('src/core/*.ts', SAME_FOLDER),
  inCore('dom', 'dom'),
  inCore('visibility', 'dom'),
  inCore('queue', 'visibility', 'dom'),
  inCore('preview', 'queue', 'dom'),
  inCore('{image,video,iframe}', 'preview', 'queue', 'visibility', 'dom'),
  inReact('*'),
  importsOnly(
    'src/react/gallery/**',
    SAME_FOLDER,
    REACT,
    String.raw`\.\./[\w-]+$`,
    up(1, 'pages'),
    up('1,2', 'shared', 'image'),
    up('2,3', 'core', 'static', 'layout', 'album', 'markup'),
  ),
  importsOnly('src/pipeline/*.ts', SAME_FOLDER, NOT_REACT, up(1, 'album', 'placeholder', 'manifest', 'widths')),
  importsOnly(
    'src/pipeline/remote/**',
    SAME_FOLDER,
    NOT_REACT,
    up(1, 'describe-image', 'sources', 'store', ...PIPELINE_BASICS),
    up(2, 'manifest'),
  ),
  importsOnly('src/pipeline/sources/**', SAME_FOLDER, NOT_REACT, up(1, ...PIPELINE_BASICS)),
  importsOnly(
    'src/pipeline/store/**',
    SAME_FOLDER,
    NOT_REACT,
    up(1, 'sources/names', ...PIPELINE_BASICS),
    up(2, 'manifest'),
  ),
  importsOnly(
    'src/pipeline/media/**',
    SAME_FOLDER,
    NOT_REACT,
    String.raw`(\.\./)+(?!\.|store|sources|build|process|react|core|cli)`,
  ),
  importsOnly('src/cli/**', SAME_FOLDER, NOT_REACT, up(1, 'pipeline', 'album', 'placeholder', 'manifest')),
  importsOnly('src/integrations/**', SAME_FOLDER, NOT_REACT, up(1, 'pipeline', 'rehype', 'placeholder', 'manifest')),
  importsOnly('src/next-image/**', 'next/', up(1, 'markup', 'widths')),
  importsOnly('demo/**/*.{ts,tsx}', SAME_FOLDER, String.raw`\.\./[\w-]+$`, String.raw`\w`),
);
