// What tables whose rounds take many seconds cost an easy table, and their own members' messages.
import { setTimeout } from 'node:timers/promises';
import { sum } from '../lib/common/arithmetic';
import { example, seatedNegotiation } from '../test/support/negotiation';
import { list, seeded } from '../test/support/seeded';
import { startServer, type TestServer } from '../test/support/server';
import { median, milliseconds, type Row, timed, times } from './report';
import { openTable, waitsDuring } from './tables';

const PROJECTS = 48;
/** More than there are places for long jobs on two cores. */
const TABLES = 6;
const WATCHED_MS = 10_000;

/** Small, but hard: four departments choose among projects whose worth follows their cost, within five budgets. */
function projects(seed: number): { parties: object[] } & Record<string, unknown> {
  const random = seeded(seed);
  const costs: number[][] = list(5, () => list(PROJECTS, () => random.whole(20, 400)));
  const algebra = (factors: number[]): string => factors.map((f, j) => `${f} p${j}`).join(' + ');
  const worth = (j: number): number =>
    Math.round(sum(costs.map((row) => row[j])) / 5) + random.whole(-90, 90);
  return {
    title: `Projects ${seed}`,
    parties: list(4, (k) => ({
      id: `d${k}`,
      level: k === 0 ? 'upper' : 'lower',
      maximize: algebra(list(PROJECTS, (j) => Math.max(1, worth(j)))),
    })),
    variables: list(PROJECTS, (j) => ({ name: `p${j}`, owner: `d${j % 4}`, type: 'binary' })),
    constraints: costs.map((row) => `${algebra(row)} <= ${Math.round(sum(row) / 2)}`),
  };
}

type Seated = Awaited<ReturnType<typeof seatedNegotiation>>;

/** After a restart, so that nothing else is running and nothing is known of these problems. */
async function waitsBeside(server: TestServer, tables: Seated[], figure: string): Promise<Row[]> {
  await server.restart('SIGKILL');
  const easy = await openTable(server.url, example());
  const quiet = median(await waitsDuring(easy, setTimeout(3000)));
  let solved = 0;
  for (const { id, upper } of tables) {
    // The next restart cuts off those that are still being solved.
    upper.do(id, { type: 'set-bounds', bounds: { p0: [1, 1] } }).then(
      () => solved++,
      () => {},
    );
  }
  const watching = waitsDuring(easy, setTimeout(WATCHED_MS));
  await setTimeout(1000);
  const [{ id, upper }] = tables;
  const message = await timed(() => upper.do(id, { type: 'message', text: 'Still here' }));
  const waits = await watching;
  const row = (what: string, measured: string, time: number): Row => ({
    figure: `${what}, ${figure}`,
    measured,
    baseline: `${milliseconds(quiet)} for a change when quiet`,
    ratio: times(time, quiet),
  });
  const unsolved = `${tables.length - solved} unsolved after ${WATCHED_MS / 1000} s`;
  return [
    row(
      'An easy table’s change',
      `${milliseconds(median(waits))}, longest ${milliseconds(Math.max(...waits))}; ${unsolved}`,
      median(waits),
    ),
    row('A message at a hard table', milliseconds(message), message),
  ];
}

export async function hard(): Promise<Row[]> {
  const server = await startServer();
  const tablesOf = (seeds: number[]): Promise<Seated[]> =>
    Promise.all(seeds.map((seed) => seatedNegotiation(server.url, { problem: projects(seed) })));
  const different = await tablesOf(list(TABLES, (n) => n + 1));
  // The server still has the analysis of the first.
  const same = await tablesOf(list(2, () => 1));
  const rows = [
    ...(await waitsBeside(server, same, 'while two tables solve one hard problem')),
    ...(await waitsBeside(server, different, `while ${TABLES} tables solve a hard problem each`)),
  ];
  await server.dispose();
  return rows;
}
