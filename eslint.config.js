import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
);
