// `npm start` and `npm run parley`: builds what the verb needs, then runs the CLI in this process.
import { run } from './steps.mjs';

const serving = process.argv[2] === 'serve';
const shell = process.ppid;
run(process.execPath, ['scripts/setup.mjs', ...(serving ? [] : ['--cli'])]);

// npm passes a SIGTERM only to its shell, which would leave the server running and its data folder locked.
if (serving && process.env.npm_lifecycle_event) {
  setInterval(() => process.ppid === shell || process.kill(process.pid, 'SIGTERM'), 200).unref();
}

// File arguments are relative to where the user is, but `npm start` keeps its data in the checkout.
if (process.env.npm_lifecycle_event !== 'start')
  process.chdir(process.env.INIT_CWD ?? process.cwd());
await import('../dist/cli.js');
