// Prints the table of docs/performance.md.
import { availableParallelism, cpus } from 'node:os';
import { compile } from './compile';
import { counterpart } from './counterpart';
import { crowd } from './crowd';
import { benchEngine as engine } from './engine';
import { hard } from './hard-tables';
import { history } from './history';
import { latency } from './latency';
import { load } from './load';
import { plans } from './plans';
import { readers } from './readers';
import { records } from './records';
import { printRows } from './report';
import { room } from './room';
import { shares } from './shares';
import { storage } from './storage';
import { views } from './views';
import { whole } from './whole-numbers';
import { workbooks } from './workbooks';

const PARTS = {
  latency,
  load,
  crowd,
  history,
  shares,
  hard,
  readers,
  records,
  storage,
  compile,
  views,
  room,
  engine,
  plans,
  whole,
  workbooks,
  counterpart,
};
/** These take minutes, for a figure that seldom changes. */
const ONLY_WHEN_NAMED = ['hard', 'readers', 'records', 'storage', 'workbooks', 'counterpart'];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}, not ${unknown}.`);

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`,
);
console.log('| Figure | Measured | Baseline | Ratio |\n|---|---|---|---|');
for (const [name, measure] of Object.entries(PARTS)) {
  if (asked.length === 0 ? !ONLY_WHEN_NAMED.includes(name) : asked.includes(name))
    printRows(await measure());
}
process.exit(0);
