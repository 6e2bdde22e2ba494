import { setTimeout as sleep } from 'node:timers/promises';
import { signUp } from '../test/support/client';
import { example } from '../test/support/negotiation';
import { startServer, temporaryFolder } from '../test/support/server';
import { median, milliseconds, percentile, type Row } from './report';
import { openTable, residentMegabytes, type Table, timeChange } from './tables';

const TABLES = 200;
const P99_LIMIT_MS = 250;

/** Open loop: changes go out on schedule, answered or not, so a slow server can't slow its own test. */
async function drive(tables: Table[], perSecond: number, seconds: number): Promise<number[]> {
  const started = performance.now();
  const pending: Promise<number>[] = [];
  for (let n = 0; n < perSecond * seconds; n++) {
    const early = started + (n * 1000) / perSecond - performance.now();
    if (early > 1) await sleep(early);
    pending.push(timeChange(tables[n % TABLES], Math.floor(n / TABLES) % 2));
  }
  return Promise.all(pending);
}

export async function load(): Promise<Row[]> {
  const server = await startServer({ PARLEY_DATA: temporaryFolder() });
  const facilitator = await signUp(server.url);
  const tables: Table[] = [];
  for (let n = 0; n < TABLES; n++)
    tables.push(await openTable(server.url, example(`paper-${1 + (n % 3)}`), { facilitator }));
  await drive(tables, TABLES / 2, 5);

  const rows: Row[] = [];
  const steps = [
    { perSecond: TABLES / 2, seconds: 30, label: 'each table changing every 2 s' },
    { perSecond: TABLES, seconds: 30, label: 'each socket changing every 2 s' },
    ...[300, 400, 500, 600, 800, 1000, 1500].map((perSecond) => ({
      perSecond,
      seconds: 10,
      label: '',
    })),
  ];
  for (const { perSecond, seconds, label } of steps) {
    const samples = await drive(tables, perSecond, seconds);
    const p99 = percentile(samples, 0.99);
    rows.push({
      figure: `200 tables, ${label && `${label}: `}${perSecond} changes a second`,
      measured: `p99 ${milliseconds(p99)}, ${residentMegabytes(server)} MB`,
      baseline: `median ${milliseconds(median(samples))}`,
      ratio: '',
    });
    if (p99 > P99_LIMIT_MS && !label) break;
  }
  await server.dispose();
  return rows;
}
