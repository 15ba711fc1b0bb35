import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Lets the files import only what matches `allowed`, so that imports keep pointing one way. */
const importsOnly = (files, allowed) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(?!(${allowed}))`, message: 'See "Layout" in docs/architecture.md.' }] },
    ],
  },
});

export default typescript.config(
  { ignores: ['dist', 'test-results', 'demo/.generated', 'scripts/bench/.work'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,cjs,jsx,ts,tsx}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['src/react/**', 'demo/**/*.tsx', '**/*.jsx'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importsOnly(['src/placeholder/**'], String.raw`\./|blurhash$`),
  importsOnly(['src/core/**'], String.raw`\./|\.\./placeholder/`),
  importsOnly(['src/react/**'], String.raw`\./|\.\./(core/|placeholder/|manifest$)|react$|react-dom$`),
  importsOnly(['src/pipeline/**'], String.raw`\./|\.\./(placeholder/|manifest$)|(?!react)\w`),
  importsOnly(['src/cli/**'], String.raw`\./|\.\./(pipeline/|placeholder/|manifest$)|(?!react)\w`),
  importsOnly(['src/vite.ts'], String.raw`\./(pipeline/|manifest$)|(?!react)\w`),
  importsOnly(['demo/**/*.{ts,tsx}'], String.raw`\./|\.\./[\w-]+$|\w`),
);
