// Tables to measure with: two sockets, and changes timed from one's submission to the other's update.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Socket } from 'socket.io-client';
import type { Bounds, ProblemFile } from '@/lib/problem/types';
import type { Client } from '../test/support/client';
import { seatedNegotiation } from '../test/support/negotiation';
import type { TestServer } from '../test/support/server';

export interface Table {
  id: string;
  problem: ProblemFile;
  sockets: Socket[];
  parties: Client[];
}

export async function openTable(url: string, problem: ProblemFile, accounts = {}): Promise<Table> {
  const { id, parties } = await seatedNegotiation(url, { problem, ...accounts });
  const sockets = await Promise.all(parties.map((party: Client) => party.join(id)));
  // The test client keeps everything it hears, which a long run can't afford.
  for (const socket of sockets) socket.offAny().off('update');
  return { id, problem, sockets, parties };
}

let changes = 0;

/** The paper's own bounds, each end widened by a different amount every time. */
function boundsFor({ variables }: ProblemFile, party: number): Bounds {
  const { name, prefer } = variables[party];
  const shift = (++changes * 0.618) % 0.25;
  return { [name]: [prefer![0]! - shift, prefer![1]! + shift] };
}

export function timeChange(
  { id, problem, sockets }: Omit<Table, 'parties'>,
  party: number,
): Promise<number> {
  const reason = randomUUID();
  const command = {
    negotiationId: id,
    commandId: reason,
    type: 'set-bounds',
    bounds: boundsFor(problem, party),
    reason,
  };
  const other = sockets[1 - party];
  return new Promise((resolve, reject) => {
    const started = performance.now();
    other.on('update', function listener(state) {
      if ((state.round ?? state).reason !== reason) return;
      other.off('update', listener);
      resolve(performance.now() - started);
    });
    sockets[party].emit(
      'command',
      command,
      (answer: { ok: boolean }) => answer.ok || reject(new Error(JSON.stringify(answer))),
    );
  });
}

export const PAUSE_MS = 20;

export async function download(client: Client, path: string): Promise<void> {
  const response = await client.fetch(path);
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  await response.body.pipeTo(new WritableStream());
}

/** The waits at a table that makes a change every so often, for as long as `work` takes. */
export async function waitsDuring(table: Table, work: Promise<unknown>): Promise<number[]> {
  let done = false;
  const finished = work.finally(() => (done = true));
  const waits: number[] = [];
  while (!done) {
    waits.push(await timeChange(table, waits.length % 2));
    await setTimeout(PAUSE_MS);
  }
  await finished;
  return waits;
}

export function residentMegabytes({ child }: TestServer): number {
  return Math.round(
    Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)], { encoding: 'utf8' })) /
      1024,
  );
}
