import { example } from '../test/support/negotiation';
import { startServer } from '../test/support/server';
import { median, milliseconds, type Row, timed, times } from './report';
import { openTable, residentMegabytes, type Table, timeChange } from './tables';

const SHORT_TABLES = 30;

/** What the room asks for when it opens: the view, the newest of the timeline, and the round before. */
async function open({ id, parties: [party] }: Table): Promise<void> {
  const { round } = await party.view(id);
  await party.must('GET', `/api/negotiations/${id}/history?limit=10`);
  await party.must('GET', `/api/negotiations/${id}/rounds/${round.number - 1}`);
}

async function play(table: Table, rounds: number): Promise<void> {
  for (let n = 0; n < rounds; n++) await timeChange(table, n % 2);
}

export async function history(): Promise<Row[]> {
  const server = await startServer();
  const long = await openTable(server.url, example());
  const newTable = (): Promise<Table> =>
    openTable(server.url, example(), { facilitator: long.parties[0], parties: long.parties });
  await play(long, 9_999);
  const memoryHalfway = residentMegabytes(server);

  const short: Table[] = [];
  while (short.length < SHORT_TABLES) await play((short[short.length] = await newTable()), 9);
  const making = { long: [] as number[], short: [] as number[] };
  for (const table of short) {
    making.long.push(await timeChange(long, 0));
    making.short.push(await timeChange(table, 0));
  }
  await play(await newTable(), 10_000);
  const memoryAtEnd = residentMegabytes(server);

  // Each is opened once after a restart, when the server has nothing of it in memory. They take turns to go first.
  const opening = { long: [] as number[], short: [] as number[] };
  for (let restart = 0; restart < 10; restart++) {
    await server.restart();
    for (const table of short.slice(1)) await open(table);
    const turns = [
      ['long', long],
      ['short', short[0]],
    ] as const;
    for (const [length, table] of restart % 2 ? turns : turns.toReversed())
      opening[length].push(await timed(() => open(table)));
  }
  await server.dispose();

  const compare = (verb: string, samples: typeof making): Row => ({
    figure: `${verb} round 10,000`,
    measured: milliseconds(median(samples.long)),
    baseline: `${milliseconds(median(samples.short))} for round 10`,
    ratio: times(median(samples.long), median(samples.short)),
  });
  const memory = {
    figure: 'Server memory after 20,000 rounds',
    measured: `${memoryAtEnd} MB`,
    baseline: `${memoryHalfway} MB after 10,000`,
    ratio: times(memoryAtEnd, memoryHalfway),
  };
  return [compare('Making', making), compare('Opening', opening), memory];
}
