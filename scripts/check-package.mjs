// `npm run check-package [-- tarball|git]`: installs Parley in an empty folder as a user would, and uses it there.
// The git check installs the last commit, not the working tree.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root, run } from './steps.mjs';

const scratch = mkdtempSync(path.join(tmpdir(), 'parley-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Through Node, because on Windows `npm` is a batch file, which needs a shell and its quoting. */
function npm(args, cwd) {
  const options = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  return execFileSync(process.execPath, [process.env.npm_execpath, ...args], options);
}

const SOURCES = {
  tarball() {
    const printed = npm(['pack', '--silent', '--pack-destination', scratch], root);
    return path.join(scratch, printed.trim().split('\n').at(-1));
  },
  git: () => `git+${pathToFileURL(root)}`,
};

for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  console.log(`Installing from ${source}`);
  const folder = path.join(scratch, source);
  mkdirSync(folder);
  npm(['init', '--yes'], folder);
  npm(['install', '--prefer-offline', SOURCES[source]()], folder);
  run('npm', ['exec', '--', 'vitest', 'run', 'test/integration/package'], {
    PARLEY_TEST_INSTALLED_IN: folder,
  });
}
