// `npm start` and `npm run parley`: builds what the verb needs, then runs the CLI in this process, so that signals reach it.
import { run } from './steps.mjs';

run(process.execPath, ['scripts/setup.mjs', ...(process.argv[2] === 'serve' ? [] : ['--cli'])]);
// File arguments are relative to where the user is, but `npm start` keeps its data in the checkout.
if (process.env.npm_lifecycle_event !== 'start') process.chdir(process.env.INIT_CWD ?? process.cwd());
await import('../dist/cli.js');
