// Installs and builds whatever is missing or out of date. It starts with Node alone, since it runs
// before the first install.
//   --sources  stop before building: enough for the unit tests, ESLint and tsc
//   --cli      leave out the web pages, which the solving verbs don't need
//   --prepare  npm has just installed, or is about to pack
import { existsSync } from 'node:fs';
import { root, run, step, stamp } from './steps.mjs';

const flags = new Set(process.argv.slice(2));
const packing = flags.has('--prepare');
const SHARED_INPUTS = ['package-lock.json', 'tsconfig.json', 'tsconfig.base.json'];

async function install() {
  const definition = {
    name: 'install',
    inputs: ['package-lock.json'],
    output: 'node_modules/esbuild',
  };
  if (packing && existsSync(definition.output)) stamp(definition);
  await step(definition, 'Installing dependencies', () =>
    run('npm', ['ci', '--include=dev', '--ignore-scripts']),
  );
}

async function generateDatabaseClient() {
  const inputs = ['prisma/schema.prisma', 'package-lock.json'];
  const definition = { name: 'prisma', inputs, output: 'lib/store/generated' };
  await step(definition, 'Generating the database client', () =>
    // Generating never runs the schema engine, but Prisma downloads it unless this names a program.
    run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    }),
  );
}

async function buildServer() {
  const inputs = ['lib', 'server', 'scripts/bundle.mjs', ...SHARED_INPUTS];
  await step({ name: 'server', inputs, output: 'dist/cli.js' }, null, async () => {
    const { bundle } = await import('./bundle.mjs');
    await bundle();
  });
}

async function buildPages() {
  const { sourcesOfPages } = await import('./bundle.mjs');
  const configuration = ['next.config.js', 'postcss.config.mjs', ...SHARED_INPUTS];
  const inputs = ['app', ...(await sourcesOfPages()), ...configuration];
  // Turbopack is quicker, but `npm pack` drops the symlinks that its build relies on.
  const bundler = packing ? '--webpack' : '--turbopack';
  const output = packing ? '.next/server/webpack-runtime.js' : '.next/BUILD_ID';
  await step({ name: 'pages', inputs, output }, 'Building the pages', () =>
    run(process.execPath, ['node_modules/next/dist/bin/next', 'build', bundler]),
  );
}

process.chdir(root);
await install();
await generateDatabaseClient();
if (!flags.has('--sources')) await buildServer();
if (!flags.has('--sources') && !flags.has('--cli')) await buildPages();
if (packing) (await import('./bundle.mjs')).emitTypes();
