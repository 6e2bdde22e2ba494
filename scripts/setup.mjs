// Installs and builds whatever is missing or out of date. Uses Node alone, since it runs before the first install.
//   --cli      leave out the web pages, which the solving verbs don't need
//   --fast     build the pages with Turbopack: quicker, but `npm pack` drops the symlinks it relies on
//   --prepare  npm has just installed, or is about to pack
import { existsSync } from 'node:fs';
import { root, run, step, stamp } from './steps.mjs';

const flags = new Set(process.argv.slice(2));
process.chdir(root);

const install = { name: 'install', inputs: ['package-lock.json'], output: 'node_modules/esbuild' };
if (flags.has('--prepare') && existsSync(install.output)) stamp(install);
await step(install, 'Installing dependencies', () =>
  run('npm', ['ci', '--include=dev', '--ignore-scripts']),
);

await step(
  {
    name: 'prisma',
    inputs: ['prisma/schema.prisma', 'package-lock.json'],
    output: 'lib/store/generated',
  },
  'Generating the database client',
  () =>
    // Generating never runs the schema engine, but Prisma downloads it unless this names some executable.
    run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    }),
);

await step(
  {
    name: 'server',
    inputs: ['lib', 'server', 'scripts/bundle.mjs', 'package-lock.json'],
    output: 'dist/cli.js',
  },
  null,
  async () => {
    const { bundle } = await import('./bundle.mjs');
    await bundle();
  },
);

if (!flags.has('--cli')) {
  const bundler = flags.has('--fast') ? '--turbopack' : '--webpack';
  const inputs = ['app', 'lib', 'examples', 'next.config.js', 'package-lock.json'];
  // Either build will serve, but only webpack's can be packed.
  const output = flags.has('--prepare') ? '.next/server/webpack-runtime.js' : '.next/BUILD_ID';
  await step({ name: 'pages', inputs, output }, 'Building the pages', () =>
    run(process.execPath, ['node_modules/next/dist/bin/next', 'build', bundler]),
  );
}

if (flags.has('--prepare')) {
  const { emitTypes } = await import('./bundle.mjs');
  emitTypes();
}
