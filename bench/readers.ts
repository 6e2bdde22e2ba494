// What it costs another table when several people read everything about one large negotiation at once.
import { setTimeout } from 'node:timers/promises';
import type { Client } from '../test/support/client';
import { example, seatedNegotiation } from '../test/support/negotiation';
import { list } from '../test/support/seeded';
import { startServer, type TestServer } from '../test/support/server';
import { milliseconds, percentile, type Row, times } from './report';
import { download, openTable, waitsDuring } from './tables';
import { wideProblem } from './wide-problem';

const ROUNDS = 200;
const AMENDMENTS = 10;

function readEverything(reader: Client, id: string): Promise<unknown> {
  const paths = [
    '',
    '/report?full',
    '/export?format=json',
    '/export?format=csv',
    '/export?format=xlsx',
    '/history?limit=500',
    '/rounds?limit=500',
  ].map((path) => `/api/negotiations/${id}${path}`);
  return Promise.all([`/n/${id}/report`, ...paths].map((path) => download(reader, path)));
}

/** After a restart, when the server has nothing of the negotiation in memory, and then again. */
async function waitsWhileReading(server: TestServer, id: string, people: Client[]): Promise<Row[]> {
  await server.restart();
  const other = await openTable(server.url, example());
  const usual = percentile(await waitsDuring(other, setTimeout(3000)), 0.99);
  const rows: Row[] = [];
  for (const when of ['just after a restart', 'a second time']) {
    const reading = Promise.all(people.map((reader) => readEverything(reader, id)));
    const waits = await waitsDuring(other, reading);
    const p99 = percentile(waits, 0.99);
    rows.push({
      figure: `Another table's change, while two people read everything at once, ${when}`,
      measured: `p99 ${milliseconds(p99)}, longest ${milliseconds(Math.max(...waits))}`,
      baseline: `p99 ${milliseconds(usual)} when quiet`,
      ratio: times(p99, usual),
    });
  }
  return rows;
}

export async function readers(): Promise<Row[]> {
  const server = await startServer();
  const problem = wideProblem();
  const { id, facilitator, upper, parties } = await seatedNegotiation(server.url, { problem });
  for (let round = 1; round <= ROUNDS; round++) {
    // Every bound changes, which makes the history as long as the rounds. Every tenth is a deadlock.
    const low = round % 10 === 0 ? 11 : round / ROUNDS;
    const bounds = list(problem.variables.length / 2, (n) => [
      `x${2 * n}`,
      [n ? round / ROUNDS : low, null],
    ]);
    await upper.do(id, { type: 'set-bounds', bounds: Object.fromEntries(bounds) });
    if (round % (ROUNDS / AMENDMENTS) === 1)
      await facilitator.do(id, { type: 'amend', problem: { ...problem, title: `Round ${round}` } });
  }
  const rows = await waitsWhileReading(server, id, parties);
  await server.dispose();
  return rows;
}
