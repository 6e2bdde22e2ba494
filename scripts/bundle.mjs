import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { filesUnder, run } from './steps.mjs';

const FOR_NODE = { bundle: true, format: 'esm', platform: 'node', packages: 'external' };

/** The CLI, the solver worker and the importable library, each a file in `outdir`. */
export function serverBundle(outdir, { development }) {
  return {
    ...FOR_NODE,
    entryPoints: {
      cli: 'server/cli/main.ts',
      worker: 'server/workers/worker.ts',
      index: 'lib/index.ts',
    },
    outdir,
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    target: 'node20',
    sourcemap: development,
    // Fixed in the bundle, so that no setting can put a real server into development.
    define: { 'import.meta.development': String(development) },
    logLevel: 'warning',
  };
}

export async function bundle() {
  rmSync('dist/chunks', { recursive: true, force: true });
  await build(serverBundle('dist', { development: false }));
}

/** The source files that the pages import, so that a change to the solver doesn't rebuild them. */
export async function sourcesOfPages() {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: filesUnder('app').filter((file) => /\.tsx?$/.test(file)),
    outdir: 'unwritten',
    splitting: true,
    loader: { '.css': 'empty' },
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  return Object.keys(metafile.inputs).sort();
}

export function emitTypes() {
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json']);
  // The declarations import without file extensions, which Node allows only in CommonJS.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  writeFileSync('dist/index.d.ts', "export * from './types/index.js';\n");
}
