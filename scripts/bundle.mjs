import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { run } from './steps.mjs';

/** The CLI, the solver worker and the importable library, each a file in dist/. */
export async function bundle() {
  rmSync('dist/chunks', { recursive: true, force: true });
  await build({
    entryPoints: {
      cli: 'server/cli/main.ts',
      worker: 'server/workers/worker.ts',
      index: 'lib/index.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    logLevel: 'warning',
  });
}

export function emitTypes() {
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json']);
  // The declarations import without file extensions, which Node's resolution allows only in CommonJS.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  writeFileSync('dist/index.d.ts', "export * from './types/index.js';\n");
}
