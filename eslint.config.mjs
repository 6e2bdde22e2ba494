import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FRAMEWORKS = [
  'next',
  'next/*',
  'next-auth',
  'next-auth/*',
  'react',
  'socket.io*',
  '@prisma/*',
];

/** Imports run one way: app and server → negotiation → fgp → optimize. */
function layer(folder, foldersAbove, packages = []) {
  const folders = ['app', 'server', ...foldersAbove].join('|');
  const patterns = [
    {
      regex: `^(@/(lib/)?|(\\.\\./)+)(${folders})(/|$)`,
      message: `${folder} is below that layer.`,
    },
  ];
  if (packages.length > 0)
    patterns.push({ group: packages, message: `${folder} is a plain library.` });
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const SERVICES = ['negotiation', 'workshop', 'report', 'auth', 'store', 'library'];

export default typescript.config(
  {
    ignores: [
      '.next',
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
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['{app,lib,server}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer('lib', []),
  layer('lib/negotiation', ['workshop', 'report']),
  layer('lib/fgp', SERVICES, FRAMEWORKS),
  layer('lib/problem', [...SERVICES, 'fgp'], FRAMEWORKS),
  layer('lib/optimize', [...SERVICES, 'fgp', 'problem'], FRAMEWORKS),
  layer('lib/common', [...SERVICES, 'fgp', 'problem', 'optimize'], FRAMEWORKS),
);
