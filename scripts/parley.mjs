// `npm run parley`: builds what the verb needs, then runs the CLI in the folder the user called it from.
import { run } from './steps.mjs';

run(process.execPath, ['scripts/setup.mjs', ...(process.argv[2] === 'serve' ? [] : ['--cli'])]);
process.chdir(process.env.INIT_CWD ?? process.cwd());
await import('../dist/cli.js');
