import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { FORBIDDEN_IMPORTS, PLAIN_LIBRARY } from './scripts/layers.mjs';

const SOURCE = ['{app,lib,server}/**/*.{ts,tsx}'];
const SHOWN_TYPES =
  '/^(Shown|Filed|Trial)|^(State|View|ProblemVersion|Preview|ReportData|Board|Debrief)$/';
const ONLY_PRIVACY = 'Only lib/negotiation/privacy makes what a viewer is shown.';
const FRAMEWORKS = [
  'next',
  'next/*',
  'next-auth',
  'next-auth/*',
  'react',
  'socket.io*',
  '@prisma/*',
];

export default typescript.config(
  {
    ignores: [
      '.next',
      '.dev',
      'dist',
      'lib/store/generated',
      'next-env.d.ts',
      'test-results',
      'parley-data',
    ],
  },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_' },
      ],
      'import-x/no-extraneous-dependencies': ['error', { includeTypes: true }],
    },
  },
  {
    files: SOURCE,
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import-x/no-extraneous-dependencies': ['error', { devDependencies: false }],
      'import-x/no-restricted-paths': ['error', { zones: FORBIDDEN_IMPORTS }],
    },
  },
  {
    files: PLAIN_LIBRARY.map((folder) => `${folder}/**`),
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: FRAMEWORKS, message: 'This folder is a plain library.' }] },
      ],
    },
  },
  {
    files: ['lib/**'],
    // lib/verify reads files, and checks them by a shape of its own.
    ignores: ['lib/store/stored-json.ts', 'lib/verify/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'JSON', property: 'parse', message: 'Read stored JSON with parseStored.' },
      ],
    },
  },
  {
    files: [...SOURCE, 'test/types/**'],
    ignores: ['lib/negotiation/privacy/**'],
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `:matches(TSAsExpression, TSTypeAssertion) > .typeAnnotation Identifier[name=${SHOWN_TYPES}]`,
          message: ONLY_PRIVACY,
        },
        {
          selector: 'ImportDeclaration[source.value=/privacy.field-rules$/]',
          message: ONLY_PRIVACY,
        },
      ],
    },
  },
  {
    files: ['lib/optimize/**'],
    ignores: ['lib/optimize/tolerances.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Literal[raw=/^[0-9.]+e-([5-9]|[0-9]{2})/]',
          message: 'A tolerance has a name and a reason, in lib/optimize/tolerances.ts.',
        },
      ],
    },
  },
  {
    files: ['server/**'],
    ignores: ['server/cli/terminal.ts'],
    // terminal.ts keeps users' text from steering the terminal.
    rules: { 'no-console': 'error' },
  },
  {
    files: ['app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
