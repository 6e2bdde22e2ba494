// `npm run dev`: restarts the server whenever a file that it uses is saved. Next reloads the pages.
// It builds into .dev/, so that tests can rebuild dist/ while it runs.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { context } from 'esbuild';
import { serverBundle } from './bundle.mjs';
import { filesUnder, root, stopWithNpm } from './steps.mjs';

const OUTDIR = '.dev';
/** Read when the server starts, so esbuild wouldn't know of them. */
const DATA_FOLDERS = ['examples', 'prisma/migrations'];

let server;

async function stopServer() {
  if (!server || server.exitCode !== null || server.signalCode !== null) return;
  server.kill('SIGTERM');
  await once(server, 'exit');
}

async function restartServer({ errors }) {
  if (errors.length > 0) {
    console.error('The server will restart once that is mended.');
    return;
  }
  await stopServer();
  const args = ['--enable-source-maps', `${OUTDIR}/cli.js`, 'serve'];
  server = spawn(process.execPath, args, { stdio: 'inherit' });
}

const restartOnSave = {
  name: 'restart-on-save',
  setup(build) {
    // Regenerates the database client after a change to the schema.
    build.onStart(() => {
      spawnSync(process.execPath, ['scripts/setup.mjs', '--sources'], { stdio: 'inherit' });
    });
    build.onLoad({ filter: /server[\\/]paths\.ts$/ }, () => ({
      watchDirs: DATA_FOLDERS.map((folder) => path.resolve(folder)),
      watchFiles: ['prisma/schema.prisma', ...DATA_FOLDERS.flatMap(filesUnder)].map((file) =>
        path.resolve(file),
      ),
    }));
    build.onEnd(restartServer);
  },
};

process.chdir(root);
rmSync(OUTDIR, { recursive: true, force: true });
const bundler = await context({
  ...serverBundle(OUTDIR, { development: true }),
  plugins: [restartOnSave],
});
await bundler.watch();

async function stop() {
  await bundler.dispose();
  await stopServer();
  process.exit(0);
}
process.on('SIGINT', stop).on('SIGTERM', stop);
stopWithNpm();
