// `npm start` and `npm run parley`: builds what the verb needs, then runs the CLI in this process.
import { run, stopWithNpm } from './steps.mjs';

const serving = process.argv[2] === 'serve';
run(process.execPath, ['scripts/setup.mjs', ...(serving ? [] : ['--cli'])]);

if (serving) stopWithNpm();

// File arguments are relative to where the user is, but `npm start` keeps its data in the checkout.
if (process.env.npm_lifecycle_event !== 'start')
  process.chdir(process.env.INIT_CWD ?? process.cwd());
await import('../dist/cli.js');
