// `npm run bench [-- PART...]`: bundles bench/ and runs it against the built server.
// CI passes --build-only, since nothing else would notice a benchmark that imports what has gone.
import { spawnSync } from 'node:child_process';
import { build } from 'esbuild';

const outdir = 'node_modules/.cache/parley/bench';
const entryPoints = ['bench/main.ts', 'bench/floor-server.ts'];
await build({
  entryPoints,
  outdir,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
if (process.argv.includes('--build-only')) process.exit(0);
const { status } = spawnSync(
  process.execPath,
  ['--expose-gc', `${outdir}/main.mjs`, ...process.argv.slice(2)],
  {
    stdio: 'inherit',
  },
);
process.exit(status ?? 1);
