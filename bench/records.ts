// What one person's exports and reports cost in memory, and cost everyone else in waiting.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Client } from '../test/support/client';
import { example, seatedNegotiation } from '../test/support/negotiation';
import { list } from '../test/support/seeded';
import { parley, startServer, type TestServer } from '../test/support/server';
import { milliseconds, percentile, type Row, timed, times } from './report';
import { download, openTable, PAUSE_MS, waitsDuring } from './tables';
import { wideProblem } from './wide-problem';

const ROUNDS = { few: 200, many: 2000 };
const REPORTS = 12;
const QUIET_CHANGES = 500;

/** The most that the process has held since it started. Linux keeps count. */
function peakMegabytes({ child }: TestServer): number {
  const status = readFileSync(`/proc/${child.pid}/status`, 'utf8');
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)![1]) / 1024);
}

async function takeRecords(
  server: TestServer,
  reader: Client,
  id: string,
  rounds: number,
): Promise<{ rows: Row[]; memory: number }> {
  await server.restart();
  const other = await openTable(server.url, example());
  // Next loads a page's code on its first visit, which is no cost of the history.
  await download(other.parties[0], `/n/${other.id}/report`);
  await download(other.parties[0], `/api/negotiations/${other.id}/report`);
  await waitsDuring(other, setTimeout(QUIET_CHANGES * PAUSE_MS));
  const usual = percentile(await waitsDuring(other, setTimeout(QUIET_CHANGES * PAUSE_MS)), 0.99);
  const exported = (format: string) => (): Promise<void> =>
    download(reader, `/api/negotiations/${id}/export?format=${format}`);
  const report = async (): Promise<void> => {
    await download(reader, `/n/${id}/report`);
    await download(reader, `/api/negotiations/${id}/report`);
  };
  const jobs = {
    'a JSON export': exported('json'),
    'a CSV export': exported('csv'),
    'a workbook': exported('xlsx'),
    [`${REPORTS} reports at once`]: () => Promise.all(list(REPORTS, report)),
    'a backup': () =>
      parley(['backup', `${server.env.PARLEY_DATA}/after-${rounds}.jsonl.gz`], server.env),
  };
  const rows: Row[] = [];
  for (const [job, start] of Object.entries(jobs)) {
    const time = timed(start);
    const waits = await waitsDuring(other, time);
    const p99 = percentile(waits, 0.99);
    rows.push({
      figure: `Another table's change, during ${job} of ${rounds} rounds (${Math.round((await time) / 1000)} s)`,
      measured: `p99 ${milliseconds(p99)}, longest ${milliseconds(Math.max(...waits))}`,
      baseline: `p99 ${milliseconds(usual)} when quiet`,
      ratio: times(p99, usual),
    });
  }
  return { rows, memory: peakMegabytes(server) };
}

export async function records(): Promise<Row[]> {
  const server = await startServer();
  const { id, upper } = await seatedNegotiation(server.url, { problem: wideProblem() });
  let played = 0;
  const playTo = async (rounds: number): ReturnType<typeof takeRecords> => {
    for (; played < rounds; played++)
      await upper.do(id, { type: 'set-bounds', bounds: { x0: [played / ROUNDS.many, null] } });
    return takeRecords(server, upper, id, rounds);
  };
  const few = await playTo(ROUNDS.few);
  const many = await playTo(ROUNDS.many);
  await server.dispose();
  const memory = {
    figure: `Most memory in all of that, at ${ROUNDS.many} rounds`,
    measured: `${many.memory} MB`,
    baseline: `${few.memory} MB at ${ROUNDS.few}`,
    ratio: times(many.memory, few.memory),
  };
  return [...few.rows, ...many.rows, memory];
}
