import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { Client } from '../test/support/client';
import { example } from '../test/support/negotiation';
import { freePort, newStorage, startServer } from '../test/support/server';
import { median, milliseconds, type Row, times } from './report';
import { openTable, timeChange } from './tables';

const [WARM_UP, SAMPLES, BLOCK] = [500, 1000, 50];

/** Parley and the floor take turns in blocks, so both meet the same machine. */
export async function latency(): Promise<Row[]> {
  const env = { ...(await newStorage()), PORT: String(await freePort()) };
  const floorServer = fork(path.join(import.meta.dirname, 'floor-server.mjs'), { env });
  const [server] = await Promise.all([startServer(), once(floorServer, 'message')]);
  const floorClient = new Client(`http://127.0.0.1:${env.PORT}`);
  const sockets = [await floorClient.connect(), await floorClient.connect()];
  for (const socket of sockets) socket.offAny().off('update');

  const rows: Row[] = [];
  for (const number of [1, 2, 3]) {
    const table = await openTable(server.url, example(`paper-${number}`));
    const samples = [table, { ...table, sockets }].map((subject) => ({
      subject,
      times: [] as number[],
    }));
    for (let done = 0; done < WARM_UP + SAMPLES; done += BLOCK) {
      for (const { subject, times } of samples)
        for (let n = 0; n < BLOCK; n++) times.push(await timeChange(subject, n % 2));
    }
    const [measured, floor] = samples.map(({ times }) => median(times.slice(WARM_UP)));
    rows.push({
      figure: `Change to the other party's update, Example ${number}`,
      measured: milliseconds(measured),
      baseline: `${milliseconds(floor)} floor`,
      ratio: times(measured, floor),
    });
  }
  floorServer.kill('SIGKILL');
  await server.dispose();
  rmSync(env.PARLEY_DATA, { recursive: true });
  return rows;
}
