// Prints the table of docs/performance.md.
import { availableParallelism, cpus } from 'node:os';
import { benchEngine as engine } from './engine';
import { history } from './history';
import { latency } from './latency';
import { load } from './load';
import { printRows } from './report';

const PARTS = { latency, load, history, engine };

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}, not ${unknown}.`);

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`,
);
console.log('| Figure | Measured | Baseline | Ratio |\n|---|---|---|---|');
for (const [name, measure] of Object.entries(PARTS)) {
  if (asked.length === 0 || asked.includes(name)) printRows(await measure());
}
process.exit(0);
